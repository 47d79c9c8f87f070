import { gzipSync } from 'node:zlib';
import { errorCell, stored, workbook } from '../support/workbook.js';
import { RECORD, run, save, text } from './process.js';

const TABLE = [
  ['id', 'name', 'day'],
  [1, 'Ann', stored(45322, 14)],
];

describe('a workbook', () => {
  test.each(['a.xlsx', 'a.XLSM', 'a.bin', 'a.xlsx.gz'])(
    '%s is known by its name or its first bytes',
    (name) => {
      const bytes = name.endsWith('.gz') ? gzipSync(workbook(TABLE)) : workbook(TABLE);
      save(name, bytes);
      const stderr = "Sheet: 'Data'\n1 record: 1 good, 0 rejected\n";
      expect(run(`conform def.mjs ${name}`)).toEqual({ status: 0, stdout: `${RECORD}\n`, stderr });
      expect(run('conform def.mjs', bytes).stdout).toBe(`${RECORD}\n`);
    },
  );

  test('its rejects are repaired as CSV, and conformed with the inferred module', () => {
    const header = ['id', 'kg', 'note', 'zip', 'at'];
    const rest = [stored(501, '00000'), stored(45322.5, 22)];
    save('old.xlsx', workbook({ Notes: [['x']], March: [header, [1, '2,5', 'a', ...rest]] }));
    expect(run('infer old.xlsx --sheet March -o m.mjs').status).toBe(0);
    expect(text('m.mjs')).toMatch(/sheet: 'March',\s+decimal: ','/);

    const rows = [
      header,
      ['x', 1.234, "'=1", ...rest],
      [3, 1, errorCell('#DIV/0!'), errorCell('#N/A'), rest[1]],
    ];
    save('new.xlsx', workbook({ Notes: [['x']], March: rows }));
    const { status, stderr } = run('conform m.mjs new.xlsx -o clean.ndjson --rejects-csv bad.csv');
    expect(status).toBe(1);
    expect(stderr).toContain('new.xlsx:2: id: A2: expected an integer');
    expect(stderr).toContain("use --nulls 'note=#DIV/0!'");
    expect(stderr).toContain('  1  id: expected an integer\n');

    save('bad.csv', text('bad.csv').replace('\nx,', '\n2,'));
    const again = run('conform m.mjs bad.csv --rejects-csv worse.csv');
    expect(again.stdout).toBe(
      `{"id":2,"kg":1.234,"note":"'=1","zip":"00501","at":"2024-01-31T12:00:00.000Z"}\n`,
    );
    expect(again.stderr).toContain('bad.csv:3: the row still has a cell that had no value');
    save('worse.csv', text('worse.csv').replace(',#DIV/0!,', ',0,'));
    expect(run('conform m.mjs worse.csv').status).toBe(1);
    save('worse.csv', text('worse.csv').replace(',#N/A,', ',02134,'));
    expect(run('conform m.mjs worse.csv').status).toBe(0);
  });

  test('--sheet takes digits as a name first, and then as a number', () => {
    const named = (name) => [TABLE[0], [1, name, stored(45322, 14)]];
    save('a.xlsx', workbook({ 2: named('two'), 7: named('seven'), 2024: named('year') }));
    const nameIn = (sheet) =>
      JSON.parse(run(`conform def.mjs a.xlsx --sheet ${sheet}`).stdout).name;
    expect([2, 3, 2024].map(nameIn)).toEqual(['two', 'year', 'year']);
    expect(run('conform def.mjs a.xlsx').stderr).toContain(
      "use --sheet to choose among '2', '7', '2024'",
    );
  });

  test('infer records a number for workbooks whose sheets have different names', () => {
    save('a.xlsx', workbook({ Notes: [['x']], March: TABLE }));
    save('b.xlsx', workbook({ Notes: [['x']], April: TABLE }));
    expect(run('infer a.xlsx b.xlsx --sheet 2').stdout).toContain('sheet: 2,');
  });

  test('the summary and the report count hidden rows and covered values', () => {
    const rows = [...TABLE, [2, 'Bo', stored(45322, 14), 'x']];
    save('a.xlsx', workbook({ Data: { rows, hiddenRows: [2], merged: ['C3:D3'] } }));
    expect(run('conform def.mjs a.xlsx --report r.json').stderr).toContain(
      "Sheet: 'Data', including 1 hidden row\nSkipped: 1 value under merged cells\n",
    );
    expect(JSON.parse(text('r.json')).inputs[0].sheet).toEqual({
      name: 'Data',
      hiddenRows: 1,
      coveredCells: 1,
    });
  });

  test.each([
    ['a.csv', workbook(TABLE), 'for an .xlsx workbook, use --from xlsx'],
    ['a.xlsx', 'id,name,day\n', 'if it is CSV, use --from csv'],
    ['a.xlsx', workbook(TABLE).subarray(0, -30), 'damaged or cut off'],
    ['a.xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'save it as .xlsx'],
  ])('case %#: %s cannot be read', (name, content, message) => {
    save(name, content);
    expect(run(`conform def.mjs ${name}`)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test('it is not written', () => {
    expect(run('conform def.mjs -o out.xlsx', RECORD)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot be written'),
    });
  });
});
