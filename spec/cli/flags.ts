import { BAD, RECORD, run, save } from './process.js';

describe('flags', () => {
  test.each(['infer', 'conform', 'schema'])('%s has --help', (name) => {
    const { status, stdout } = run(`${name} --help`);
    expect(status).toBe(0);
    expect(stdout).toContain(`Usage\n  structable ${name} `);
  });

  test('a definition with a restricted field is a usage error', () => {
    save(
      'restricted.mjs',
      `import { str, structDef } from 'structable';
      export default structDef({ a: str({ views: ['admin'], restricted: true }) });`,
    );
    expect(run('conform restricted.mjs', 'a\nx\n')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('export view(shape, name) instead'),
    });
  });

  test.each([
    ['--at data.pages[1].rows', `{"data":{"pages":[0,{"rows":[${RECORD}]}]}}`],
    ['--delimiter tab', 'id\tname\tday\n1\tAnn\t2024-01-31'],
    ['--no-header', '1,Ann,2024-01-31'],
  ])('%s reads the input', (flags, input) => {
    expect(run(`conform def.mjs ${flags}`, input)).toMatchObject({
      status: 0,
      stdout: `${RECORD}\n`,
    });
  });

  test.each([
    ['--nulls NA,-', 'a,b\nNA,-', '{}\n'],
    ['--nulls a=NA', 'a,b\nNA,NA', '{"b":"NA"}\n'],
    ['', "a,b\n1,'=x", '{"a":1,"b":"=x"}\n'],
    ['--no-escape-formulas', "a,b\n1,'=x", `{"a":1,"b":"'=x"}\n`],
    ['--exact', '{"a":"1"}\n{"a":2}', '{"a":2}\n'],
    ['--unknown-keys keep', '{"c":1}', '{"c":1}\n'],
    ['--to csv --delimiter ; --no-header', '{"b":"x"}', ';x\n'],
    ['--to csv --no-escape-formulas', '{"a":1,"b":"=x"}', 'a,b\n1,=x\n'],
    ['--to csv --delimiter : --out-delimiter ;', 'a:b\n1:x', 'a;b\n1;x\n'],
    ['--to csv --out-decimal , --out-delimiter ;', 'a,b\n1.5,x', 'a;b\n1,5;x\n'],
  ])('%s changes the output', (flags, input, output) => {
    save(
      'a.ts',
      `import { num, str, structDef, type Shape } from 'structable';
      const optional = true as const;
      export default structDef(num('a', { optional }), str('b', { optional })) satisfies Shape;`,
    );
    expect(run(`conform a.ts ${flags}`, input).stdout).toBe(output);
  });

  test('the summary lists the most common causes by field', () => {
    const input = [BAD, BAD.replace('"x"', '"y"'), '{"id":1,"day":"2024-01-31"}', RECORD].join(
      '\n',
    );
    expect(run('conform def.mjs', input).stderr).toMatch(
      /Most common causes:\n {2}2 {2}id: expected an integer\n {2}1 {2}name: missing.*\n4 records: 1 good, 3 rejected\n$/,
    );
  });
});
