import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { date, int, str, structDef } from 'structable';
import { readCsv } from 'structable/csv';
import { readXlsx } from 'structable/xlsx';
import { packed, partsOf, SHEET, sheetXml, stored, workbook, zip } from '../support/workbook.js';
import { read, refusalOf, resultsOf } from './reading.js';

const Item = structDef({ id: int(), name: str(), day: date() });
const HEADER = ['id', 'name', 'day'];
const ROWS = [HEADER, [1, 'Zoë', stored(45322, 'd.m.y')], [2, 'Bo', stored(45323, 14)]];
const RECORDS = [
  { id: 1, name: 'Zoë', day: '2024-01-31' },
  { id: 2, name: 'Bo', day: '2024-02-01' },
];
const PARTS = partsOf({ Data: { rows: ROWS, merged: ['E1:F1'] } });
const STRINGS = 'xl/sharedStrings.xml';
const STYLES = 'xl/styles.xml';
const RELS = 'xl/_rels/workbook.xml.rels';

const eachPart = (change) =>
  zip(Object.fromEntries(Object.entries(PARTS).map(([name, xml]) => change(name, xml))));
const everywhere = (from, to) => eachPart((name, xml) => [name, xml.replaceAll(from, to)]);
const edited = (name, from, to) => zip({ ...PARTS, [name]: PARTS[name].replace(from, to) });

test.each(
  Object.entries({
    'namespace prefixes': () => everywhere(/<(\/?)(?=[a-zA-Z])/g, '<$1x:'),
    'another prefix for relationships': () => everywhere('r:id', 'rel:id'),
    'Strict OOXML': () =>
      everywhere(/http:..schemas.openxmlformats.org.(\w+).2006/g, 'http://purl.oclc.org/ooxml/$1'),
    'absolute targets': () => edited(RELS, /Target="/g, 'Target="/xl/'),
    'targets with dots': () => edited(RELS, /Target="/g, 'Target="../xl/./'),
    'names in capitals, with backslashes': () =>
      eachPart((name, xml) => [name.toUpperCase().replaceAll('/', '\\'), xml]),
    'other names': () =>
      eachPart((...both) =>
        both.map((text) => text.replace(/(workbook|styles|sharedStrings)\.xml/g, 'my$1.xml')),
      ),
    'no relationships for the archive': () => zip({ ...PARTS, '_rels/.rels': undefined }),
    'no references': () => edited(SHEET, / r="\w+"/g, ''),
    'no references for rows': () => edited(SHEET, / r="\d+"/g, ''),
    'references in lower case': () => edited(SHEET, /r="[A-C]/g, (text) => text.toLowerCase()),
    'cells in any order': () => edited(SHEET, /(<c r="A2".*?<.c>)(<c r="B2".*?<.c>)/, '$2$1'),
    'single quotes and indentation': () =>
      eachPart((name, xml) => [name, xml.replaceAll('"', "'").replaceAll('><', '>\r\n  <')]),
    'styled empty rows': () =>
      edited(SHEET, '</sheetData>', `${'<row><c s="1"/><c t="s"><v/></c></row>'.repeat(20_000)}$&`),
    'empty shared strings': () =>
      zip({
        ...PARTS,
        [STRINGS]: PARTS[STRINGS].replace('<si>', '<si/><si><t/></si>$&'),
        [SHEET]: PARTS[SHEET].replace(/(?<=t="s"><v>)\d/g, (index) => Number(index) + 2),
      }),
    'rich and phonetic shared strings': () =>
      edited(STRINGS, '<t>Zoë</t>', '<r><t>Z</t></r><r><t>oë</t></r><rPh><t>x</t></rPh>'),
    'formats of conditions and named styles': () =>
      edited(
        STYLES,
        '<cellXfs>',
        '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><dxfs><dxf><numFmt numFmtId="14" formatCode="0"/></dxf></dxfs>$&',
      ),
    'alternative styles': () =>
      edited(
        STYLES,
        /<xf [^>]*>/g,
        '<mc:AlternateContent><mc:Choice><xf numFmtId="20"/></mc:Choice><mc:Fallback>$&</mc:Fallback></mc:AlternateContent>',
      ),
    'an external link': () =>
      edited(
        RELS,
        '</Rel',
        '<Relationship Id="r0" Type="a/worksheet" Target="other.xlsx" TargetMode="External"/>$&',
      ),
    'byte-order marks': () => eachPart((name, xml) => [name, `\ufeff${xml}`]),
    'UTF-16': () => eachPart((name, xml) => [name, Buffer.from(`\ufeff${xml}`, 'utf16le')]),
    'parts in reverse order': () => zip(Object.fromEntries(Object.entries(PARTS).reverse())),
    zip64: () => zip(PARTS, { isZip64: true }),
    'no compression': () => zip(PARTS, { isStored: true }),
  }),
)('a workbook may have %s', async (_, make) => {
  expect(make()).not.toEqual(zip(PARTS));
  expect(await read(Item, make())).toEqual(RECORDS);
});

test('a workbook needs no styles and no shared strings', async () => {
  const sheet = sheetXml('<row><c t="str"><v>id</v></c></row><row><c><v>1</v></c></row>');
  const source = zip({ ...PARTS, [SHEET]: sheet, [STYLES]: undefined, [STRINGS]: undefined });
  expect(await read(structDef({ id: int() }), source)).toEqual([{ id: 1 }]);
});

test('the end of a chunk of XML may fall anywhere', async () => {
  const Code = structDef({ a: str(), b: str({ maybe: true }) });
  const parts = partsOf({
    Data: {
      rows: [
        ['a', 'b'],
        [stored(7, '[>0]"é>"00'), 'x'],
      ],
      merged: ['A2:B2'],
    },
  });
  for (const [name, mark] of [
    [STYLES, '<numFmt '],
    [SHEET, '</sheetData>'],
  ]) {
    for (let cut = 0; cut < 60; cut++) {
      const padding = ' '.repeat(2 ** 16 - parts[name].indexOf(mark) - cut);
      const source = zip({ ...parts, [name]: parts[name].replace(mark, padding + mark) });
      expect(await read(Code, source)).toEqual([{ a: 'é>07', b: null }]);
    }
  }
});

describe('sources', () => {
  const bytes = zip(PARTS);
  function* reusing() {
    const chunk = new Uint8Array(1);
    for (chunk[0] of bytes) yield chunk;
  }

  test.each([
    () => Readable.from([bytes.subarray(0, 3), bytes.subarray(3)]),
    () => new Blob([bytes]).stream(),
    () => new Uint8Array(bytes).buffer,
    reusing,
  ])('source %# is read', async (open) => {
    expect(await read(Item, open())).toEqual(RECORDS);
  });

  test('a source that fails gives its error, and no record', async () => {
    async function* failing() {
      yield bytes;
      throw new Error('disk');
    }
    expect((await refusalOf(Item, failing())).message).toBe('the source failed; disk');
  });

  test('any number of readers may be paused at once', async () => {
    const rows = Array.from({ length: 5000 }, (_, id) => [id, 'a', stored(45322, 14)]);
    const source = workbook([HEADER, ...rows]);
    const readers = Array.from({ length: 4 }, () => readXlsx(Item, source)[Symbol.asyncIterator]());
    for (const each of readers) expect((await each.next()).value.value.id).toBe(0);
    for (const each of readers) expect((await each.return()).done).toBe(true);
  });
});

describe('a file that is not a workbook', () => {
  const compoundFile = (stream) => {
    const bytes = Buffer.alloc(2048);
    bytes.write('d0cf11e0a1b11ae1', 'hex');
    bytes.write(stream, 1024 + 128, 'utf16le');
    return bytes;
  };
  const withMainPart = (name, xml) =>
    zip({ '_rels/.rels': PARTS['_rels/.rels'].replace('xl/workbook.xml', name), [name]: xml });

  test.each([
    ['a workbook with a password; open it, and save it without', compoundFile('EncryptedPackage')],
    [
      'an .xls workbook, or another file of Office 2003; save it as .xlsx',
      compoundFile('Workbook'),
    ],
    ['an .xlsb workbook; save it as .xlsx', withMainPart('xl/workbook.bin', '\x83\x01')],
    [
      'an OpenDocument file, such as .ods; save it as .xlsx',
      zip({ 'content.xml': '<a/>', 'META-INF/manifest.xml': '<a/>' }),
    ],
    ['an Apple Numbers file', zip({ 'Index/Document.iwa': 'x' })],
    ['an Office document, but not a workbook', withMainPart('word/document.xml', '<w:document/>')],
    ['a zip archive, but not a workbook; unpack it', zip({ 'orders.xlsx': zip(PARTS) })],
    [
      'a zip archive with a password',
      zip({ ...PARTS, '_rels/.rels': { ...packed('x'), flags: 1 } }),
    ],
    ['gzipped', gzipSync(zip(PARTS))],
    [
      'not an .xlsx workbook; if it is CSV, use readCsv',
      Buffer.from('id,name,day\n1,a,2024-01-31\n'),
    ],
    ['HTML or XML', Buffer.from('\ufeff<html><table>')],
    ['empty', Buffer.alloc(0)],
    ['text; pass the bytes of the file', 'orders.xlsx'],
  ])('the source is %s', async (message, source) => {
    expect((await refusalOf(Item, source)).message).toContain(`the source is ${message}`);
  });

  test('readCsv names readXlsx', async () => {
    const { error } = await readCsv(Item, zip(PARTS)).collect();
    expect(error.message).toContain('for an .xlsx workbook, use readXlsx');
  });
});

describe('a damaged workbook', () => {
  const DAMAGED = /^the workbook is damaged or cut off: .*; get the file again/;
  const withEntry = (name, changes) =>
    zip({ ...PARTS, [name]: { ...packed(PARTS[name]), ...changes } });

  test.each(
    Object.entries({
      'a wrong checksum': () => withEntry(SHEET, { crc: 1 }),
      'a wrong checksum of its strings': () => withEntry(STRINGS, { crc: 1 }),
      'more data than it states': () => withEntry(SHEET, { size: 100 }),
      'less data than it states': () => withEntry(SHEET, { size: 10_000 }),
      'an unknown compression': () => withEntry(SHEET, { method: 77 }),
      'only zeros': () => Buffer.alloc(5000),
      'no main part': () => zip({ ...PARTS, 'xl/workbook.xml': undefined }),
      'no sheet': () => zip({ ...PARTS, [SHEET]: undefined }),
      'an empty part for its sheet': () => zip({ ...PARTS, [SHEET]: '' }),
      'another part for its sheet': () => zip({ ...PARTS, [SHEET]: PARTS[STYLES] }),
      'two parts with one name': () => zip({ ...PARTS, [SHEET.toUpperCase()]: PARTS[SHEET] }),
      'no shared strings': () => zip({ ...PARTS, [STRINGS]: undefined }),
      'no styles': () => zip({ ...PARTS, [STYLES]: undefined }),
      'invalid UTF-8': () => zip({ ...PARTS, [STRINGS]: Buffer.from(PARTS[STRINGS], 'latin1') }),
      'a DOCTYPE': () => edited(STRINGS, '<sst', '<!DOCTYPE sst [<!ENTITY a "b">]>$&'),
      'an unknown entity': () => edited(STRINGS, 'Bo', '&a;'),
      'a bare ampersand': () => edited(STRINGS, 'Bo', 'B & o'),
      'a character beyond Unicode': () => edited(STRINGS, 'Bo', '&#x110000;'),
      'an attribute with no quotes': () => edited(SHEET, 's="1"', 's=1'),
      'an unclosed row': () => edited(SHEET, /<c r="C3".*<.row>/, ''),
      'a row in a row': () => edited(SHEET, /<.row>(<row r="3".*<.row>)/, '$1</row>'),
      'a cell outside a row': () => edited(SHEET, '<row r="3"', '<c><v>1</v></c>$&'),
      'a repeated row': () => edited(SHEET, /r="([A-C]?)3"/g, 'r="$12"'),
      'a cell of another row': () => edited(SHEET, 'B3', 'B2'),
      'a column beyond XFD': () => edited(SHEET, 'B3', 'XFE3'),
      'two values in a cell': () => edited(SHEET, 'B3', 'A3'),
      'a merged range that is none': () => edited(SHEET, 'E1:F1', 'E:F'),
    }),
  )('%s is one fatal Err', async (_, make) => {
    expect((await refusalOf(Item, make())).message).toMatch(DAMAGED);
  });

  test('a file that is cut off anywhere is one fatal Err', async () => {
    const whole = zip(PARTS);
    for (let length = 1; length < whole.length; length += 13) {
      expect((await refusalOf(Item, whole.subarray(0, length))).message).toMatch(DAMAGED);
    }
  });

  test.each([false, true])(
    'a changed byte never changes a record (stored: %s)',
    async (isStored) => {
      const whole = zip(PARTS, { isStored });
      for (let at = 0; at < whole.length; at += 7) {
        const changed = Buffer.from(whole);
        changed[at] ^= 1 << (at % 8);
        const results = await read(Item, changed);
        expect(results).toEqual(results.length === 1 ? [expect.stringMatching(/^fatal/)] : RECORDS);
      }
    },
  );

  test('XML that was cut off before it was packed never passes for the end', async () => {
    const rows = Array.from({ length: 150 }, (_, id) => [id, 'a', stored(45322, 14)]);
    const parts = partsOf({ Data: [HEADER, ...rows] });
    const cut = parts[SHEET].slice(0, parts[SHEET].indexOf('<row r="140"'));
    const results = await resultsOf(Item, zip({ ...parts, [SHEET]: cut }));
    expect(results.filter((each) => each.isOk())).toHaveLength(138);
    expect(results.at(-1).error).toMatchObject({ fatal: true, position: { line: 140 } });
  });
});

test.each([
  ['maxUnpackedBytes', () => zip({ ...PARTS, [SHEET]: { ...packed('x'), size: 2 ** 30 } })],
  ['maxXmlDepth', () => edited(SHEET, '<sheetData>', `${'<a>'.repeat(100)}$&`)],
  ['maxXmlToken', () => edited(STRINGS, 'Bo', 'x'.repeat(3e6))],
  ['maxXmlToken', () => edited(STRINGS, 'Bo', `${'x'.repeat(1e6)}</t><t>`.repeat(4))],
  [
    'maxXmlToken',
    () => edited(SHEET, '<v>1</v>', `<is>${`<t>${'x'.repeat(1e6)}</t>`.repeat(4)}</is>`),
  ],
  ['maxSheets', () => edited('xl/workbook.xml', /<sheet .*?>/, (sheet) => sheet.repeat(4097))],
  ['maxFormatCharacters', () => edited(STYLES, 'd.m.y', '0'.repeat(2 ** 18))],
  ['maxRelationshipBytes', () => zip({ ...PARTS, [RELS]: { ...packed('x'), size: 2 ** 25 } })],
  ['maxStyles', () => edited(STYLES, '<xf', `${'<xf/>'.repeat(2 ** 18)}$&`)],
])('a workbook beyond %s is refused', async (rule, make) => {
  expect((await refusalOf(Item, make())).issues).toMatchObject([{ code: 'limit', rule }]);
});
