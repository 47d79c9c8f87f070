// Builds dist/: the same library for bundlers (esm), for Node's import (node) and for require
// (cjs).
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { minifyTemplates } from './minify-templates.js';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const { exports: entries, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });

// A file a module, so that bundlers drop the kinds that are not used. Checking the types
// would double the time of every install and test run, so `npm run check:types` does that.
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', '--noCheck'], {
  stdio: 'inherit',
});

minifyTemplates('dist/esm');

// Node takes about a millisecond to load each file, so for it they are joined into a few.
const { metafile } = buildSync({
  entryPoints: [
    ...Object.values(entries).flatMap((entry) => entry.import?.default ?? []),
    'dist/esm/cli/main.js',
  ],
  outdir: 'dist/node',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  target: 'es2022',
  // Joining turns each `const` into a `var`, which V8 must load. This inlines the numeric ones.
  minifySyntax: true,
  metafile: true,
});

rmSync('dist/esm/cli', { recursive: true });

// Without this one, an application's own jest could not load the package.
const commonJs = {
  outdir: 'dist/cjs',
  outbase: 'dist/node',
  format: 'cjs',
  platform: 'node',
  // Jest cannot run `import()`.
  supported: { 'dynamic-import': false },
};
const chunks = Object.entries(metafile.outputs)
  .filter(([, { entryPoint }]) => !entryPoint?.includes('/cli/'))
  .map(([path]) => path);
buildSync({ ...commonJs, entryPoints: chunks });

// These libraries are ESM only, so the one chunk that needs each gets a copy, with its licence.
for (const [chunk, library, licence] of [
  ['legacy-decoder', '@exodus/bytes', 'LICENSE'],
  ['workbook', 'saxen', '../LICENSE'],
]) {
  const licenceText = readFileSync(new URL(licence, import.meta.resolve(library)), 'utf8');
  buildSync({
    ...commonJs,
    entryPoints: chunks.filter((path) => path.includes(`/${chunk}-`)),
    bundle: true,
    external: [
      './chunk-*',
      ...Object.keys(dependencies).filter((name) => name !== library),
      'neverthrow',
    ],
    banner: { js: `/* Includes ${library}.\n\n${licenceText}*/` },
  });
}
cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !path.endsWith('.js') });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
