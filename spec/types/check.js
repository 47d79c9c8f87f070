// Compiles the type tests against the built package, as an application would, and fails on an
// error or on an `any` in the declarations that come out.
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import current from 'typescript';
import oldest from 'typescript-5.4';
import { checkEditor } from './editor.js';
import { LARGE_FILES } from './large.js';
import { checkMessages } from './messages.js';

const folder = import.meta.dirname;
const written = readdirSync(folder).filter((name) => name.endsWith('.types.ts'));

// A copy, not a link: only so does the compiler keep to the names that the package exports.
const installed = join(folder, 'node_modules/structable');
rmSync(installed, { recursive: true, force: true });
for (const part of ['package.json', 'dist']) {
  cpSync(join(folder, '../..', part), join(installed, part), { recursive: true });
}

function check(ts, extraOptions) {
  const options = {
    strict: true,
    declaration: true,
    emitDeclarationOnly: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'],
    types: [],
    removeComments: true,
    ...extraOptions,
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => LARGE_FILES[path.slice(folder.length + 1)] ?? readFile(path);
  const files = [...written, ...Object.keys(LARGE_FILES)].map((name) => join(folder, name));
  const program = ts.createProgram(files, options, host);

  const faults = [];
  const emitted = program.emit(undefined, (path, text) => {
    if (/\bany\b/.test(text)) faults.push(`${path}: the declarations hold an any\n`);
  });
  const diagnostics = [...ts.getPreEmitDiagnostics(program), ...emitted.diagnostics];
  const report = ts.formatDiagnostics(diagnostics, host) + faults.join('');
  const summary = `${files.length} files, ${program.getInstantiationCount()} instantiations`;
  console.log(`TypeScript ${ts.version} ${JSON.stringify(extraOptions)}: ${report || summary}`);
  if (report) process.exitCode = 1;
  checkMessages(ts, options);
  checkEditor(ts, options);
}

check(current, {});
check(current, { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true });
check(oldest, {});
check(oldest, {
  module: oldest.ModuleKind.CommonJS,
  moduleResolution: oldest.ModuleResolutionKind.Node10,
  esModuleInterop: true,
});
