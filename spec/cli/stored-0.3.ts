// The files in stored/0.3/ are what that release's command wrote, apart from next.csv, its input.
import * as fs from 'node:fs';
import { folder, run, save, text } from './process.js';

describe('what 0.3 stored', () => {
  beforeEach(() => fs.cpSync('spec/stored/0.3', folder, { recursive: true }));

  test('an inferred module reads the next file, and the report keeps its keys', () => {
    expect(run('conform statement.mjs next.csv --report new.json')).toMatchObject({
      status: 1,
      stdout:
        '{"Nr":3,"Buchung":"2024-03-02","Wert":"2024-03-02","Betrag":1200,"Kurs":2.25,"Ort":"Münster","Betrag_7":3,"OK":true}\n',
    });
    // Messages may be reworded.
    const stored = JSON.parse(text('report.json'));
    const causes = stored.causes.map(({ count }) => ({ count, cause: expect.any(String) }));
    expect(JSON.parse(text('new.json'))).toMatchObject({ ...stored, causes });
  });

  test('so does a module in the object form', () => {
    expect(run('conform order.mjs', 'Order ID,Zip,Placed\n3,02134,2024-04-01\n')).toMatchObject({
      status: 0,
      stdout: '{"Order ID":3,"Zip":"02134","Placed":"2024-04-01"}\n',
    });
  });

  test.each(['rejects.csv', 'rejects-with-notations.csv'])(
    '%s opens, before and after a repair',
    (name) => {
      expect(run(`conform statement.mjs ${name}`)).toMatchObject({
        stdout: '',
        stderr: expect.stringMatching(/:2: Nr.*\n.*:3: .*may not have been repaired/),
      });
      save(name, text(name).replace('\n007;', '\n7;').replace(';Ulm;5;N;5', ';Ulm x;5;N;5'));
      const { status, stdout } = run(`conform statement.mjs ${name}`);
      expect([
        status,
        ...stdout
          .trim()
          .split('\n')
          .map((line) => Object.values(JSON.parse(line))),
      ]).toEqual([
        0,
        [7, '2024-03-03', '2024-03-03', -5, 1234, '=Köln', 4, false],
        [5, '2024-03-04', '2024-03-04', 1, 'Ulm x', 5, false],
      ]);
    },
  );
});

test('the module and the rejects that 0.3 made of a workbook open', () => {
  fs.cpSync('spec/stored/0.3', folder, { recursive: true });
  const march = run('conform workbook.mjs', fs.readFileSync('examples/data/orders.xlsx'));
  expect(march).toMatchObject({ status: 0, stdout: expect.stringContaining('"ZIP":"02134"') });
  expect(run('conform workbook.mjs workbook-rejects.csv')).toMatchObject({ status: 1, stdout: '' });
  save('fixed.csv', text('workbook-rejects.csv').replace(',#N/A,', ',Flo,'));
  expect(run('conform workbook.mjs fixed.csv').stdout).toBe(
    '{"Order ID":1006,"Customer":"Flo","ZIP":"00501","Placed":"2024-01-31","Qty":1,"Total":1.234}\n',
  );
});
