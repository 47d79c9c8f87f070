import fc from 'fast-check';
import * as fs from 'node:fs';
import { changedFiles, differences } from '../laws/changed-files.js';
import { at, run, save, text } from './process.js';

describe("a module's readOptions", () => {
  test('every cell of a changed file arrives, or the status is not 0, or the summary names it', () => {
    for (const { first, second, rows, dropped } of fc.sample(changedFiles, {
      seed: 3,
      numRuns: 14,
    })) {
      expect(run('infer -o m.mjs', first).status).toBe(0);
      const { status, stdout, stderr } = run('conform m.mjs', second);
      if (status !== 0) continue;
      const records = stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
      expect(rows.map((row, index) => differences(row, records[index]))).toEqual(
        rows.map(() => []),
      );
      expect(stderr.includes(`Absent columns: '${dropped}'`)).toBe(dropped !== undefined);
    }
  });

  test('they apply with no flag, and a flag overrides one', () => {
    const file = (row) => Buffer.from(`plz;day;ort\n${row}\nSumme;;\n`, 'latin1');
    run('infer -o m.ts --encoding latin1 --skip-footer 1', file('10115;28/02/2024;Köln'));
    const conform = (flags, row) => run(`conform m.ts ${flags}`, file(row));
    expect(conform('', '1;01/03/2024;ö').stdout).toBe('{"plz":1,"day":"2024-03-01","ort":"ö"}\n');
    for (const flags of ['--date-order mdy', '--date-order day=mdy', '--locale en-US']) {
      expect(conform(flags, '1;01/03/2024;ö').stdout).toContain('2024-01-03');
    }
    expect(conform('', '01067;01/03/2024;x').status).toBe(1);
    expect(conform('--no-lossless', '01067;01/03/2024;x').stdout).toContain('1067');
    const wider = 'plz;day;ort;x\n1;01/03/2024;a;b\nSumme;;;\n';
    expect(run('conform m.ts', wider)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--unknown-keys'),
    });
    expect(run('conform m.ts --unknown-keys strip', wider).stderr).toContain(
      "Ignored columns: 'x'",
    );
  });

  test('the advice about a word for no value leaves that word alone in other columns', () => {
    run('infer -o m.mjs', 'country,gdp\nDE,1\n');
    const file = 'country,gdp\nNA,NA\n';
    expect(run('conform m.mjs', file).stderr).toContain("--nulls 'gdp=NA'");
    // The two forms of the flag cannot be mixed.
    expect(run('conform m.mjs --nulls NULL', file).stderr).toContain("--nulls 'NA'");
  });

  test('a flag for one column leaves the others as they are', () => {
    run('infer -o m.mjs', 'a,b\n28/02/2024,02/28/2024\n');
    const { stdout } = run('conform m.mjs --date-order b=dmy', 'a,b\n01/03/2024,01/03/2024\n');
    expect(stdout).toBe('{"a":"2024-03-01","b":"2024-03-01"}\n');
  });

  test('so it does if the module has one value for all columns', () => {
    run('infer -o m.mjs --nulls NA', 'a,b\nNA,NA\nx,1\n');
    expect(run('conform m.mjs --nulls b=-', 'a,b\nNA,-\n').stdout).toBe('{}\n');
  });

  test('they do not apply to the output', () => {
    run('infer -o m.mjs', 'a;b\n1,5;x\n');
    expect(run('conform m.mjs --to csv', 'a;b\n2,5;x\n').stdout).toBe('a,b\n2.5,x\n');
  });

  test("at and --from choose the format, unless a file's name does", () => {
    run('infer --at rows -o at.mjs', '{"rows":[{"a":1}]}');
    save('clean.ndjson', '{"a":3}\n');
    expect(run('conform at.mjs - clean.ndjson', '{"rows":[{"a":2}]}').stdout).toBe(
      '{"a":2}\n{"a":3}\n',
    );
    run('infer --from csv -o csv.mjs', '{a},b\n1,2\n');
    expect(run('conform csv.mjs', '{a},b\n3,4\n').stdout).toBe('{"{a}":3,"b":4}\n');
  });

  test('wrong ones are refused, and a module with none is lenient unless --lossless is given', () => {
    save(
      'wrong.mjs',
      "export { default } from './def.mjs'; export const readOptions = { skipFoter: 1 };",
    );
    expect(run('conform wrong.mjs').stderr).toContain(
      "readOptions in wrong.mjs: unknown option 'skipFoter'",
    );
    const file = 'id,name,day\n007,A,2024-01-31\n';
    expect([
      run('conform def.mjs', file).status,
      run('conform def.mjs --lossless', file).status,
    ]).toEqual([0, 1]);
  });

  test('infer keeps a file that differs', () => {
    expect(run('infer -o m.ts', 'a\n1\n').stderr).toBe('');
    expect(run('infer -o m.ts', 'a\n1\n').stderr).toBe('');
    expect(fs.existsSync(at('m.ts.bak'))).toBe(false);
    save('m.ts', 'edited');
    expect(run('infer -o m.ts', 'a\n1\n').stderr).toContain('m.ts.bak');
    expect([text('m.ts.bak'), text('m.ts')]).toEqual([
      'edited',
      expect.stringContaining('structDef'),
    ]);
  });

  test('inferred events go to CSV, with its flags, and come back', () => {
    const events =
      '{"type":"a","x":1}\n{"type":"a","x":2}\n{"type":"b","y":"p"}\n{"type":"b","y":"q"}\n';
    run('infer -o m.mjs', events);
    const { stdout } = run('conform m.mjs --to csv --out-bom --out-line-end crlf', events);
    expect(stdout).toBe('\ufefftype,x,y\r\na,1,\r\na,2,\r\nb,,p\r\nb,,q\r\n');
    expect(run('conform m.mjs', stdout).stdout).toBe(events);
  });
});

test('the options of withOptions apply, unless a flag overrides them', () => {
  save(
    'kept.js',
    `import { int, structDef, withOptions } from 'structable';
    export default withOptions(structDef(int('n')), { coerce: false, unknownKeys: 'keep' });`,
  );
  const input = '{"n":1,"x":2}\n{"n":"1"}';
  expect(run('conform kept.js', input)).toMatchObject({ status: 1, stdout: '{"n":1,"x":2}\n' });
  expect(run('conform kept.js --unknown-keys strip', input).stdout).toBe('{"n":1}\n');
});
