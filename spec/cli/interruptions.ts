import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { at, folder, packed, RECORD, run, save, start, text } from './process.js';

const LINE = `${RECORD}\n`;

/** The arguments of `bash` for a script in which `"$@"` is the command. */
const script = (source) => ['-c', source, 'bash', process.execPath, packed.command];

test.each([
  ['conform', 'conform def.mjs -o out.js'],
  ['infer', 'infer -o out.js'],
])('Ctrl-C on a pipeline into %s leaves the old file', async (_, args) => {
  for (let round = 0; round < 4; round++) {
    save('out.js', 'old');
    const source = `yes '${RECORD}' | "$@" ${args} --quiet`;
    const shell = spawn('bash', script(source), { cwd: folder, detached: true });
    while (!fs.readdirSync(folder).some((name) => name.endsWith('.tmp'))) await setTimeout(10);
    await setTimeout(50);
    process.kill(-shell.pid, 'SIGINT');
    await once(shell, 'close');
    expect([text('out.js'), fs.readdirSync(folder).sort()]).toEqual(['old', ['def.mjs', 'out.js']]);
  }
});

test.each([
  'conform def.mjs in.ndjson > out',
  'conform def.mjs in.ndjson -o /dev/stdout > out',
  'conform def.mjs in.ndjson -o out',
  'conform def.mjs bad.ndjson --quiet -o /dev/null --rejects - > out',
  'conform --help > out',
])('a short write is status 2: %s', (args) => {
  save('in.ndjson', LINE.repeat(100));
  save('bad.ndjson', '{}\n'.repeat(20));
  const source = `trap '' XFSZ; ulimit -f 1; "$@" ${args}`;
  const { status, stderr } = spawnSync('bash', script(source), { cwd: folder, encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/cannot write .*file too large\n$/)]);
});

describe('a .gz input', () => {
  const member = gzipSync(LINE.repeat(3000));

  test.each([1, 512, 2 ** 20 - member.length, 2 ** 21])(
    'may have %i zeros after each member',
    (count) => {
      const padded = [member, Buffer.alloc(count)];
      save('in.ndjson.gz', Buffer.concat([...padded, ...padded, member, ...padded]));
      expect(run('conform def.mjs in.ndjson.gz')).toMatchObject({
        status: 0,
        stdout: LINE.repeat(12_000),
      });
    },
  );

  test.each([
    ['no bytes', Buffer.alloc(0)],
    ['one byte', member.subarray(0, 1)],
    ['only zeros', Buffer.alloc(4096)],
    ['text after its zeros', Buffer.concat([member, Buffer.alloc(8), Buffer.from(LINE)])],
    [
      'half a member after its zeros',
      Buffer.concat([member, Buffer.alloc(8), member.subarray(0, 30)]),
    ],
  ])('that has %s is damaged', (_, bytes) => {
    save('in.ndjson.gz', bytes);
    save('out.ndjson', 'old');
    expect([run('conform def.mjs in.ndjson.gz -o out.ndjson').status, text('out.ndjson')]).toEqual([
      2,
      'old',
    ]);
  });
});

test('a fatal error on a named pipe ends the command while the writer is still open', async () => {
  execFileSync('mkfifo', [at('pipe')]);
  const child = start('pipe', '--from', 'json');
  const writer = await fs.promises.open(at('pipe'), 'w');
  await writer.write(`[${RECORD}] more`);
  expect(await once(child, 'exit')).toEqual([2, null]);
  await writer.close();
});

test('a pipe that is given by path is read to its end', () => {
  save('in.ndjson', LINE.repeat(5000));
  const source = '"$@" conform def.mjs <(cat in.ndjson) <(gzip < in.ndjson)';
  const { status, stdout } = spawnSync('bash', script(source), { cwd: folder, encoding: 'utf8' });
  expect([status, stdout]).toEqual([0, LINE.repeat(10_000)]);
});

test('the command shows what a check threw, and keeps the sign of zero', () => {
  save(
    'db.mjs',
    `import { json, num, structDef } from 'structable';
    const check = (n) => { if (n) throw new Error('ECONNREFUSED'); return true; };
    export default structDef(num('n', { check }), json('j'));`,
  );
  expect(run('conform db.mjs', '{"n":-0,"j":[-0]}\n{"n":1,"j":0}\n')).toMatchObject({
    stdout: '{"n":-0,"j":[-0]}\n',
    stderr: expect.stringContaining('check threw; ECONNREFUSED'),
  });
});
