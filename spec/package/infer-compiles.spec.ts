import fc from 'fast-check';
import { inferDefinition } from 'structable/infer';
import { csvFile, jsonFile } from '../laws/random-files.js';
import { valueOf } from '../support/results.js';
import { compileErrors } from './compile.js';

test('inferred TypeScript compiles under strict, with no unused import', async () => {
  const files = fc.sample(fc.oneof(csvFile, jsonFile), { seed: 1, numRuns: 80 });
  const modules = [];
  for (const { from, file } of files) {
    modules.push([
      `inferred-${modules.length}`,
      valueOf(await inferDefinition(file, { from })).code,
    ]);
  }
  expect(compileErrors(modules, { strict: true, noUnusedLocals: true })).toBe('');
});
