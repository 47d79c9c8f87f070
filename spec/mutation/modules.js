// Loads the library, as one bundle, and the specs. Each is compiled once in a process.
import { buildSync, transformSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix, resolve } from 'node:path';
import { compileFunction } from 'node:vm';

const OUTPUT = {
  format: 'cjs',
  target: 'es2022',
  supported: { 'dynamic-import': false },
  keepNames: true,
};

const requirePackage = createRequire(resolve('package.json'));
const compiled = new Map();

function evaluate(filename, toCode, require) {
  if (!compiled.has(filename)) {
    const code = `'use strict';${toCode()}`;
    compiled.set(filename, compileFunction(code, ['module', 'require'], { filename }));
  }
  const module = {};
  compiled.get(filename)(module, require);
  return module.exports;
}

/** The bundle exports a function for each entry point, which evaluates only what that needs. */
function bundleLibrary() {
  const loaders = Object.keys(requirePackage('./package.json').exports)
    .filter((path) => path !== './package.json')
    .map((path) => posix.join('structable', path))
    .map((name) => `'${name}': () => require('${name}')`);
  return buildSync({
    ...OUTPUT,
    stdin: { contents: `module.exports = { ${loaders.join()} }`, resolveDir: '.' },
    bundle: true,
    write: false,
    platform: 'node',
    // These are large, or shared with the specs.
    external: ['neverthrow', 'date-fns', '@date-fns/*', 'fraction.js', '@zip.js/zip.js'],
  }).outputFiles[0].text;
}

/** A `require` of packages, with a new copy of the library. */
export function freshRequire() {
  const library = evaluate('library', bundleLibrary, requirePackage);
  return (name) => (Object.hasOwn(library, name) ? library[name]() : requirePackage(name));
}

/** Evaluates a file of `spec/` and the files that it imports. They get packages from `require`. */
export function loadSpec(path, require, loaded = new Map()) {
  if (!loaded.has(path)) {
    const toCode = () =>
      transformSync(readFileSync(path, 'utf8'), { ...OUTPUT, loader: 'ts' }).code;
    const requireAny = (name) =>
      name.startsWith('.')
        ? loadSpec(posix.join(path, '..', name).replace(/\.js$/, '.ts'), require, loaded)
        : require(name);
    loaded.set(path, evaluate(path, toCode, requireAny));
  }
  return loaded.get(path);
}
