// The command writes NDJSON as bytes, which must give just what `stringify` gives.
import { execFileSync } from 'node:child_process';
import { folder, run, save, text } from './process.js';

const FIELDS = `
  s.str('text', { optional: true }), s.num('number', { key: 'zähl"er', optional: true }), s.date('day', { maybe: true }),
  s.datetime('at', { optional: true }), s.rat('exact', { optional: true }), s.bool('flag', { default: true })`;

const CELLS = [
  ['a', 'C:\\temp', '"5"" disk"', 'Zoë 😀', '"a\nb"', 'x'.repeat(129), 'y'.repeat(9000), '""', ''],
  [
    '0',
    '-0.5',
    '0.000001',
    '0.0000001',
    '2147483648',
    '214748.3647',
    '1e21',
    '0.30000000000000004',
    '-7',
    '1.005',
    '',
  ],
  ['2024-02-29', '0001-01-01', '1969-12-31', ''],
  ['1969-12-31T23:59:59.999Z', '9999-12-31T23:59:59Z', '2024-01-31T00:05:00.01+05:30', '', 'bad'],
  ['0.1', '1/3', '12345678901234567890.5', '', '5', '7', '8'],
  ['true', 'no', ''],
];

const ROWS = Array.from({ length: 2500 }, (_, n) =>
  CELLS.map((cells) => cells[n % cells.length]).join(),
);

const REFERENCE = `
  import { readFileSync } from 'node:fs';
  import { stringify } from 'structable';
  import { readCsv } from 'structable/csv';
  import def from './bytes.mjs';
  for await (const row of readCsv(def, readFileSync('bytes.csv'))) {
    row.andThen((record) => stringify(def, record)).map(console.log);
  }`;

test.each([
  ['a flat table', `s.structDef(${FIELDS})`],
  ['one with a rule', `s.refine(s.structDef(${FIELDS}), () => true)`],
  [
    'one with a list',
    `s.structDef(${FIELDS}, s.list('more', s.structDef(s.int('b')), { default: [{ b: 1 }] }))`,
  ],
  ['one with a key such as 2019', `s.structDef(${FIELDS}, s.int('2019', { default: 1 }))`],
])('NDJSON from CSV is what stringify writes, for %s', (_, shape) => {
  save('bytes.mjs', `import * as s from 'structable'; export default ${shape};`);
  save('bytes.csv', ['text,"zähl""er",day,at,exact,flag', ...ROWS].join('\n'));
  save('reference.mjs', REFERENCE);
  const expected = execFileSync(process.execPath, ['reference.mjs'], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  expect(run('conform bytes.mjs bytes.csv -o bytes.ndjson').stderr).toContain('500 rejected');
  expect(text('bytes.ndjson').split('\n')).toEqual(expected.split('\n'));
});

test('a row that its format cannot write is rejected with its line and its text', () => {
  save(
    'seconds.mjs',
    `import * as s from 'structable'; import { datePattern, unixMillis } from 'structable/formats';
    export default s.structDef(s.datetime('at', { format: datePattern('yyyy-MM-dd HH:mm'), accept: [unixMillis] }));`,
  );
  save('seconds.csv', 'at\n60000\n60001\n');
  const { stdout } = run('conform seconds.mjs seconds.csv --rejects seconds.ndjson');
  expect(stdout).toBe('{"at":"1970-01-01 00:01"}\n');
  expect(JSON.parse(text('seconds.ndjson'))).toMatchObject({ line: 3, text: '60001' });
});

test('a JSON record that CSV cannot hold is rejected with its original text', () => {
  save(
    'open.mjs',
    "import * as s from 'structable'; export default s.loose(s.structDef(s.int('a')));",
  );
  save('open.ndjson', '{"a":1}\n\n{ "a": "2", "b": 3 }\n');
  expect(run('conform open.mjs open.ndjson --to csv --rejects open.rejects').stdout).toBe('a\n1\n');
  expect(JSON.parse(text('open.rejects'))).toMatchObject({ line: 3, text: '{ "a": "2", "b": 3 }' });
});
