import { ok } from 'neverthrow';
import * as s from 'structable';
import { asFixed, datePattern, isoInZone, localTime, numberLocale } from 'structable/formats';
import { spreadsheetSerial, unixSeconds } from 'structable/formats';
import { errorCell, stored, typed, workbook } from '../support/workbook.js';
import { read, readCell, resultsOf } from './reading.js';

const { bigint, bool, choice, date, datetime, int, json, list, num, rat, str, structDef, union } =
  s;
const LOSSLESS = { lossless: true };
const err = (text) => expect.stringMatching(new RegExp(`^Err: .*${text}`));

describe('numbers', () => {
  test.each([
    ['7.0000000000000007E-2', '0.07'],
    ['1.1000000000000001', '1.1'],
    ['0.30000000000000004', '0.30000000000000004'],
    ['9007199254740993', '9007199254740993'],
    ['9007199254740993.0', '9007199254740993'],
    ['-123456789012345678901234567890', '-123456789012345678901234567890'],
    ['1.23456789012345E+18', '1234567890123450000'],
    ['0.1234567890123456789', '0.1234567890123456789'],
    ['1.2345678901234567891E+2', '123.45678901234567891'],
    ['12.50', '12.5'],
    ['100', '100'],
    ['1.0', '1'],
    ['5.', '5'],
    ['.5', '0.5'],
    ['+007', '7'],
    ['0', '0'],
    [' 1E-7 ', '1e-7'],
  ])('%s is %s', async (value, text) => {
    expect(await readCell(str(), stored(value))).toBe(text);
    const exact = s.conformOrThrow(rat(), text);
    expect(await readCell(rat(), stored(value), LOSSLESS)).toBe(s.simplify(rat(), exact).value);
  });

  test.each([
    [num(), '7.0000000000000007E-2', 0.07],
    [num(), '9.9999999999999992E+22', 1e23],
    [num(), '0.1234567890123456789', err('represent exactly')],
    [num(), '1E+400', err('too large')],
    [int(), '9007199254740993', err('use bigint')],
    [int(), '1.5', err('expected an integer, got 1.5')],
    [bigint(), '9007199254740993', '9007199254740993'],
    [bigint({ exact: true }), '5', '5'],
    [bool(), '1', true],
    [choice(['1', '2']), '2', '2'],
    [choice([1, 2]), '2', 2],
    [json(), '1.5', 1.5],
    [union([str(), num()]), '1.5', 1.5],
    [union([int(), choice(['none'])]), '7', 7],
    [list(int()), '7', err('')],
    [num(), 'NaN', err('stored as a number, but is none')],
  ])('case %#: a field reads %2$s', async (shape, value, expected) => {
    expect(await readCell(shape, stored(value), LOSSLESS)).toEqual(expected);
  });

  test('lossless rejects an integer that was stored without its last digits', async () => {
    const rounded = stored('1.23456789012346E+018');
    expect(await readCell(bigint(), rounded)).toBe('1234567890123460000');
    expect(await readCell(bigint(), rounded, LOSSLESS)).toEqual(
      err('a spreadsheet has rounded it'),
    );
    expect(await readCell(num(), rounded, LOSSLESS)).toBe(1.23456789012346e18);
    expect(await readCell(int(), stored('1.5E+10'), LOSSLESS)).toBe(15e9);
    const [{ error }] = await resultsOf(
      structDef({ v: bigint() }),
      workbook([['v'], [rounded]]),
      LOSSLESS,
    );
    expect(error.raw).toBe('1.23456789012346E+018');
  });

  test('no notation applies to one, and it is no evidence of one', async () => {
    const Def = structDef({ kg: num() });
    const source = workbook([['kg'], [1.234], ['1.234'], ['2,5']]);
    expect(await read(Def, source)).toEqual([{ kg: 1.234 }, { kg: 1234 }, { kg: 2.5 }]);
    expect(await readCell(num(), 1.234, { locale: 'de-DE' })).toBe(1.234);
    const german = numberLocale('de-DE');
    expect(await readCell(num({ format: german }), 1.234)).toBe('1,234');
    expect(await readCell(num({ accept: [german], min: 2 }), 1.234)).toEqual(err('at least 2'));
    expect(await readCell(rat({ format: asFixed(2) }), 12.5)).toBe('12.50');
  });

  test('a hook gets a number, unless its field is text', async () => {
    const hook = { read: (value) => ok(typeof value) };
    expect(await readCell(str(hook), 1.5)).toBe('string');
    const asGerman = (value) => ok(typeof value === 'string' ? value.replace('.', '') : 'no');
    expect(await readCell(num({ read: asGerman }), 1.234)).toEqual(err('expected a number'));
  });

  test.each([
    ['00000', 501, '00501'],
    ['00000', 123456, '123456'],
    ['00000', -12, '-00012'],
    ['00000', 1.5, '1.5'],
    ['00000\\-0000', 5011234, '00501-1234'],
    ['[$-409]"INV-"000;[Red]0', 42, 'INV-042'],
    ['0#" "##" "##', 12345, '01 23 45'],
    ['\\0#########', 171234567, '0171234567'],
    ['\\0#########', 17123, '017123'],
    ['Standard', 5, '5'],
    ['#00_)', 5, '05'],
    ['[<=99999]00000;00000\\-0000', 501, '00501'],
    ['[<=99999]00000;00000\\-0000', 5011234, '00501-1234'],
    ['[>99]0;000', 100, '100'],
    ['[<0.5]00000;0', 12, '12'],
    ['[<1]h:mm;0', 12, '12'],
    ['[<1]h:mm', 12, '12'],
    ['[<1]h:mm;0', 0.5, '12:00:00'],
    ['0', 5, '5'],
    ['#,##0.00', 5, '5'],
    ['00.0', 5, '5'],
    ['0%', 0.125, '0.125'],
    ['0.00E+00', 5, '5'],
    ['0 "days"', 5, '5'],
    ['0 days', 5, '5'],
    ['[Red][$SEK-41D] #,##0\\ \\h;_d*s0', 5, '5'],
    ['General" m"', 5, '5'],
    ['@', 5, '5'],
  ])('the format %s shows %d to a str as %s', async (format, value, text) => {
    expect(await readCell(str(), stored(value, format))).toBe(text);
  });

  test('a number field reads a padded number, unless the call is lossless', async () => {
    expect(await readCell(int(), stored(501, '00000'))).toBe(501);
    expect(await readCell(int(), stored(42, '"INV-"000'))).toBe(42);
    expect(await readCell(int(), stored(501, '00000'), LOSSLESS)).toEqual(err('use str'));
    expect(await readCell(int(), stored(12345, '000-0000'), LOSSLESS)).toEqual(err('use str'));
    expect(await readCell(int(), stored(10115, '00000'), LOSSLESS)).toBe(10115);
    expect(await readCell(union([int(), str()]), stored(501, '00000'))).toBe('00501');
  });
});

describe('dates', () => {
  test.each([
    [14, 45322, '2024-01-31'],
    [57, 45322, '2024-01-31'],
    ['dd/mm/yyyy;@', 45322, '2024-01-31'],
    ['[$-F800]dddd\\,\\ mmmm\\ dd', 45322, '2024-01-31'],
    ['mmm', 45322, '2024-01-31'],
    [14, 45322.5, '2024-01-31T12:00:00'],
    [22, 45322, '2024-01-31T00:00:00'],
    ['YYYY-MM-DD HH:MM:SS.000', '45322.343995370371', '2024-01-31T08:15:21.200'],
    [22, '45322.333333333', '2024-01-31T08:00:00'],
    [22, '45322.9999999999', '2024-02-01T00:00:00'],
    // Clocks in the host's zone skip this hour.
    [22, 45361 + 2.5 / 24, '2024-03-10T02:30:00'],
    [14, 1, '1900-01-01'],
    [14, 59, '1900-02-28'],
    [14, 61, '1900-03-01'],
    [14, 2958465, '9999-12-31'],
    ['h:mm AM/PM', 0.34375, '08:15:00'],
    ['mm:ss.0', 1.5 / 86400, '00:00:01.500'],
    [20, 45322.5, '2024-01-31T12:00:00'],
    [20, 1, '24:00:00'],
    [20, -0.25, '-06:00:00'],
    [22, 0.5, '12:00:00'],
    ['[h]:mm', 1.5, '36:00:00'],
    [46, -0.25, '-06:00:00'],
    [14, 60, err('29 February 1900, which does not exist')],
    [22, 60.5, err('29 February 1900')],
    [14, 0, err('0 January 1900')],
    [14, -1, err('type the date as text')],
    [14, 2958466, err('outside the years')],
  ])('the format %s makes %s into %s', async (format, value, text) => {
    expect(await readCell(str(), stored(value, format))).toEqual(text);
  });

  test.each(['1', 'true'])('date1904="%s" counts from 1904', async (flag) => {
    const before = `<workbookPr date1904="${flag}"/>`;
    const after = '<extLst><ext><x15:workbookPr chartTrackingRefBase="1"/></ext></extLst>';
    const readIn1904 = (shape, cell) => readCell(shape, cell, {}, { before, after });
    expect(await readIn1904(date(), stored(43860, 14))).toBe('2024-01-31');
    expect(await readIn1904(date(), stored(0, 14))).toBe('1904-01-01');
    expect(await readIn1904(date(), stored(59, 14))).toBe('1904-02-29');
    expect(await readIn1904(datetime(), stored(0.5, 22))).toBe('1904-01-01T12:00:00.000Z');
    for (const shape of [date(), date({ accept: [spreadsheetSerial] })]) {
      expect(await readIn1904(shape, 43860)).toEqual(err('counts days from 1904$'));
    }
    expect(await readIn1904(str(), stored(0.5, 20))).toBe('12:00:00');
  });

  test('LibreOffice counts the first days of 1900 differently, so they are Errs', async () => {
    const before = '<fileVersion appName="Calc"/>';
    expect(await readCell(date(), stored(2, 14), {}, { before })).toEqual(err('too early'));
    expect(await readCell(date(), stored(61, 14), {}, { before })).toBe('1900-03-01');
  });

  const pattern = 'dd.MM.yyyy HH:mm';
  test.each([
    [date(), stored(45322, 22), '2024-01-31'],
    [date({ exact: true }), stored(45322, 14), '2024-01-31'],
    [date({ format: datePattern('dd.MM.yyyy') }), stored(45322, 14), '31.01.2024'],
    [date({ min: '2025-01-01' }), stored(45322, 14), err('2025-01-01')],
    // This is midnight in the host's zone.
    [date(), stored(45322 + 8 / 24, 14), err('has a time of day')],
    [datetime(), stored(45322, 14), '2024-01-31T00:00:00.000Z'],
    [datetime({ format: unixSeconds }), stored(25570, 14), 86400],
    [
      datetime({ format: isoInZone('Europe/Berlin') }),
      stored(45322.5, 22),
      '2024-01-31T12:00:00.000',
    ],
    [
      datetime({ accept: [datePattern(pattern, { zone: 'Europe/Berlin' })] }),
      stored(45322.5, 22),
      '2024-01-31T11:00:00.000Z',
    ],
    [datetime({ format: isoInZone('Europe/Berlin') }), stored(45382.1, 22), err('does not exist')],
    [datetime(), stored(0.5, 20), err('a time with no day')],
    [str({ format: localTime }), stored(0.5, 20), '12:00:00'],
    [union([int(), date()]), stored(45322, 14), '2024-01-31'],
    [int(), stored(45322, 14), err('formatted as a date')],
    [rat({ format: asFixed(2) }), stored(0.5, 20), err('formatted as a date or a time')],
    [date(), stored(45322), err('got 45322; .*format it as one.*spreadsheetSerial')],
    [datetime(), stored(45322.5), err('not formatted as a date')],
    [date({ accept: [spreadsheetSerial] }), stored(45322), '2024-01-31'],
    [date({ accept: [datePattern('yyyyMMdd')] }), stored(20240131), '2024-01-31'],
  ])('case %#: a field reads a date or a number', async (shape, cell, expected) => {
    expect(await readCell(shape, cell)).toEqual(expected);
  });

  test.each([
    ['2024-01-31', undefined, '2024-01-31'],
    ['2024-01-31T00:00:00', 14, '2024-01-31'],
    ['2024-01-31T08:15Z', undefined, '2024-01-31T08:15:00'],
    ['2024-01-31T08:15:06.99999999', 22, '2024-01-31T08:15:07'],
    ['2024-01-31T08:15:00+02:00', 22, '2024-01-31T08:15:00+02:00'],
    ['1899-12-30T08:15:00', 21, '08:15:00'],
    ['08:15:00', 21, '08:15:00'],
    ['2024-02-30', 14, err('stored as a date, but is none')],
  ])('the ISO cell %s is read', async (value, format, text) => {
    expect(await readCell(str(), typed('d', `<v>${value}</v>`, format))).toEqual(text);
  });
});

describe('text and booleans', () => {
  test.each([
    [typed('inlineStr', '<is><t xml:space="preserve"> a </t></is>'), ' a '],
    [typed('inlineStr', '<is>\n <r><rPr><b/></rPr><t>a</t></r>\n <r><t>b</t></r>\n</is>'), 'ab'],
    [typed('inlineStr', '<is><t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh></is>'), '東京'],
    [typed('inlineStr', '<is><t>a<![CDATA[<b>&amp;\r\n]]><!-- x -->c</t></is>'), 'a<b>&amp;\nc'],
    [typed('inlineStr', '<is><t>&#128512;&#x1F600;&lt;&amp;lt;&apos;</t></is>'), "😀😀<&lt;'"],
    [typed('inlineStr', '<is><t>a\r\nb&#13;c</t></is>'), 'a\nb\rc'],
    [typed('str', '<f>A1</f><v>00123</v>'), '00123'],
    ['a_x000D_\nb_x005F_x000D__xD83D__xDE00_', 'a\r\nb_x000D_😀'],
    ['\ufeffa', '\ufeffa'],
    ["'=1+1", "'=1+1"],
    [' ', ' '],
    ['#N/A', '#N/A'],
    [true, 'true'],
  ])('case %#: text is read', async (cell, text) => {
    expect(await readCell(str(), cell)).toBe(text);
  });

  test.each([
    [int(), ' 1,234,567 ', 1234567],
    [date(), '31.01.2024', '2024-01-31'],
    [list(int()), '[1,2]', [1, 2]],
    [union([int(), str()]), '7', '7'],
    [int({ exact: true }), '7', 7],
    [int({ maybe: true }), ' ', null],
    [str({ maybe: true }), '', null],
    [bool(), false, false],
    [bool({ exact: true }), typed('b', '<f>A1</f><v>true</v>'), true],
    [json(), true, true],
    [int(), true, err('got true')],
    [date(), true, err('got true')],
    [bool(), typed('b', '<v>2</v>'), err('stored as a boolean')],
    [str(), typed('q', '<v>2</v>'), err('unknown type')],
  ])('case %#: a field reads text or a boolean', async (shape, cell, expected) => {
    expect(await readCell(shape, cell)).toEqual(expected);
  });
});

describe('formulas and errors', () => {
  const formula = (value) => typed(undefined, `<f>A2+1</f>${value}`);

  test('a formula gives its stored value', async () => {
    expect(await readCell(int(), formula('<v>2</v>'))).toBe(2);
    expect(await readCell(int(), formula('<v>0</v>'))).toBe(0);
    expect(await readCell(str({ maybe: true }), typed('str', '<f>""</f><v></v>'))).toBe(null);
  });

  test.each([
    [formula(''), '#UNCALCULATED', 'no stored value; recalculate'],
    [formula('<v/>'), '#UNCALCULATED', 'no stored value'],
    [typed('str', '<f>A1</f>'), '#UNCALCULATED', 'no stored value'],
    [errorCell('#N/A'), '#N/A', 'the error #N/A'],
    [errorCell('#DIV/0!'), '#DIV/0!', 'the error #DIV/0!'],
    [stored(0, 14), '0', 'does not exist'],
  ])('case %#: %2$s is an Err for any field, unless nulls names it', async (cell, word, cause) => {
    for (const shape of [str({ maybe: true }), int({ maybe: true }), json({ maybe: true })]) {
      const message = await readCell(shape, cell);
      expect(message).toEqual(err(cause));
      expect(message).toContain(`nulls: { 'v': ['${word}'] }`);
      expect(await readCell(shape, cell, { nulls: { v: [word] } })).toBe(null);
    }
    expect(await readCell(str(), cell, { nulls: ['x'] })).toContain(
      `nulls: ['${word}'], and make its field optional`,
    );
  });

  test('the 0 of a workbook that asks to be calculated is no value', async () => {
    const after = '<calcPr fullCalcOnLoad="1"/>';
    expect(await readCell(int(), formula('<v>0</v>'), {}, { after })).toEqual(
      err('no stored value'),
    );
    expect(await readCell(int(), formula('<v>2</v>'), {}, { after })).toBe(2);
    expect(await readCell(int(), 0, {}, { after })).toBe(0);
  });

  test('no cell of an uncalculated array formula has a value', async () => {
    const Def = structDef({ id: int(), a: int({ maybe: true }), b: int({ maybe: true }) });
    const after = '<calcPr fullCalcOnLoad="1"/>';
    const sheetWith = (value) => {
      const first = typed(undefined, `<f t="array" ref="B2:C3">A2:A3</f><v>${value}</v>`);
      return workbook([Def.keys, [1, first, 0], [2], [3, 0, 0]], { after });
    };
    const results = await resultsOf(Def, sheetWith(0));
    expect(results.map(({ error }) => error?.issues.map(({ params }) => params.cell))).toEqual([
      ['B2', 'C2'],
      ['B3', 'C3'],
      undefined,
    ]);
    expect((await read(Def, sheetWith(7)))[0]).toEqual({ id: 1, a: 7, b: 0 });
  });

  test('an error counts in a column that is kept, but not in one that is dropped', async () => {
    const Def = structDef({ id: int() });
    const rows = [
      ['id', 'x'],
      [1, errorCell('#REF!')],
      [2, 1.5, errorCell('#N/A')],
      [3, 1.5, true],
    ];
    expect(await read(Def, workbook(rows))).toEqual([{ id: 1 }, { id: 2 }, { id: 3 }]);
    expect(await read(s.loose(Def), workbook(rows))).toEqual([
      expect.stringContaining('2: x: B2: the cell has the error #REF!'),
      expect.stringContaining('3: column3: C3: the cell has the error #N/A'),
      { id: 3, x: '1.5', column3: 'true' },
    ]);
  });

  test('the value of a secret is not shown', async () => {
    expect(await readCell(date({ secret: true }), stored(-4711, 14))).toBe(
      'Err: the cell has no readable value',
    );
    expect(await readCell(date({ secret: true }), 4711)).not.toContain('4711');
  });

  test('maxIssues limits the errors of a row', async () => {
    const source = workbook([
      ['a', 'b'],
      [errorCell('#N/A'), errorCell('#N/A')],
    ]);
    const [{ error }] = await resultsOf(structDef({ a: str(), b: str() }), source, {
      maxIssues: 1,
    });
    expect([error.issues.length, error.truncated]).toEqual([1, true]);
  });
});
