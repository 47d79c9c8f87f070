import { run, save, text } from './process.js';

const moduleOf = (fields) =>
  `import * as s from 'structable'; export default s.structDef(${fields});`;

describe('--rejects-csv', () => {
  test('the rows are repaired, and conformed with the same module', () => {
    const file = (rows) => Buffer.from(`Titel\nid;ort;kg\n;;kg\n${rows}\nSumme;;\n`, 'latin1');
    run(
      'infer -o m.mjs --encoding latin1 --header-row 2 --skip-rows 1 --skip-footer 1',
      file('1;Köln;1,5'),
    );
    expect(
      run('conform m.mjs --rejects-csv bad.csv', file('1;A;1\nx;Müll;-1.234\n3;=1+1;y')).status,
    ).toBe(1);
    expect(text('bad.csv')).toBe(
      [
        '\ufeffid;ort;kg;structable_line;structable_causes',
        'x;Müll;-1.234;5;"id: expected an integer, got ""x"""',
        `3;'=1+1;y;6;"kg: expected a number, got ""y"""\n`,
      ].join('\n'),
    );
    save(
      'bad.csv',
      text('bad.csv').replace('\ufeff', '').replace('x;', '2;').replace(';y;', ';7;'),
    );
    expect(run('conform m.mjs bad.csv --strict --skip-footer 1')).toEqual({
      status: 0,
      stdout: '{"id":2,"ort":"Müll","kg":-1234}\n{"id":3,"ort":"=1+1","kg":7}\n',
      stderr: '2 records: 2 good, 0 rejected\n',
    });
  });

  test('it carries the notations that only the good rows have shown', () => {
    save('m.mjs', moduleOf("s.int('id'), s.date('day'), s.num('kg')"));
    run('conform m.mjs --rejects-csv bad.csv', 'id|day|kg\n1|28/04/2024|1,5\nx|03/04/2024|1.234\n');
    const repaired = text('bad.csv').replace('x|', '2|');
    expect(run('conform m.mjs', repaired).stdout).toBe('{"id":2,"day":"2024-04-03","kg":1234}\n');
  });

  test.each([
    ['1,Ann', '1,Ann,,'],
    ['1,Lee, Bo,x', '1,Lee,Bo,'],
    ['1,"a"b,x', '1,"""a""b",x,'],
    ['1,K\xf6ln,x', '1,K\ufffdln,x,'],
    ['id,a,b', 'id,a,b,'],
  ])('the malformed row %j is rejected again until it is edited', (row, cells) => {
    save('m.mjs', moduleOf("s.str('id'), s.str('a'), s.str('b')"));
    run('conform m.mjs --rejects-csv bad.csv', Buffer.from(`id,a,b\n${row}\n`, 'latin1'));
    const [, line] = text('bad.csv').split('\n');
    expect(line).toMatch(new RegExp(`^${cells}2,.*Original row`));
    expect(run('conform m.mjs bad.csv --rejects-csv worse.csv').stderr).toContain(
      'may not have been repaired',
    );
    expect(run('conform m.mjs worse.csv').status).toBe(1);
    expect(text('worse.csv').split('\n')[0]).toBe('\ufeffid,a,b,structable_line,structable_causes');
    expect(run('conform m.mjs', text('bad.csv').replace(`\n${cells}`, '\n1,a,b,')).stdout).toBe(
      '{"id":"1","a":"a","b":"b"}\n',
    );
  });

  test('what a spreadsheet rewrites is no repair, but emptying the causes is', () => {
    save('m.mjs', moduleOf("s.date('day'), s.num('price'), s.int('qty')"));
    run('conform m.mjs --rejects-csv bad.csv', 'day,price,qty\n2024-01-15,12,50,3\n');
    const saved = text('bad.csv').replace('\n2024-01-15,12,', '\n1/15/2024,12.0,');
    expect(run('conform m.mjs', saved).status).toBe(1);
    expect(run('conform m.mjs', saved.replace(/,"the row.*/, ',')).status).toBe(0);
  });

  test('bytes that could not be decoded must be repaired too', () => {
    save('m.mjs', moduleOf("s.int('id'), s.str('a')"));
    run('conform m.mjs --rejects-csv bad.csv', Buffer.from('id,a\nx,Köln\n', 'latin1'));
    expect(run('conform m.mjs', text('bad.csv').replace('\nx,', '\n1,')).status).toBe(1);
  });

  test('a value of nulls stays one, though it is escaped', () => {
    save('m.mjs', moduleOf("s.int('id'), s.str('a', { maybe: true })"));
    run('conform m.mjs --nulls=-NaN --rejects-csv bad.csv', 'id,a\nx,-NaN\n');
    const repaired = text('bad.csv').replace("x,'-NaN", "1,'-NaN");
    expect(run('conform m.mjs --nulls=-NaN', repaired).stdout).toBe('{"id":1,"a":null}\n');
  });

  test('a dump with no header or quotes gets both', () => {
    save('m.mjs', moduleOf("s.int('id'), s.str('a'), s.str('b', { maybe: true })"));
    const flags =
      '--no-header --no-quote --escape \\ --nulls \\N --delimiter tab --no-escape-formulas';
    run(`conform m.mjs ${flags} --rejects-csv bad.csv`, `x\t'=a\\n"b\t\\N\n`);
    expect(run(`conform m.mjs ${flags}`, text('bad.csv').replace('x\t', '1\t')).stdout).toBe(
      `{"id":1,"a":"'=a\\n\\"b","b":null}\n`,
    );
  });

  test('duplicates and unwritable records keep their cells', () => {
    save('m.mjs', moduleOf("s.int('id'), s.str('a')"));
    run(
      'conform m.mjs --unique id --to csv --out-no-quote --rejects-csv bad.csv',
      'id,a\n1,x\n1,y\n2,"p,q"\n',
    );
    expect(text('bad.csv')).toMatch(/\n1,y,3,.*line 2\n2,"p,q",4,.*--out-no-quote.*\n$/);
  });

  test('with no rejects it is a header, and several inputs must have the same columns', () => {
    save('m.mjs', moduleOf("s.int('id')"));
    save('a.csv', 'id,n\nx,1\n');
    save('b.csv', 'n;id\n2;y\n');
    expect(run('conform m.mjs --rejects-csv bad.csv', 'id\n1\n').status).toBe(0);
    expect(run('conform m.mjs bad.csv').stderr).toBe('0 records: 0 good, 0 rejected\n');
    run('conform m.mjs a.csv b.csv --rejects-csv bad.csv');
    expect(text('bad.csv')).toMatch(/\nx,1,a.csv:2,.*\ny,2,b.csv:2,/);
    expect(run('conform m.mjs a.csv - --rejects-csv bad.csv', 'id\nz\n')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('conform it by itself'),
    });
    expect(run('conform m.mjs --rejects-csv bad.csv', '{"id":1}').stderr).toContain(
      'is for tables',
    );
  });
});
