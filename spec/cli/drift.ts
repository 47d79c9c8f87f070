import * as fs from 'node:fs';
import { at, BAD, CSV, RECORD, run, save, text } from './process.js';

const report = () => JSON.parse(text('report.json'));
const moduleOf = (shape) => `import * as s from 'structable'; export default ${shape};`;

describe('the summary', () => {
  test('it names columns and counts rows, and --report has the same', () => {
    save(
      'm.mjs',
      moduleOf("s.structDef(s.int('id'), s.date('day'), s.num('discount', { optional: true }))"),
    );
    save(
      'a.csv',
      'Title\nid;day;rebate\n1;31.01.2024;5\n;;\nid;day;rebate\nx;01.02.2024;5\nTotal;;10\n',
    );
    const { status, stderr } = run(
      'conform m.mjs a.csv --skip-footer 1 --repeated-headers skip --report report.json',
    );
    expect([status, ...stderr.split('\n').slice(1, 4)]).toEqual([
      1,
      "Ignored columns: 'rebate'",
      "Absent columns: 'discount'",
      'Skipped: 1 title row, 1 empty row, 1 repeated header, 1 footer row',
    ]);
    expect(report()).toMatchObject({
      status: 1,
      records: 2,
      good: 1,
      rejected: 1,
      causes: [{ cause: 'id: expected an integer', count: 1 }],
      inputs: [
        {
          file: 'a.csv',
          format: 'csv',
          ignoredColumns: ['rebate'],
          absentColumns: ['discount'],
          dateOrder: { day: 'dmy' },
          skipped: { titles: 1, footers: 1 },
        },
      ],
    });
  });

  test('it names the ignored keys of the first 1,000 records, and runs no callback for that', () => {
    save(
      'm.mjs',
      moduleOf(`s.discriminator('t', { a: s.structDef(
        s.list('items', s.union([s.str(), s.structDef(s.int('p')), s.structDef(s.int('p'), s.int('q'))])),
        s.dict('by', s.lazy(() => s.structDef(s.int('n', { aliases: ['m'] })))),
        s.nested('open', s.loose(s.structDef())),
        s.nested('key', s.structDef(), { secret: true }),
      ) })`),
    );
    const record = (more) =>
      JSON.stringify({
        t: 'a',
        items: [{ p: 1, q: 2, r: 3 }],
        by: { k: { m: 1, z: 1 } },
        open: { o: 1 },
        key: { hidden: 1 },
        ...more,
      });
    const lines = Array.from({ length: 3000 }, (_, index) =>
      record({ 999: { last: 1 }, 1000: { late: 1 } }[index]),
    );
    for (const file of [lines.join('\n'), `[${lines.join()}]`]) {
      const { stderr } = run('conform m.mjs -o out.ndjson --report report.json', file);
      expect(report().inputs[0].ignoredKeys).toEqual(['items.*.r', 'by.*.z', 'last']);
      expect(stderr).toBe(
        'Ignored keys in the first 1,000 records: items.*.r, by.*.z, last\n3,000 records: 3,000 good, 0 rejected\n',
      );
    }
  });

  test.each([
    ['def.mjs missing.csv', 'cannot read missing.csv'],
    ['missing.mjs a.csv', 'cannot read missing.mjs'],
    ['def.mjs a.csv b.csv', "b.csv:1: the column 'day' is missing"],
    ['def.mjs a.csv -o nowhere/out.csv', 'cannot write nowhere/out.csv'],
    ['stuck.mjs a.csv', 'never settles'],
  ])('the report of "%s" has its failure', (args, cause) => {
    save('a.csv', CSV);
    save('b.csv', 'id,name\n');
    save('stuck.mjs', 'await new Promise(() => {});');
    save('report.json', '{"status":0}');
    expect(run(`conform ${args} --quiet --report report.json`).status).toBe(2);
    expect(report()).toMatchObject({ status: 2, error: expect.stringContaining(cause) });
  });

  test.each([
    '--report a.csv',
    '--report def.mjs',
    '--report x --rejects-csv x',
    '--rejects-csv a.csv',
  ])('%s would replace another file', (flags) => {
    save('a.csv', CSV);
    expect(run(`conform def.mjs a.csv ${flags}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('choose another file'),
    });
    expect(text('a.csv')).toBe(CSV);
  });
});

describe('--unique', () => {
  test('it compares values, across inputs', () => {
    save('a.csv', `${CSV}1;Bo;31.01.2024\n1;Cy;01.02.2024\n`);
    const { status, stderr } = run('conform def.mjs a.csv - --unique ID,day', RECORD);
    expect([status, ...stderr.split('\n').slice(0, 2)]).toEqual([
      1,
      "a.csv:3: has the same 'ID', 'day' as line 2",
      "stdin:1: has the same 'ID', 'day' as line 2 of a.csv",
    ]);
  });

  test('duplicates are one cause', () => {
    expect(
      run('conform def.mjs --unique id', `${CSV}1;B;01.02.2024\n2;C;01.02.2024\n2;D;01.02.2024\n`)
        .stderr,
    ).toContain("  2  has the same 'id' as an earlier record\n");
  });

  test('a name must be that of a column', () => {
    expect(run('conform def.mjs --unique idd', CSV)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("'idd' is not among 'id'"),
    });
    expect(run('conform def.mjs --unique id --unique day', CSV).status).toBe(2);
  });
});

describe('--max-rejects', () => {
  test.each([
    ['2', 1],
    ['1', 2],
    ['0', 2],
    ['20%', 1],
    ['19.5%', 2],
    ['2x', 2],
  ])('%s of ten records with two bad ones gives status %d', (budget, status) => {
    save('a.ndjson', [BAD, ...Array(4).fill(RECORD)].join('\n'));
    expect(
      run(`conform def.mjs a.ndjson a.ndjson --max-rejects ${budget} -o out.json`).status,
    ).toBe(status);
    expect(fs.existsSync(at('out.json'))).toBe(status === 1);
  });

  test.each([
    ["s.int('a')", '', '{"a":1}\n'],
    ["s.int('a', { check: () => true })", '', '{"a":1}\n'],
    ["s.int('a')", '--unique a --to csv', 'a\n1\n'],
  ])('no record after the last reject is written, for %s %s', (field, flags, expected) => {
    save('m.mjs', moduleOf(`s.structDef(${field})`));
    save('a.csv', 'a\n1\nx\n3\n4\n');
    expect(run(`conform m.mjs a.csv --max-rejects 0 ${flags}`.trim()).stdout).toBe(expected);
  });
});
