// Installs the package outside the checkout, from a tarball and from git, and uses it there.
import { buildSync, transformSync } from 'esbuild';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { checkDeclarations } from './declarations.js';

const MAX_BUNDLE_BYTES = 30_000;

const [, example] = /```ts\n([^]*?)```/.exec(readFileSync('README.md', 'utf8'));
const promised = [...example.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line).join(' ');
const scratch = mkdtempSync(join(tmpdir(), 'structable-'));

function run(cwd, command, ...args) {
  return execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

function installAndRun(name, source, ...flags) {
  const app = join(scratch, name);
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "private": true }');
  run(app, 'npm', 'install', '--loglevel=error', ...flags, source, 'neverthrow');
  for (const [file, format] of [
    ['import.mjs', 'esm'],
    ['require.cjs', 'cjs'],
  ]) {
    writeFileSync(join(app, file), transformSync(example, { loader: 'ts', format }).code);
    assert.equal(run(app, process.execPath, file).trim().replace(/\s+/g, ' '), promised);
    console.log(`from ${name}: ${file} prints what the README says`);
  }
  assert.match(run(app, 'node_modules/.bin/structable', '--version'), /^\d+\.\d+\.\d+\n$/);
  return app;
}

function checkBundleSize(app) {
  const entryPoints = [join(app, 'import.mjs')];
  const [bundle] = buildSync({
    entryPoints,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  const { length } = gzipSync(bundle.contents);
  console.log(`bundled, minified and gzipped, it is ${length} bytes`);
  assert.ok(length <= MAX_BUNDLE_BYTES, `that is over ${MAX_BUNDLE_BYTES}`);
}

try {
  const tarball = run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch)
    .trim()
    .split('\n')
    .at(-1);
  checkBundleSize(installAndRun('tarball', join(scratch, tarball)));
  checkDeclarations(installAndRun('nested', join(scratch, tarball), '--install-strategy=nested'));
  installAndRun('git', `git+${pathToFileURL(process.cwd())}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
