import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { at, BAD, folder, packed, RECORD, run, save, start, text } from './process.js';

const NOBODY = 65534;
const isRoot = process.getuid?.() === 0;
const testAsRoot = isRoot ? test : test.skip;

const listing = (name = '.') => fs.readdirSync(at(name)).sort();

/** Inflating stops at the end of the first member, which follows a header of ten bytes. */
const firstMember = (bytes: Buffer) => String(inflateRawSync(bytes.subarray(10)));

describe('a .gz output', () => {
  test('is one member, however many batches it has', () => {
    run('conform def.mjs --quiet -o out.gz --rejects bad.gz', `${RECORD}\n${BAD}\n`.repeat(5000));
    expect(firstMember(fs.readFileSync(at('out.gz')))).toBe(`${RECORD}\n`.repeat(5000));
    expect(firstMember(fs.readFileSync(at('bad.gz'))).match(/\n/g)).toHaveLength(5000);
  });

  test('is a valid file when it has no records', () => {
    run('conform def.mjs --rejects bad.gz', RECORD);
    expect(execFileSync('gunzip', ['-c', at('bad.gz')], { encoding: 'utf8' })).toBe('');
  });

  test('gives a named pipe the records before a failure', async () => {
    execFileSync('mkfifo', [at('pipe.gz')]);
    const child = start('-o', 'pipe.gz');
    child.stdin.end(`[${RECORD},`);
    const [bytes, [status]] = await Promise.all([
      fs.promises.readFile(at('pipe.gz')),
      once(child, 'exit'),
    ]);
    expect([firstMember(bytes), status]).toEqual([`${RECORD}\n`, 2]);
    expect(fs.statSync(at('pipe.gz')).isFIFO()).toBe(true);
  });
});

describe('when the output is closed before the end of the input', () => {
  async function runIntoHead() {
    const child = start('--rejects', 'bad', '--quiet');
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdin.write(`${BAD}\n${RECORD}\n`);
    await once(child.stdout, 'data');
    await once(child.stdout.destroy(), 'close');
    child.stdin.write(`${RECORD}\n`);
    const [status] = await once(child, 'close');
    return { status, stderr };
  }

  test('earlier rejects stay, and a message says so', async () => {
    save('bad', 'earlier');
    expect(await runIntoHead()).toEqual({
      status: 1,
      stderr: expect.stringContaining('--rejects file was not written'),
    });
    expect([text('bad'), listing()]).toEqual(['earlier', ['bad', 'def.mjs']]);
  });

  test('no partial file appears', async () => {
    await runIntoHead();
    expect(listing()).toEqual(['def.mjs']);
  });
});

describe.each([
  ['-o', RECORD],
  ['--rejects', BAD],
])('%s writes as the shell does', (flag, record) => {
  const WRITTEN = /^\{.*"2024-01-31.*\}\n$/;
  const write = (name: string) => run(`conform def.mjs ${flag} ${name}`, record);

  /** Root may write anything, so the definition gives its rights up, once all code is loaded. */
  function writeAsUser(name: string, input = record, temporary = 'tmp') {
    const drop = `process.setgroups([]); process.setgid(${NOBODY}); process.setuid(${NOBODY});`;
    save('user.mjs', `export { default } from './def.mjs'; ${isRoot ? drop : ''}`);
    const env = { ...process.env, TMPDIR: at(temporary) };
    return run(`conform user.mjs ${flag} ${name}`, input, { env });
  }

  function saveEarlier(name: string, mode: number, content = 'earlier') {
    save(name, content);
    fs.chmodSync(at(name), mode);
  }

  beforeEach(() => {
    fs.chmodSync(packed.app, 0o755);
    for (const name of ['tmp', 'sub']) fs.mkdirSync(at(name));
    for (const name of ['.', 'tmp', 'sub']) fs.chmodSync(at(name), 0o777);
  });
  afterEach(() => {
    fs.chmodSync(at('sub'), 0o777);
    const names = ['.', 'tmp', 'sub'].flatMap((name) => listing(name));
    expect(names.filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });

  test('a read-only file is refused', () => {
    saveEarlier('out', 0o444);
    if (isRoot) fs.chownSync(at('out'), NOBODY, NOBODY);
    expect(writeAsUser('out')).toEqual({
      status: 2,
      stdout: '',
      stderr: 'structable: cannot write out: permission denied\n',
    });
    expect(text('out')).toBe('earlier');
  });

  testAsRoot("another user's file is refused unless it is writable, and stays theirs", () => {
    saveEarlier('out', 0o644);
    expect([writeAsUser('out').status, text('out')]).toEqual([2, 'earlier']);
    fs.chmodSync(at('out'), 0o622);
    writeAsUser('out');
    expect(text('out')).toMatch(WRITTEN);
    expect(fs.statSync(at('out'))).toMatchObject({ uid: 0, gid: 0, mode: 0o100622 });
  });

  testAsRoot.each([
    ['root', write],
    ['a user outside the group', writeAsUser],
  ])('%s keeps the owner, group and mode', (_, writer) => {
    saveEarlier('out', 0o664);
    fs.chownSync(at('out'), NOBODY, 12345);
    writer('out');
    expect(text('out')).toMatch(WRITTEN);
    expect(fs.statSync(at('out'))).toMatchObject({ uid: NOBODY, gid: 12345, mode: 0o100664 });
  });

  test('a read-only folder allows a writable file, and no new one', () => {
    saveEarlier('sub/out', 0o666);
    fs.chmodSync(at('sub'), 0o555);
    expect(writeAsUser('sub/new').stderr).toContain('cannot write sub/new: permission denied');
    expect(writeAsUser('sub/out', record, 'absent').stderr).toContain('set TMPDIR');
    expect([writeAsUser('sub/out', `[${record},`).status, text('sub/out')]).toEqual([2, 'earlier']);
    writeAsUser('sub/out');
    expect(text('sub/out')).toMatch(WRITTEN);
  });

  test.each([1, 5000])('every hard link of a file of %i bytes sees the result', (size) => {
    save('out', '#'.repeat(size));
    fs.linkSync(at('out'), at('twin'));
    run(`conform def.mjs ${flag} out`, `[${record},`);
    expect(text('twin')).toBe('#'.repeat(size));
    write('out');
    expect(text('twin')).toMatch(WRITTEN);
  });

  test('a chain of dangling links gets its target, and stays a chain', () => {
    fs.mkdirSync(at('sub/deep'));
    fs.symlinkSync('sub/deep', at('shortcut'));
    fs.symlinkSync('shortcut/../second', at('first'));
    fs.symlinkSync('out', at('sub/second'));
    run(`conform def.mjs ${flag} first`, `[${record},`);
    expect(listing('sub')).toEqual(['deep', 'second']);
    write('first');
    expect(text('sub/out')).toMatch(WRITTEN);
    expect([fs.readlinkSync(at('first')), fs.readlinkSync(at('sub/second'))]).toEqual([
      'shortcut/../second',
      'out',
    ]);
  });

  test.each([
    ['link', 'too many symbolic links'],
    ['absent/out', 'no such file'],
    ['absent/', 'folder'],
    ['sub', 'directory'],
  ])('a link to %s is refused', (target, cause) => {
    fs.symlinkSync(target, at('link'));
    expect(write('link')).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    expect(fs.readlinkSync(at('link'))).toBe(target);
  });

  test('an inherited descriptor sees the result', () => {
    const fd = fs.openSync(at('out'), 'w+');
    run(`conform def.mjs ${flag} /dev/fd/3`, record, { stdio: ['pipe', 'pipe', 'pipe', fd] });
    expect(fs.readFileSync(fd, 'utf8')).toMatch(WRITTEN);
    fs.closeSync(fd);
  });

  test('a device is written, not replaced', () => {
    expect(writeAsUser('/dev/null').stderr).toContain('1 record');
  });
});

test('a dangling link and its target are one output', () => {
  fs.symlinkSync('out', at('link'));
  expect(run('conform def.mjs -o link --rejects out', RECORD)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is also the output'),
  });
});

test('an output that runs out of space leaves both earlier files', () => {
  for (const name of ['out', 'bad']) save(name, 'earlier');
  const words = [process.execPath, packed.command, 'conform', 'def.mjs'];
  const script = 'ulimit -f 2; exec "$@" -o out --rejects bad';
  const input = `${BAD}\n${`${RECORD}\n`.repeat(100)}`;
  const { stderr } = spawnSync('sh', ['-c', script, 'sh', ...words], { cwd: folder, input });
  expect(String(stderr)).toContain('cannot write out: file too large');
  expect([text('out'), text('bad')]).toEqual(['earlier', 'earlier']);
  expect(listing()).toEqual(['bad', 'def.mjs', 'out']);
});
