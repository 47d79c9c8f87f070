import { transformSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from './tarball.js';

const [, source] = /```ts\n([^]*?)```/.exec(readFileSync(join(REPOSITORY, 'README.md'), 'utf8'));

/** The README's first example, as JavaScript. */
export const EXAMPLE = transformSync(source, { loader: 'ts' }).code;

/** The lines that the README says it prints. */
export const PROMISED = [...source.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
