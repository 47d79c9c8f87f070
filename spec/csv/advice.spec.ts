// Each case provokes a message that advises a fix, and then follows the advice.
import { ok } from 'neverthrow';
import { date, int, json, loose, nested, num, str, strict, structDef } from 'structable';
import { writeCsv } from 'structable/csv';
import { datePattern, numberLocale } from 'structable/formats';
import { collect } from '../stream/sources.js';
import { errorOf } from '../support/results.js';
import { read, saying, written } from './reading.js';

const one = (field) => structDef(field);
const Pair = structDef(int('x'), str('y'));
const Day = one(date('x'));
const Count = one(int('x'));
const Optional = one(int('x', { optional: true }));
const hooked = (options?) =>
  structDef(num('x', { read: (cell) => ok(cell), ...options }), str('y'));
const dayAs = (pattern, options?) => one(date('x', { format: datePattern(pattern, options) }));

test.each([
  ['the option dateOrder', { def: Day, file: 'x\n02/03/2024' }, { options: { dateOrder: 'dmy' } }],
  ['the option decimal', { def: Count, file: 'x\n1,000' }, { options: { decimal: '.' } }],
  ['a format', { def: Day, file: 'x\n02/03/2024' }, { def: dayAs('dd/MM/yyyy') }],
  [
    "datePattern('dd/MM/yyyy')",
    { def: Day, file: 'x\n02/03/2024', options: { locale: 'ja' } },
    { def: dayAs('dd/MM/yyyy') },
  ],
  [
    "datePattern('yyyy-dd-MM')",
    { def: Day, file: 'x\n2024-04-01', options: { locale: 'ky' } },
    { def: dayAs('yyyy-dd-MM') },
  ],
  [
    "locale 'am-u-ca-gregory'",
    { def: Day, file: 'x\n25/4/2016', options: { locale: 'am-u-ca-ethiopic' } },
    { options: { locale: 'am-u-ca-gregory' } },
  ],
  ['firstYear', { def: Day, file: 'x\n2/3/24' }, { def: dayAs('d/M/yy', { firstYear: 1950 }) }],
  [
    'like the others',
    { def: Day, file: 'x\n13/2/2024\n2/14/2024' },
    { file: 'x\n13/2/2024\n14/2/2024' },
  ],
  ["decimal: '.'", { def: hooked(), file: 'x;y\n1.234;a' }, { options: { decimal: '.' } }],
  [
    'give the field the format numberLocale',
    { def: hooked(), file: 'x;y\n1.234;a' },
    { def: hooked({ format: numberLocale('de') }) },
  ],
  [
    'read hook',
    { def: Count, file: 'x\n12 kg' },
    { def: one(int('x', { read: (cell) => ok(String(cell).slice(0, -2)) })) },
  ],
  [
    "numberLocale(locale, { currency: 'USD' })",
    { def: Count, file: 'x\nUSD 12' },
    { def: one(int('x', { format: numberLocale('en-US', { currency: 'USD' }) })) },
  ],
  ['quote: false', { def: Pair, file: 'x,y\n1,"a" b' }, { options: { quote: false } }],
  ['quote: false', { def: Pair, file: 'x,y\n1,"a\n2,b' }, { options: { quote: false } }],
  [`quote: "'"`, { def: Pair, file: "x,y\n1,'a,b'" }, { options: { quote: "'" } }],
  [`quote: "'"`, { def: Pair, file: "x,y\n'1','a'" }, { options: { quote: "'" } }],
  [`quote: "'"`, { def: Pair, file: "'x','y'\n1,a" }, { options: { quote: "'" } }],
  ['escape', { def: Pair, file: 'x,y\n1,"a\\",b"' }, { options: { escape: '\\' } }],
  ["comment: '#'", { def: Pair, file: 'x,y\n# a note\n1,a' }, { options: { comment: '#' } }],
  ["comment: '//'", { def: Pair, file: 'x,y\n// a, b\n1,a' }, { options: { comment: '//' } }],
  [
    "nulls: { 'x': ['\\\\N'] }",
    { def: Optional, file: 'x\n\\N' },
    { options: { nulls: { x: ['\\N'] } } },
  ],
  [
    'quote: false',
    { def: Pair, file: 'x,y\n1,a\\,b' },
    { options: { quote: false, escape: '\\' } },
  ],
  ['skipRows', { def: Pair, file: 'x,y\nkg,\n1,a' }, { options: { skipRows: 1 } }],
  ['skipFooter', { def: Pair, file: 'x,y\n1,a\nTotal,1' }, { options: { skipFooter: 1 } }],
  ['skipFooter', { def: Pair, file: 'x,y\n1,a\n,Total' }, { options: { skipFooter: 1 } }],
  ['skipFooter', { def: Pair, file: 'x,y\n1,a\nMade today' }, { options: { skipFooter: 1 } }],
  ["shortRows: 'fill'", { def: Pair, file: 'x,y\n1' }, { options: { shortRows: 'fill' } }],
  ['nulls: ', { def: Optional, file: 'x\nNA' }, { options: { nulls: ['NA'] } }],
  [
    'and make its field optional',
    { def: Count, file: 'x\nNA' },
    { def: Optional, options: { nulls: ['NA'] } },
  ],
  ['make its field optional', { def: Count, file: 'x,y\n,a' }, { def: Optional }],
  [
    'make its field optional',
    { def: Pair, file: 'x\n1' },
    { def: structDef(int('x'), str('y', { optional: true })) },
  ],
  ['header: false', { def: Pair, file: '1,a' }, { options: { header: false } }],
  ['the option delimiter', { def: Pair, file: 'x:y\n1:a' }, { options: { delimiter: ':' } }],
  [
    'the option delimiter',
    { def: structDef(str('x'), str('y')), file: 'a,b;c', options: { header: false } },
    { options: { header: false, delimiter: ';' } },
  ],
  ['rename or remove', { def: Count, file: 'x,X\n1,2' }, { file: 'x,z\n1,2' }],
  ['add fields for them', { def: strict(Count), file: 'x,y\n1,a' }, { def: strict(Pair) }],
  [
    'name the column and give it a field',
    { def: strict(Count), file: ',x\na,1' },
    { def: strict(Pair), file: 'y,x\na,1' },
  ],
  ['quotes around', { def: Pair, file: 'x,y\n1,a,b' }, { file: 'x,y\n1,"a,b"' }],
  ['contains a line break', { def: Pair, file: 'x,y\n1,a\nb' }, { file: 'x,y\n1,"a\nb"' }],
  ['double any quote', { def: Pair, file: 'x,y\n1,"a"b"' }, { file: 'x,y\n1,"a""b"' }],
  ['keep only one header', { def: Count, file: 'a,1\nx,2\nb,3' }, { file: 'x,y\n2,b' }],
  ['must contain JSON', { def: one(json('x')), file: 'x\na' }, { file: 'x\n"""a"""' }],
])('case %#: reading advises %p', async (advice, wrong, fix) => {
  const rowsOf = ({ def, file, options }) => read(def, file, options);
  expect(await rowsOf(wrong)).toContainEqual(saying(advice));
  const rows = await rowsOf({ ...wrong, ...fix });
  expect(new Set(rows.map((row) => typeof row))).toEqual(new Set(['object']));
});

const Inner = structDef(int('id'), nested('x', Optional, { optional: true }));

test.each([
  ['add a field for it', { def: loose(Count), record: { x: 1, y: 'a' } }, { def: loose(Pair) }],
  ['fill a field', { def: Inner, record: { id: 1, x: {} } }, { record: { id: 1, x: { x: 1 } } }],
  [
    'another value',
    { def: Count, record: { x: -1 }, options: { nulls: ['-1'] } },
    { options: { nulls: ['NA'] } },
  ],
  [
    'between characters',
    { def: Pair, record: { x: 1, y: '\ud83d' } },
    { record: { x: 1, y: '😀' } },
  ],
])('writing advises %p', async (advice, wrong, fix) => {
  const results = await collect(writeCsv(wrong.def, [wrong.record], wrong.options));
  expect(errorOf(results.at(-1)).message).toContain(advice);
  const { def, record, options } = { ...wrong, ...fix };
  expect(await read(def, await written(def, [record], options), options)).toEqual([record]);
});
