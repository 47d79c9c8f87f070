// Workbooks that are built to exhaust a reader. Each is small, or cheap to make.
import assert from 'node:assert/strict';
import { int, str, structDef } from 'structable';
import { inferDefinition } from 'structable/infer';
import { readXlsx } from 'structable/xlsx';
import { packed, partsOf, SHEET, sheetXml, stored, zip } from '../support/workbook.js';
import { firstErrorOf } from './operations.js';

const MIB = 2 ** 20;
const STRINGS = 'xl/sharedStrings.xml';
const MAIN = 'xl/workbook.xml';
const Row = structDef(int('id'), str('name', { optional: true }));
const PARTS = partsOf({
  Data: [
    ['id', 'name'],
    [1, 'Ann'],
  ],
});

/** Some XML with so many repeats of a filler before a mark. It is made outside the heap. */
function stuffed(xml, mark, filler, count) {
  const at = xml.indexOf(mark);
  const middle = Buffer.alloc(filler.length * count, filler);
  return Buffer.concat([Buffer.from(xml.slice(0, at)), middle, Buffer.from(xml.slice(at))]);
}

const withPart = (name, part) => zip({ ...PARTS, [name]: part });
const withFiller = (name, ...how) => withPart(name, packed(stuffed(PARTS[name], ...how), 6));
const inRows = (filler, count) => withFiller(SHEET, '</sheetData>', filler, count);

/** The attempts to read some bytes, and to infer from them. Each must give a fatal Err of this rule. */
function refusing(make, rule, code = 'limit') {
  const checked = (error) => {
    assert.deepEqual([error?.fatal, error?.issues[0].rule], [true, rule], error?.message);
    return error;
  };
  return {
    codes: [code],
    attempts() {
      const source = make();
      const open = () => (typeof source === 'function' ? source() : source);
      return [
        ['readXlsx', async () => checked(await firstErrorOf(readXlsx(Row, open())))],
        ['inferDefinition', async () => checked((await inferDefinition(open())).error)],
      ];
    },
  };
}

function withOthers(nameOf) {
  const empty = packed('');
  const others = Array.from({ length: 200_000 }, (_, n) => [nameOf(n), empty]);
  return zip({ ...PARTS, ...Object.fromEntries(others) }, { isZip64: true });
}

function* endlessFile() {
  yield Buffer.from('PK\x03\x04');
  for (const chunk = Buffer.alloc(MIB); ;) yield chunk;
}

const LAUGHS = `<!DOCTYPE sst [<!ENTITY a0 "ha">${Array.from({ length: 30 }, (_, n) => `<!ENTITY a${n + 1} "&a${n};&a${n};">`).join('')}]>`;

/** Each is like one of `CASES`. */
export const WORKBOOK_CASES = {
  'workbook: a file that never ends': refusing(() => endlessFile, 'maxFileBytes'),
  'workbook: 1 GB of spaces': refusing(() => inRows(' ', 1e9), 'maxUnpackedBytes'),
  'workbook: 1 GB of spaces, said to be 1 kB': refusing(
    () =>
      withPart(SHEET, { ...packed(stuffed(PARTS[SHEET], '</sheetData>', ' ', 1e9)), size: 1000 }),
    undefined,
    'syntax',
  ),
  'workbook: 250 MB in one cell': refusing(
    () => withFiller(SHEET, '</v>', '1', 250e6),
    'maxXmlToken',
  ),
  'workbook: 250 MB in one attribute': refusing(
    () => withFiller(SHEET, 'A1"/>', 'x', 250e6),
    'maxXmlToken',
  ),
  'workbook: 250 MB in one comment': refusing(() => inRows('<!-- <a>', 31e6), 'maxXmlToken'),
  'workbook: 4,000 sheets that share a part of 200 MB': refusing(
    () =>
      zip({
        ...PARTS,
        [SHEET]: stuffed(PARTS[SHEET], '</sheetData>', '<row/>', 33e6),
        [MAIN]: PARTS[MAIN].replace(/<sheet .*?>/, (sheet) => sheet.repeat(4000)),
      }),
    'maxUnpackedBytes',
  ),
  'workbook: 600 MB of shared strings': refusing(
    () =>
      zip({
        ...PARTS,
        [STRINGS]: stuffed(PARTS[STRINGS], '</sst>', '<si><t>abc</t></si>', 32e6),
        // So that the file is large enough for its ratio to be allowed.
        'xl/media/image1.png': packed(Buffer.alloc(10e6), 0),
      }),
    'maxSharedStringBytes',
  ),
  'workbook: 40 million empty shared strings': refusing(
    () => withFiller(STRINGS, '</sst>', '<si/>', 40e6),
    'maxSharedStrings',
  ),
  'workbook: a string of 20 million runs': refusing(
    () => withFiller(STRINGS, '</si>', '<t>a</t>', 20e6),
    'maxXmlToken',
  ),
  'workbook: entities that expand a billion times': refusing(
    () => withPart(STRINGS, LAUGHS + PARTS[STRINGS].replace('Ann', '&a30;')),
    undefined,
    'syntax',
  ),
  'workbook: 10 million levels of XML': refusing(() => inRows('<a>', 10e6), 'maxXmlDepth'),
  'workbook: 10 million styles': refusing(
    () => withFiller('xl/styles.xml', '</cellXfs>', '<xf/>', 10e6),
    'maxStyles',
  ),
  'workbook: a million sheets': refusing(
    () => withFiller(MAIN, '</sheets>', '<sheet/>', 1e6),
    'maxSheets',
  ),
  'workbook: 5 million merged ranges': refusing(
    () => withFiller(SHEET, '</worksheet>', '<mergeCell ref="A3:XFD4"/>', 5e6),
    'maxMergedRanges',
  ),
  'workbook: 200,000 parts': refusing(() => withOthers((n) => `${n}.xml`), 'maxParts'),
  'workbook: 200,000 pictures': refusing(
    () => withOthers((n) => `xl/media/${n}.png`),
    'maxDirectoryBytes',
  ),
  'workbook: a row of 10 million cells': refusing(
    () => withFiller(SHEET, '</row></sheetData>', '<c r="C2"><v>1</v></c>', 10e6),
    undefined,
    'syntax',
  ),
  'workbook: row 4,000,000,000': refusing(
    () => inRows('<row r="4000000000"/>', 1),
    undefined,
    'syntax',
  ),
};

/** The attempt to read a workbook, which must give these numbers of Oks and Errs. */
function reading(make, counts) {
  return {
    readXlsx() {
      const bytes = make();
      return async () => {
        const found = { ok: 0, err: 0 };
        for await (const result of readXlsx(Row, bytes)) found[result.isOk() ? 'ok' : 'err']++;
        assert.deepEqual(found, { ok: 0, err: 0, ...counts });
      };
    },
  };
}

const LONG_STRING = { [STRINGS]: PARTS[STRINGS].replace('Ann', 'x'.repeat(MIB)) };
const TO_LONG_STRING = '<c t="s"><v>2</v></c>';
const withLongString = (filler, count) =>
  zip({ ...PARTS, ...LONG_STRING, [SHEET]: stuffed(PARTS[SHEET], '</sheetData>', filler, count) });

/** Each is like one of `EXTREMES`. */
export const WORKBOOK_EXTREMES = {
  'workbook: a million styled empty rows': reading(
    () => inRows('<row s="0" customFormat="1"><c s="0"/><c s="0"/></row>', 1e6),
    { ok: 1 },
  ),
  'workbook: a number format of 120,000 unclosed conditions': reading(
    () => zip(partsOf({ Data: [['id'], [stored(1, '[>'.repeat(120_000))]] })),
    { ok: 1 },
  ),
  'workbook: a value in row 1,048,576': reading(
    () => inRows('<row r="1048576"><c><v>2</v></c></row>', 1),
    { ok: 2 },
  ),
  'workbook: a header that ends in column XFD, and a million empty rows': reading(
    () =>
      withPart(
        SHEET,
        PARTS[SHEET].replace('r="B1"', 'r="XFD1"').replace(
          /<row r="2">.*<.row>/,
          '<row r="1000000"><c><v>1</v></c></row>',
        ),
      ),
    { ok: 1 },
  ),
  'workbook: 3,000 rows with a value in column XFD': reading(
    () => inRows('<row><c><v>1</v></c><c r="XFD"><v>1</v></c></row>', 3000),
    { ok: 3001 },
  ),
  'workbook: 2,000 rows that share a string of 1 MB': reading(
    () => withLongString(`<row><c><v>1</v></c>${TO_LONG_STRING}</row>`, 2000),
    { ok: 2001 },
  ),
  'workbook: a row of 16,384 such strings': reading(
    () => withLongString(`<row>${TO_LONG_STRING.repeat(16_384)}</row>`, 1),
    { ok: 1, err: 1 },
  ),
  'workbook: the same row under a merged range': reading(
    () => {
      const merged = sheetXml(
        '<row><c t="s"><v>0</v></c></row><row><c><v>1</v></c></row>',
        '<mergeCell ref="A2:XFD2"/>',
      );
      return zip({
        ...PARTS,
        ...LONG_STRING,
        [SHEET]: stuffed(merged, '</row></sheetData>', TO_LONG_STRING, 16_383),
      });
    },
    { err: 1 },
  ),
  'workbook: 500,000 merged ranges as wide as the sheet': reading(
    () => {
      const rows = /<sheetData>(.*)<.sheetData>/.exec(PARTS[SHEET])[1];
      return withPart(SHEET, sheetXml(rows, '<mergeCell ref="C2:XFD9"/>'.repeat(500_000)));
    },
    { ok: 1 },
  ),
};
