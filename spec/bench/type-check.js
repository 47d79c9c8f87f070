// Times the compiler on a file of 200 definitions, written with structable and with Zod.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import ts from 'typescript';

const DEFINITIONS = 200;
const ROUNDS = 11;

/** The same ten fields. `other` is an earlier definition. */
const LIBRARIES = {
  structable: {
    head: "import * as s from 'structable';",
    struct: (fields) => `s.structDef({ ${fields} })`,
    fields: (n, other) => [
      's.int({ min: 1 })',
      's.str({ minLength: 1, maxLength: 80 })',
      's.str({ optional: true })',
      's.num({ maybe: true })',
      's.bool({ default: false })',
      's.datetime()',
      `s.choice(['a${n}', 'b', 'c'])`,
      's.list(s.str())',
      other ?? 's.str()',
      `s.list(s.structDef({ sku${n}: s.str(), qty: s.int() }))`,
    ],
    type: (name) => `s.Infer<typeof ${name}>`,
    read: (name) => `s.conformOrThrow(${name}, input)`,
  },
  zod: {
    head: "import * as z from 'zod';",
    struct: (fields) => `z.object({ ${fields} })`,
    fields: (n, other) => [
      'z.int().min(1)',
      'z.string().min(1).max(80)',
      'z.string().optional()',
      'z.number().nullable()',
      'z.boolean().default(false)',
      'z.date()',
      `z.enum(['a${n}', 'b', 'c'])`,
      'z.array(z.string())',
      other ?? 'z.string()',
      `z.array(z.object({ sku${n}: z.string(), qty: z.int() }))`,
    ],
    type: (name) => `z.infer<typeof ${name}>`,
    read: (name) => `${name}.parse(input)`,
  },
};

function sourceOf({ head, struct, fields, type, read }) {
  const definitions = Array.from({ length: DEFINITIONS }, (_, n) => {
    const properties = fields(n, n % 5 ? `D${n - 1}` : undefined).map(
      (field, index) => `f${n}_${index}: ${field}`,
    );
    return `
      export const D${n} = ${struct(properties.join(', '))};
      export function use${n}(input: unknown): number {
        const record: ${type(`D${n}`)} = ${read(`D${n}`)};
        return record.f${n}_0 + record.f${n}_1.length + (record.f${n}_9[0]?.qty ?? 0);
      }`;
  });
  return head + definitions.join('');
}

/** Checks one library's file. Parsing the declarations is part of the time. */
function check(library) {
  const file = join(import.meta.dirname, '../../definitions.ts');
  const options = {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => (path === file ? sourceOf(LIBRARIES[library]) : readFile(path));
  const start = performance.now();
  const program = ts.createProgram([file], options, host);
  program.getTypeChecker();
  const loaded = performance.now();
  const errors = ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
  if (errors) throw new Error(errors);
  const end = performance.now();
  return {
    total: end - start,
    check: end - loaded,
    instantiations: program.getInstantiationCount(),
  };
}

if (process.argv[2]) {
  console.log(JSON.stringify(check(process.argv[2])));
} else {
  // Each round is a new process, and the libraries take turns.
  const names = Object.keys(LIBRARIES);
  const rounds = Array.from({ length: ROUNDS }, () =>
    names.map((name) => JSON.parse(execFileSync(process.execPath, [import.meta.filename, name]))),
  );
  const median = (index, figure) =>
    Math.round(rounds.map((round) => round[index][figure]).sort((a, b) => a - b)[ROUNDS >> 1]);
  console.table(
    names.map((library, index) => ({
      library,
      'check, ms': median(index, 'check'),
      'with loading, ms': median(index, 'total'),
      instantiations: median(index, 'instantiations'),
    })),
  );
}
