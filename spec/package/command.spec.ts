import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import {
  at,
  BAD,
  CSV,
  FIELDS,
  folder,
  packed,
  RECORD,
  run,
  save,
  start,
  text,
} from '../cli/process.js';
// Not specs of their own: each would rebuild dist/ while another is packing it.
import '../cli/advice.js';
import '../cli/drift.js';
import '../cli/flags.js';
import '../cli/infer.js';
import '../cli/interruptions.js';
import '../cli/json-layouts.js';
import '../cli/ndjson-bytes.js';
import '../cli/outages.js';
import '../cli/output-files.js';
import '../cli/read-options.js';
import '../cli/rejects-table.js';
import '../cli/schema-files.js';
import '../cli/stored-0.3.js';
import '../cli/workbooks.js';

test('--help has examples, and --version the version', () => {
  expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples') });
  expect(run('--version').stdout).toBe(`${packed.manifest.version}\n`);
});

test.each([
  ['a.CSV', CSV],
  ['a.jsonl', `${RECORD}\n`],
  ['a.json', `[${RECORD}]`],
  ['a.csv.gz', gzipSync(CSV)],
  ['a.txt', Buffer.from(`\ufeff \n[${RECORD}]`, 'utf16le')],
])('%s is known by its name, and by its first bytes', (name, content) => {
  save(name, content);
  const expected = { status: 0, stdout: `${RECORD}\n`, stderr: '1 record: 1 good, 0 rejected\n' };
  expect(run(`conform def.mjs ${name}`)).toEqual(expected);
  expect(run('conform def.mjs', content)).toEqual(expected);
});

test('several inputs make one output, whose format its name gives', () => {
  save('a.csv', CSV);
  for (const name of ['out.json', 'out.tsv', 'out.csv.gz']) {
    expect(run(`conform def.mjs a.csv - --quiet -o ${name}`, RECORD)).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    });
  }
  expect(text('out.json')).toBe(`[\n${RECORD},\n${RECORD}\n]\n`);
  expect(text('out.tsv')).toBe(`id\tname\tday\n${'1\tAnn\t2024-01-31\n'.repeat(2)}`);
  expect(String(gunzipSync(fs.readFileSync(at('out.csv.gz'))))).toBe(
    text('out.tsv').replaceAll('\t', ','),
  );
});

test('--from, --to, --locale and --encoding are heeded', () => {
  save('a.json', Buffer.from('id,name,day\n1,Zoë,02/03/2024', 'latin1'));
  const { stdout } = run(
    'conform def.mjs a.json --from csv --to csv --locale en-GB --encoding cp1252',
  );
  expect(stdout).toBe('id,name,day\n1,Zoë,2024-03-02\n');
});

test('bad records go to standard error and to --rejects', () => {
  save('a.ndjson', `${RECORD}\n\n${BAD}\n`);
  expect(run('conform def.mjs a.ndjson --rejects bad.ndjson')).toEqual({
    status: 1,
    stdout: `${RECORD}\n`,
    stderr:
      'a.ndjson:3: id: expected an integer, got "x"\n' +
      'Most common causes:\n  1  id: expected an integer\n2 records: 1 good, 1 rejected\n',
  });
  expect(JSON.parse(text('bad.ndjson'))).toMatchObject({
    file: 'a.ndjson',
    record: 2,
    line: 3,
    text: BAD,
    issues: [{ code: 'type', path: ['id'] }],
  });
});

test('--quiet keeps the issues, unless they go to a file', () => {
  expect(run('conform def.mjs --quiet', BAD).stderr).toMatch(/^stdin:1: id: .*\n$/);
  expect(run('conform def.mjs --quiet --rejects bad', BAD).stderr).toBe('');
});

test('a record that the output cannot hold is a reject', () => {
  const record = RECORD.replace('Ann', '\\ud83d');
  expect(run('conform def.mjs --to csv --rejects bad', record)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^stdin:1: name: contains half/),
  });
  expect(JSON.parse(text('bad')).text).toBe(record);
});

test('--strict rejects unknown keys, and control characters are escaped', () => {
  save('\x1b.ndjson', RECORD.replace('{', '{"\\u001b[2J\\u009b":1,'));
  expect(run('conform def.mjs \x1b.ndjson').status).toBe(0);
  const { status, stderr } = run('conform def.mjs \x1b.ndjson --strict');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^\\u001b.ndjson:1: .*unknown key/)]);
  expect(stderr.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('a definition may be a named export, of CommonJS too, whose module stays busy', () => {
  save(
    'two.cjs',
    `const { date, int, str, structDef } = require('structable');
    setInterval(() => {}, 1000);
    module.exports = { A: structDef(${FIELDS}), B: int() };`,
  );
  expect(run('conform two.cjs#A', CSV).stdout).toBe(`${RECORD}\n`);
  expect(run('conform two.cjs').stderr).toContain("followed by one of 'A', 'B'");
  expect(run('conform two.cjs#C').stderr).toContain("no shape 'C'");
  expect(run('conform two.cjs#B --to csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('structDef'),
  });
});

test.each([
  ['', 'a command is missing; see structable --help'],
  ['check def.mjs', "unknown command 'check'"],
  ['conform', 'the definition is missing'],
  ['conform def.mjs --form csv', "Unknown option '--form'; did you mean '--from'? See"],
  ['conform def.mjs --to xml', "--to must be 'ndjson' or 'json' or 'csv'"],
  ['conform def.mjs --locale klingon', '--locale must be'],
  ['conform def.mjs --skip-rows many', '--skip-rows must be'],
  ['conform def.mjs --quote x --no-quote', 'not both'],
  ['conform none.json', 'cannot read none.json'],
  ['schema def.mjs --to csv', "--to must be 'json-schema' or 'jtd'"],
  ['schema def.mjs --strict', 'schema has no option --strict'],
  ['schema def.mjs a.csv', 'schema does not accept input files'],
  ['schema def.mjs --to jtd', 'def.mjs: id: JSON Type Definition has no integer'],
  ['conform none.mjs', 'cannot read none.mjs: no such file'],
  ['conform a.csv', 'a.csv is not a definition'],
  ['conform def.mjs a.csv none.csv', 'cannot read none.csv: no such file'],
  ['conform def.mjs .', 'folder'],
  ['conform def.mjs a.csv -o none/out', 'cannot write none/out: no such file'],
  ['conform def.mjs a.csv -o ./a.csv', '-o ./a.csv is also an input'],
  ['conform def.mjs a.csv --rejects link', '--rejects link is also an input'],
  ['conform def.mjs a.csv -o def.mjs', 'is also the definition'],
  ['conform def.mjs a.csv -o out --rejects ./out', 'is also the output'],
])('"%s" cannot run', (args, complaint) => {
  save('a.csv', CSV);
  fs.symlinkSync('a.csv', at('link'));
  expect(run(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(complaint) });
  expect(text('a.csv')).toBe(CSV);
});

describe('an earlier output', () => {
  beforeEach(() => fs.writeFileSync(at('out'), 'earlier', { mode: 0o600 }));
  const expectUntouched = () => {
    expect(text('out')).toBe('earlier');
    expect(fs.readdirSync(folder).sort()).toEqual(['def.mjs', 'out']);
  };

  test.each([
    [`[${RECORD},`, 'cut off'],
    [gzipSync(`${RECORD}\n`.repeat(9)).subarray(0, -9), 'unexpected end of file'],
    ['id,name,day\n1,A,02/03/2024\n', 'use --date-order'],
    ['id,name\n1,A\n', "'day' is missing"],
    [`${CSV}2;"B;1.1.2024\n3;C;1.1.2024\n`, 'never closed'],
    ['', 'stdin: it is empty'],
    [`[\n${RECORD}]\n[]`, 'use --from ndjson'],
  ])('stays when an input cannot be read to its end: %#', (input, cause) => {
    const result = run('conform def.mjs -o out --rejects bad', input);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    expectUntouched();
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGALRM'] as const)('stays at %s', async (signal) => {
    const child = start('-o', 'out');
    child.stdin.write(`${RECORD}\n${BAD}\n`);
    await once(child.stderr, 'data');
    expect(fs.readdirSync(folder)).toHaveLength(3);
    child.kill(signal);
    expect(await once(child, 'close')).toEqual([null, signal]);
    expectUntouched();
  });

  test('is replaced behind its link, and keeps its mode', () => {
    fs.symlinkSync('out', at('link'));
    run('conform def.mjs -o link', RECORD);
    expect([text('out'), fs.statSync(at('out')).mode & 0o777]).toEqual([`${RECORD}\n`, 0o600]);
  });
});

test.each([
  [
    "async () => void setTimeout(() => { throw new Error('late'); }) ?? new Promise(() => {})",
    'late',
  ],
  ['() => new Promise(() => {})', 'never settles'],
])('a definition that breaks down cannot run: %#', (check, complaint) => {
  save('a.mjs', `import { int } from 'structable'; export default int({ checkAsync: ${check} });`);
  expect(run('conform a.mjs --from ndjson', '1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(complaint),
  });
});

test('schema prints the JSON Schema of a definition', () => {
  expect(JSON.parse(run('schema def.mjs').stdout)).toMatchObject({
    type: 'object',
    required: ['id', 'name', 'day'],
  });
});

test('a JSON Type Definition is a definition', () => {
  const jtd = { properties: { id: { type: 'uint8' }, at: { type: 'timestamp' } } };
  save('a.json', `\ufeff${JSON.stringify(jtd)}`);
  expect(run('conform a.json --quiet', 'ID;At\n1;31.01.2024 8:15\n256;31.01.2024 8:15\n')).toEqual({
    status: 1,
    stdout: '{"id":1,"at":"2024-01-31T08:15:00.000Z"}\n',
    stderr: 'stdin:3: id: expected at most 255, got "256"\n',
  });
  expect(JSON.parse(run('schema a.json --to jtd').stdout)).toEqual(jtd);
  save('a.json', '{"type":"uint64"}');
  expect(run('conform a.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a.json is not a JSON Type Definition: type: '),
  });
});

test('a message keeps the data as it is', () => {
  expect(run('conform def.mjs', BAD.replace('x', 'use readNdjson')).stderr).toContain(
    '"use readNdjson"',
  );
});

test('-o /dev/stdout adds to the file that standard output is', () => {
  save('log', 'earlier\n');
  const log = fs.openSync(at('log'), 'a');
  const words = [packed.command, 'conform', 'def.mjs', '-o', '/dev/stdout'];
  spawnSync(process.execPath, words, { cwd: folder, input: RECORD, stdio: ['pipe', log, 'pipe'] });
  fs.closeSync(log);
  expect(text('log')).toBe(`earlier\n${RECORD}\n`);
});

test('a closed pipe for the rejects does not end the work', async () => {
  const child = start('-o', 'out', '--rejects', '-');
  child.stdout.destroy();
  child.stdin.end(`${BAD}\n${RECORD}\n`);
  await once(child, 'exit');
  expect(text('out')).toBe(`${RECORD}\n`);
});

test('a closed pipe ends it quietly', async () => {
  const child = start();
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdin.write(`${RECORD}\n`);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  await once(child.stdout, 'close');
  child.stdin.write(`${RECORD}\n`);
  expect([await once(child, 'close'), stderr]).toEqual([[0, null], '']);
});

// `script` of util-linux gives the command a terminal.
(process.platform === 'linux' ? describe : describe.skip)('a terminal', () => {
  function shown(environment) {
    save(
      'slow.mjs',
      `import { str, structDef } from 'structable';
      const checkAsync = () => new Promise((resolve) => setTimeout(resolve, 300, true));
      export default structDef(str('name', { checkAsync }));`,
    );
    save('a.csv', 'name\nA\x1b[2J\n');
    const line = '"$NODE" "$COMMAND" conform slow.mjs a.csv --to csv';
    const env = {
      PATH: process.env.PATH,
      NODE: process.execPath,
      COMMAND: packed.command,
      TERM: 'xterm',
      ...environment,
    };
    return spawnSync('script', ['-qec', line, '/dev/null'], { cwd: folder, env, encoding: 'utf8' })
      .stdout;
  }

  test('gets a progress line, colour, and no control character of the data', () => {
    const output = shown({});
    expect(output).toContain('0 records, 0 rejected, 0 per second, 100%');
    expect(output).toContain('\r\x1b[KA\\u001b[2J\r\n');
    expect(output).toContain('\x1b[32m1 good');
  });

  test('gets no colour under NO_COLOR', () => {
    const output = shown({ NO_COLOR: '1' });
    expect(output).toContain('1 record: 1 good, 0 rejected');
    expect(output.replaceAll('\x1b[K', '')).not.toContain('\x1b');
  });
});
