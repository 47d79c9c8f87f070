// An ESLint rule against import cycles. Unlike the published ones, it follows type imports too.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import ts from 'typescript';

const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    const paths = importedFiles
      .filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => resolve(dirname(file), fileName.replace(/\.js$/, '.ts')));
    known.set(file, paths.filter(existsSync));
  }
  return known.get(file);
}

/** The shortest chain of imports that leads from a file back to it, if there is one. */
function cycleThrough(start) {
  const chains = new Map(importsOf(start).map((file) => [file, [start, file]]));
  for (const [file, chain] of chains) {
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return chains.get(start);
}

export default {
  create: (context) => ({
    Program(node) {
      const names = cycleThrough(context.filename)?.map((file) => basename(file));
      if (names) context.report({ node, message: `Import cycle: ${names.join(' → ')}` });
    },
  }),
};
