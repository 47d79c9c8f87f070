import { resolve } from 'node:path';
import ts from 'typescript';

/** What the compiler says about some modules, each a name and its source. */
export function compileErrors(modules, more = {}) {
  const pathOf = (name) => resolve(`${name.replace(/\W/g, '-')}.ts`).replaceAll('\\', '/');
  const sources = new Map(modules.map(([name, source]) => [pathOf(name), source]));
  const options = {
    ...ts.getParsedCommandLineOfConfigFile('tsconfig.json', {}, ts.sys).options,
    ...more,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => sources.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...sources.keys()], options, host);
  const faults = [...sources.keys()].flatMap((path) =>
    ts.getPreEmitDiagnostics(program, program.getSourceFile(path)),
  );
  return ts.formatDiagnostics(faults, host);
}
