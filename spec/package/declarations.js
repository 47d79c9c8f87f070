// Compiles a library that exports inferred types, in an application where structable's own
// dependencies cannot be imported, as under pnpm. Every such type must have a name in structable.
import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

// A file for each, since the compiler finds names only through what a file imports.
const SOURCES = {
  struct: `
    import { date, rat, structDef } from 'structable';
    export const A = structDef(rat('a'), date('d'));`,
  values: `
    import { conform, conformOrThrow, date, list, rat, transform } from 'structable';
    export const result = conform(list(rat()), []);
    export const day = conformOrThrow(date(), '2024-01-31');
    export const sum = conformOrThrow(rat(), 1).add(1);
    export const Doubled = transform(rat(), { conform: (n) => n.mul(2), simplify: (n) => n.div(2) });`,
  named: `
    import { conformOrThrow, date, rat, type Fraction, type UTCDate } from 'structable';
    export const price: Fraction = conformOrThrow(rat(), 1);
    export const day: UTCDate = conformOrThrow(date(), '2024-01-31');`,
  formats: `
    import { conformOrThrow, datetime, rat } from 'structable';
    import { asText, isoWithOffset } from 'structable/formats';
    export const price = rat({ format: asText });
    export const zoned = conformOrThrow(datetime({ format: isoWithOffset }), '');`,
  'formats-alone': `
    import * as formats from 'structable/formats';
    export const all = { ...formats };
    export const exact = (n: formats.Numeric) => (typeof n === 'object' ? n : undefined);
    export const localeOf = (options: formats.DatePatternOptions) => options.locale;`,
  'shapes-from-elsewhere': `
    import { readNdjson } from 'structable/stream';
    import { A } from './struct.EXTENSION';
    export const records = readNdjson(A, '');`,
};

/** Throws unless the declarations compile in `app`, by import and by require. */
export function checkDeclarations(app) {
  assert.ok(!existsSync(join(app, 'node_modules/fraction.js')), 'the dependencies are hoisted');
  for (const kind of ['m', 'c']) {
    const files = Object.entries(SOURCES).map(([name, source]) => {
      const file = join(app, `${name}.${kind}ts`);
      writeFileSync(file, source.replace('EXTENSION', `${kind}js`));
      return file;
    });
    const options = {
      strict: true,
      declaration: true,
      emitDeclarationOnly: true,
      module: ts.ModuleKind.NodeNext,
      types: [],
    };
    const host = ts.createCompilerHost(options);
    const program = ts.createProgram(files, options, host);
    program.emit(undefined, (path, text) => {
      assert.doesNotMatch(text, /\bany\b|node_modules/, path);
    });
    assert.equal(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host), '');
    console.log(`with nested dependencies: the declarations of .${kind}ts files compile`);
  }
}
