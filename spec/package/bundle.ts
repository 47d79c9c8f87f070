import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';

/** The first TypeScript block of the README. */
export const README_EXAMPLE = /```ts\n([^]*?)```/.exec(readFileSync('README.md', 'utf8'))[1];

/** A program with the library's source and its dependencies, as one script. */
export function bundle(contents, options = {}) {
  const { outputFiles } = buildSync({
    stdin: { contents, loader: 'ts', resolveDir: process.cwd() },
    bundle: true,
    format: 'esm',
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}
