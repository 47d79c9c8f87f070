import { parse, str, structDef } from 'structable';
import { readCsv } from 'structable/csv';
import { readJsonArray, readNdjson } from 'structable/stream';
import { issueOf, valueOf } from '../../support/results.js';
import { chunked, collect, outcomes } from '../sources.js';

const Row = structDef(str('name'));
const hex = (digits) => Buffer.from(digits, 'hex').toString('latin1');
const bytesOf = (text) => Buffer.from(text, 'latin1');
const record = (name) => `{"name":"${name}"}`;
const SIZES = [1, 2, 3, 5, 1000];

describe.each([
  [readNdjson, (names) => names.map(record).join('\n'), 2],
  [readJsonArray, (names) => `[${names.map(record).join(',\n')}]`, 2],
  [readCsv, (names) => ['name', ...names].join('\n'), 3],
])('%p', (read, fileOf, line) => {
  const readEachSize = (encoding, digits) =>
    Promise.all(
      SIZES.map((size) =>
        outcomes(read(Row, chunked(bytesOf(fileOf(['a', hex(digits), 'z'])), size), { encoding })),
      ),
    );
  const inEachSize = (middle) => SIZES.map(() => [{ name: 'a' }, middle, { name: 'z' }]);

  test.each([
    ['euc-kr', '8c63', '똠'],
    ['windows-949', '8c63', '똠'],
    ['big5', '9def', '嘅'],
    ['big5', '8862', 'Ê̄'],
    ['shift_jis', '955c', '表'],
    ['euc-jp', 'c6fc', '日'],
    ['iso-2022-jp', '1b2442467c1b2842', '日'],
    ['gbk', 'a2e3', '€'],
    ['gbk', '9439fc36', '😀'],
    ['gb18030', '8431a437', '\ufffd'],
    ['windows-1252', '80', '€'],
    ['koi8-u', 'ae', 'ў'],
  ])('reads %s %s as %s', async (encoding, digits, name) => {
    expect(await readEachSize(encoding, digits)).toEqual(inEachSize({ name }));
  });

  test.each([
    ['big5', 'ff'],
    ['big5', 'a4'],
    ['euc-kr', '80'],
    ['euc-kr', 'b0'],
    ['euc-jp', '8fa1'],
    ['euc-jp', '80'],
    ['shift_jis', '95'],
    ['gbk', 'ff'],
    ['gb18030', '8130'],
    ['gb18030', '843181'],
    ['iso-2022-jp', 'ff'],
    ['windows-874', 'db'],
    ['windows-1253', 'aa'],
  ])('loses one record to the bad %s sequence %s', async (encoding, digits) => {
    expect(await readEachSize(encoding, digits)).toEqual(inEachSize(`encoding on line ${line}`));
  });

  test.each([
    ['no option', {}, '', 'use the option encoding'],
    ['a wrong option', { encoding: 'big5' }, '', 'check the option encoding'],
    ['a byte-order mark', { encoding: 'latin1' }, hex('efbbbf'), 'the file is damaged'],
  ])('gives the fix for bad bytes with %s', async (_, options, mark, fix) => {
    const [result] = await collect(read(Row, bytesOf(mark + fileOf([hex('ff')])), options));
    expect(issueOf(result).message).toContain(fix);
  });

  test('does not suggest an encoding for a string', async () => {
    const [result] = await collect(read(Row, fileOf(['\ud83d'])));
    expect(issueOf(result).message).toContain('half of a surrogate pair');
  });
});

test.each(['1b2442467c', '1b244246'])(
  'ISO-2022-JP %s with no shift back costs one row',
  async (digits) => {
    for (const size of SIZES) {
      const file = chunked(bytesOf(`name\n${hex(digits)}\nzz\n`), size);
      expect(await outcomes(readCsv(Row, file, { encoding: 'iso-2022-jp' }))).toEqual([
        'encoding on line 2',
        { name: 'zz' },
      ]);
    }
  },
);

test.each([1, 2, 3])(
  'UTF-16 that lacks %i bytes of a surrogate pair is an Err',
  async (missing) => {
    const little = Buffer.from('\ufeffname\na\n😀', 'utf16le');
    for (const whole of [little, Buffer.from(little).swap16()]) {
      for (const size of SIZES) {
        expect(await outcomes(readCsv(Row, chunked(whole.subarray(0, -missing), size)))).toEqual([
          { name: 'a' },
          'encoding on line 3',
        ]);
      }
    }
  },
);

test('parse gives advice that it can follow', () => {
  const bytes = bytesOf(record('Zoë'));
  expect(issueOf(parse(Row, bytes)).message).toContain('decode them first and pass the string');
  expect(valueOf(parse(Row, bytes.toString('latin1')))).toEqual({ name: 'Zoë' });

  const { buffer } = new TextEncoder().encode(record('Zoë'));
  expect(issueOf(parse(Row, buffer)).message).toContain('wrap the buffer in a Uint8Array');
  expect(valueOf(parse(Row, new Uint8Array(buffer)))).toEqual({ name: 'Zoë' });
});

test('text that the source has decoded wrongly is an Err under a legacy encoding', async () => {
  const bytes = Buffer.from('"plain"\n"caf\xe9"\n', 'latin1');
  const read = async (source) => {
    const outcomes = [];
    for await (const result of readNdjson(str(), source, { encoding: 'windows-1252' })) {
      outcomes.push(result.match(String, ({ message }) => message));
    }
    return outcomes;
  };
  expect(await read([bytes.toString()])).toEqual([
    'plain',
    expect.stringContaining('open it with no encoding'),
  ]);
  expect(await read([bytes])).toEqual(['plain', 'café']);
});

test.each([1, 2, 3, 1000])(
  'in UTF-16, U+FFFD is text and half a pair fails only its record, in chunks of %i',
  async (size) => {
    // The bytes of the third text have those of U+FFFD across two characters, in either order.
    const texts = [
      '\ufffd\ufffd',
      'a\ud800',
      '\ufd00\u00ff\ufd00\u{1f600}',
      '\udc00\ufffd',
      '\ud800\ufffd',
      '\ufeffb',
    ];
    const little = Buffer.from(`\ufeff${texts.map((text) => `"${text}"\n`).join('')}`, 'utf16le');
    for (const bytes of [little, Buffer.from(little).swap16()]) {
      expect(await outcomes(readNdjson(str(), chunked(bytes, size)))).toEqual(
        texts.map((text, index) => (text.isWellFormed() ? text : `encoding on line ${index + 1}`)),
      );
    }
  },
);
