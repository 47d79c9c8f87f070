// Runs the packed command as a process, in a new folder for each test.
import { spawn, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { installPacked } from '../package/packed.js';

export const FIELDS = "int('id'), str('name'), date('day')";
export const CSV = 'ID;Name;Day\n1;Ann;31.01.2024\n';
export const RECORD = '{"id":1,"name":"Ann","day":"2024-01-31"}';
export const BAD = '{"id":"x","name":"Bo","day":"2024-01-31"}';

export let packed;
export let folder;
export const at = (name) => join(folder, name);
export const text = (name) => fs.readFileSync(at(name), 'utf8');
export const save = (name, content) => fs.writeFileSync(at(name), content);

beforeAll(() => {
  packed = installPacked();
});
afterAll(() => fs.rmSync(packed.app, { recursive: true }));
beforeEach(() => {
  folder = fs.mkdtempSync(join(packed.app, 'work '));
  save(
    'def.mjs',
    `import { date, int, str, structDef } from 'structable'; export default structDef(${FIELDS});`,
  );
});

export function run(args, input: string | Buffer = '', spawnOptions = {}) {
  const words = [packed.command, ...args.split(' ').filter(Boolean)];
  const options = { cwd: folder, input, encoding: 'utf8', ...spawnOptions } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, words, options);
  return { status, stdout, stderr };
}

export function start(...args) {
  const child = spawn(process.execPath, [packed.command, 'conform', 'def.mjs', ...args], {
    cwd: folder,
  });
  // It may end before it has read all.
  child.stdin.on('error', () => undefined);
  return child;
}
