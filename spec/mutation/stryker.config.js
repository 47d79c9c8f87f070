// Run from the root, by `npm run mutate`. For a part: `npm run mutate -- --mutate lib/kinds/scalars/int.ts`.
export default {
  mutate: [
    'lib/kinds/scalars/{int,num,bigint,rat,str,bool,date,datetime,bytes,json,choice,number-input,date-input}.ts',
    'lib/interpreter/{walk,scalar-step,presence,field-step,tree,trial}.ts',
    'lib/engine/runner.ts',
  ],
  ignorePatterns: ['/dist', '/docs', '/examples', '/coverage', '/spec/{bench,ecosystem,types}'],
  // The specs are compiled without a check of types.
  disableTypeChecks: false,

  testRunner: 'jest',
  jest: { configFile: 'spec/mutation/jest.config.js', enableFindRelatedTests: false },
  coverageAnalysis: 'perTest',
  concurrency: 2,
  // Jest does not give back all the memory of a run.
  maxTestRunnerReuse: 100,
  // A time-out counts as detected, so a busy machine must not cause one.
  timeoutMS: 60_000,

  thresholds: { high: 95, low: 85, break: 85 },
  reporters: ['clear-text', 'progress', 'html', 'json'],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: 'coverage/mutation.html' },
  jsonReporter: { fileName: 'coverage/mutation.json' },
};
