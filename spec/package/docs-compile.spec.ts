import { resolve } from 'node:path';
import ts from 'typescript';
import { BLOCKS } from '../docs/blocks.js';

test("the manual's code compiles", () => {
  const pathOf = (place) => resolve(`${place.replace(/\W/g, '-')}.ts`).replaceAll('\\', '/');
  const sources = new Map(BLOCKS.map(({ place, source }) => [pathOf(place), source]));
  const { options } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', {}, ts.sys);
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => sources.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...sources.keys()], options, host);
  const faults = [...sources.keys()].flatMap((path) =>
    ts.getPreEmitDiagnostics(program, program.getSourceFile(path)),
  );
  expect(sources.size).toBeGreaterThan(0);
  expect(ts.formatDiagnostics(faults, host)).toBe('');
}, 120_000);
