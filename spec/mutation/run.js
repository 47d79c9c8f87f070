// `npm run mutate` tests every area, and `npm run mutate -- stages views` only those.
// For a part of one: `npm run mutate -- scalars --mutate lib/kinds/scalars/int.ts`.
import { Stryker } from '@stryker-mutator/core';
import { parseArgs } from 'node:util';
import { AREAS } from './areas.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { mutate: { type: 'string', multiple: true } },
});
const names = positionals.length > 0 ? positionals : Object.keys(AREAS);
if (!names.every((name) => Object.hasOwn(AREAS, name))) {
  throw new Error(`the areas are ${Object.keys(AREAS).join(', ')}`);
}

for (const name of names) {
  await new Stryker({
    mutate: values.mutate ?? AREAS[name].mutate,
    ignorePatterns: ['/dist', '/docs', '/examples', '/coverage', '/spec/{bench,ecosystem,types}'],
    // The specs are compiled without a check of types.
    disableTypeChecks: false,

    plugins: ['./spec/mutation/stryker-plugin.js'],
    testRunner: 'specs',
    specs: { judges: AREAS[name].judges },
    coverageAnalysis: 'perTest',
    concurrency: 2,
    // A spec that hangs is never collected.
    maxTestRunnerReuse: 200,
    // A time-out counts as detected, so a busy machine must not cause one.
    timeoutMS: 60_000,

    thresholds: { high: 95, low: 85, break: 85 },
    reporters: ['clear-text', 'progress', 'html', 'json'],
    clearTextReporter: { reportTests: false, logTests: false },
    htmlReporter: { fileName: `coverage/mutation-${name}.html` },
    jsonReporter: { fileName: `coverage/mutation-${name}.json` },
  }).runMutationTest();
}
