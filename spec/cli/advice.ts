// Each test provokes a message, and then does what it advises.
import { gzipSync } from 'node:zlib';
import { BAD, CSV, RECORD, run, save, text } from './process.js';

const define = (shape: string) =>
  save('a.mjs', `import * as s from 'structable'; export default ${shape};`);

const INDENTED = JSON.stringify(JSON.parse(RECORD), undefined, 2);

const advises = (advice: string) => ({ stderr: expect.stringContaining(advice) });

describe('advice', () => {
  test('a data file in place of the definition says which comes first', () => {
    save('in.csv', CSV);
    expect(run('conform in.csv def.mjs')).toMatchObject(advises('name the definition first'));
    expect(run('conform def.mjs in.csv').status).toBe(0);
  });

  test.each([
    ['use --from json', `[\n${RECORD}\n]`, '--from ndjson', '--from json'],
    ['use --from json', `[${RECORD}]`, '--from ndjson', '--from json'],
    ['use --from json-seq', INDENTED, '--from ndjson', '--from json-seq'],
    ['use --from json-seq', INDENTED, '--from json', '--from json-seq'],
    ['use --from json', `[${RECORD}]`, '--from json-seq', '--from json'],
    ['use --from ndjson', RECORD, '--from json', '--from ndjson'],
    ['use --from ndjson or --from json', RECORD, '--from csv', '--from ndjson'],
    ['use --from ndjson', '', '', '--from ndjson'],
    ['is unknown; use --from', '\n'.repeat(200_000) + RECORD, '', '--from ndjson'],
    ['use --date-order dmy or mdy', 'id,name,day\n1,A,02/03/2024', '', '--date-order dmy'],
    ["use --date-order 'dmy'", 'id,name,day\n1,A,31/01/2024', '--locale en-US', '--date-order dmy'],
    ["use --decimal '.' or ','", CSV.replace('\n1;', '\n1.000;'), '', '--decimal ,'],
    ['--delimiter', 'id:name:day\n1:Ann:2024-01-31', '', '--delimiter :'],
    ['--no-header', '1;Ann;31.01.2024', '', '--no-header'],
    ['use --no-quote', CSV.replace('Ann', '"A"nn'), '', '--no-quote'],
    [`use --quote "'"`, CSV.replace('Ann', "'A;nn'"), '', "--quote '"],
    ["use --escape '\\'", CSV.replace('Ann', '"A\\"nn"'), '', '--escape \\'],
    ["use --comment '#'", `# ${CSV}`, '', '--comment #'],
    ['use --skip-rows', CSV.replace('\n', '\nnumber;text;day\n'), '', '--skip-rows 1'],
    ['use --skip-footer', `${CSV}Total;;\n`, '', '--skip-footer 1'],
    ['use --short-rows fill', 'id,day,name\n1,2024-01-31', '', '--short-rows fill'],
    ["use --encoding 'utf-16le'", Buffer.from(CSV, 'utf16le'), '', '--encoding utf-16le'],
    [
      "use --encoding, such as 'windows-1252'",
      Buffer.from(CSV.replace('Ann', 'Zoë'), 'latin1'),
      '',
      '--encoding windows-1252',
    ],
    [
      'check --encoding',
      Buffer.from(CSV.replace('Ann', 'Zoë'), 'latin1'),
      '--encoding utf-8',
      '--encoding windows-1252',
    ],
    [
      "use --locale 'fa-IR-u-ca-gregory'",
      'id,name,day\n1,A,1402/10/14',
      '--locale fa-IR',
      '--locale fa-IR-u-ca-gregory',
    ],
  ])('on a flag works: %s (%#)', (advice, input, before, after) => {
    expect(run(`conform def.mjs ${before}`, input)).toMatchObject(advises(advice));
    expect(run(`conform def.mjs ${after}`, input).status).toBe(0);
  });

  test.each([['run gunzip on it first', gzipSync(gzipSync(CSV)), gzipSync(CSV)]])(
    'on the input works: %s',
    (advice, before, after) => {
      expect(run('conform def.mjs', before)).toMatchObject(advises(advice));
      expect(run('conform def.mjs', after)).toMatchObject({ status: 0, stdout: `${RECORD}\n` });
    },
  );

  const LONG = `"${'x'.repeat(2 ** 24)}"`;
  const DEEP = '['.repeat(300) + ']'.repeat(300);
  test.each([
    ['--at', 's.int()', '{"a":[1]}', 'json', '--at a'],
    ['--at', 's.int()', '{\n"a":[\n1]}', 'ndjson', '--at a'],
    [
      "--nulls 'a=N/A'",
      "s.structDef(s.int('a', { optional: true }))",
      'a\nN/A',
      'csv',
      '--nulls a=N/A',
    ],
    ['--max-record-bytes', 's.str()', LONG, 'ndjson', '--from ndjson --max-record-bytes 20000000'],
    ['raise --max-depth', 's.json()', DEEP, 'ndjson', '--from ndjson --max-depth 400'],
  ])('on an option names its flag: %s (%#)', (advice, shape, input, format, flags) => {
    define(shape);
    expect(run(`conform a.mjs --from ${format}`, input)).toMatchObject(advises(advice));
    expect(run(`conform a.mjs ${flags} -o out`, input).status).toBe(0);
  });

  test.each([
    [
      'or use --to json-schema',
      "s.structDef(s.date('a'))",
      '',
      'schema a.mjs --to jtd',
      'schema a.mjs --to json-schema',
    ],
    [
      'or use --to ndjson',
      "s.structDef(s.str('a', { optional: true }))",
      '{}',
      'conform a.mjs --to csv',
      'conform a.mjs --to ndjson',
    ],
    ['read as CSV (see --from)', 's.int()', '1', 'conform a.mjs', 'conform a.mjs --from ndjson'],
    ['is CSV (see --to)', 's.int()', '[1]', 'conform a.mjs --to csv', 'conform a.mjs --to json'],
  ])('on a format works: %s', (advice, shape, input, before, after) => {
    define(shape);
    expect(run(before, input)).toMatchObject(advises(advice));
    expect(run(after, input).status).toBe(0);
  });

  test.each([
    [
      'use checkAsync on a field\n',
      'conform a.mjs --from ndjson',
      's.int({ check: async () => true })',
      's.int({ checkAsync: async () => true })',
    ],
    [
      'such as -2147483648 and 2147483647',
      'schema a.mjs --to jtd',
      's.int()',
      's.int({ min: -2147483648, max: 2147483647 })',
    ],
  ])('on the definition works: %s', (advice, args, before, after) => {
    define(before);
    expect(run(args, '1')).toMatchObject(advises(advice));
    define(after);
    expect(run(args, '1').status).toBe(0);
  });

  test.each([
    ['so use bigint', 's.int()', { type: 'integer' }, '9007199254740993'],
    ['so use rat or bigint', 's.num()', { type: 'number' }, '1e400'],
    ['unixSeconds', 's.datetime()', { type: 'string', format: 'date-time' }, '1700000000'],
  ])('on a field is left out for a schema file: %s', (advice, shape, schema, input) => {
    define(shape);
    save(
      'a.json',
      JSON.stringify({ $schema: 'http://json-schema.org/draft-07/schema#', ...schema }),
    );
    expect(run('conform a.mjs --from ndjson', input)).toMatchObject(advises(advice));
    const { status, stderr } = run('conform a.json --from ndjson', input);
    expect([status, stderr]).toEqual([1, expect.not.stringContaining(advice)]);
  });

  test('on a JSON Type Definition that is not UTF-8 names no option', () => {
    const jtd = '{"enum":["é"]}';
    save('a.json', Buffer.from(jtd, 'latin1'));
    expect(run('schema a.json').stderr).toMatch(/not valid UTF-8; save it as UTF-8\n$/);
    save('a.json', jtd);
    expect(run('schema a.json').status).toBe(0);
  });

  test('on an empty file does not change the format of the other inputs', () => {
    save('a.csv', CSV);
    save('empty', '');
    expect(run('conform def.mjs a.csv empty')).toMatchObject(advises('leave it out'));
  });

  test('in the rejects is that of the command too', () => {
    run('conform def.mjs --from ndjson --rejects bad', `[${BAD}]`);
    expect(JSON.parse(text('bad')).issues[0].message).toMatch(/use --from json$/);
  });

  test.each([
    'please check the option locale in your profile',
    'use readNdjson; raise maxRecordBytes, or give the field a format',
  ])('is not looked for in the message %j', (message) => {
    define(`s.int({ check: () => '${message}' })`);
    const { stderr } = run('conform a.mjs --from ndjson --rejects bad', '1');
    expect(stderr).toBe(
      `stdin:1: ${message}\nMost common causes:\n  1  ${message}\n1 record: 0 good, 1 rejected\n`,
    );
    expect(JSON.parse(text('bad')).issues[0].message).toBe(message);
    define(`(() => { throw new Error('${message}'); })()`);
    expect(run('schema a.mjs')).toMatchObject(advises(`: ${message}\n`));
  });

  test('on a record that cannot be written names the output flag', () => {
    define("s.structDef(s.str('a'))");
    const args = 'conform a.mjs --from ndjson --to csv --out-no-quote';
    expect(run(args, '{"a":"x,y"}')).toMatchObject(
      advises('leave out --out-no-quote, or use --out-escape'),
    );
    expect(run(`${args} --out-escape \\`, '{"a":"x,y"}').status).toBe(0);
  });

  test("of a user's own check is printed as it is", () => {
    define("s.int({ check: () => 'give at least 2' })");
    expect(run('conform a.mjs --from ndjson', '1')).toMatchObject(advises(': give at least 2\n'));
  });
});
