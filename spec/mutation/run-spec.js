// Runs a spec with jest's own `test` and `expect`, but in this process. Setting up jest's sandbox
// and loading the modules into it takes far longer than most specs do.
import { jestExpect } from '@jest/expect';
import * as circus from 'jest-circus';
import { defaults } from 'jest-config';
import { ModuleMocker } from 'jest-mock';
import { SnapshotState } from 'jest-snapshot';
import { basename, dirname } from 'node:path';
import config from '../../jest.config.js';
import { freshRequire, loadSpec } from './modules.js';

/** How long a test may wait. Time in which the process has work to do does not count. */
const MAX_IDLE_MS = 2000;

/** The outcome of the spec that is running, once it has failed. */
let outcome;

function fail(status, message) {
  outcome ??= { status, message };
}

function orUntilIdle(test) {
  const { fn } = test;
  return async () => {
    const start = performance.eventLoopUtilization();
    let timer;
    const hung = new Promise((resolve) => {
      timer = setInterval(() => {
        if (performance.eventLoopUtilization(start).idle < MAX_IDLE_MS) return;
        resolve(fail('hung', `${test.name}: never settles`));
      }, 250);
    });
    try {
      await Promise.race([fn(), hung]);
    } finally {
      clearInterval(timer);
    }
  };
}

circus.addEventHandler(({ name, test }) => {
  if (name === 'test_start') {
    // One failure kills a mutant.
    if (outcome) test.mode = 'skip';
    test.fn = orUntilIdle(test);
    jestExpect.setState({ currentTestName: test.name });
  } else if (name === 'test_done') {
    const [error] = [
      ...test.errors.flat(),
      ...jestExpect.getState().suppressedErrors,
      ...jestExpect.extractExpectedAssertionsErrors().map((each) => each.error),
    ];
    if (error || test.errors.length > 0) fail('failed', `${test.name}: ${error?.message}`);
  }
});

for (const event of ['uncaughtException', 'unhandledRejection']) {
  process.on(event, (error) => fail('failed', `${event}: ${error?.message}`));
}

/**
 * Runs a spec with a new copy of the library, until its first failure. The status is `passed`,
 * `failed`, `hung`, or `crashed` if the spec throws while it declares its tests.
 */
export async function runSpec({ path, codegen }) {
  const file = `spec/${path}.spec.ts`;
  const mocker = new ModuleMocker(globalThis);
  const own = freshRequire();
  let current = own;
  const require = (name) => current(name);
  const jest = {
    fn: mocker.fn.bind(mocker),
    spyOn: mocker.spyOn.bind(mocker),
    restoreAllMocks: () => mocker.restoreAllMocks(),
    requireActual: require,
    isolateModules(run) {
      current = freshRequire();
      try {
        return run();
      } finally {
        current = own;
      }
    },
    async isolateModulesAsync(run) {
      current = freshRequire();
      try {
        await run();
      } finally {
        current = own;
      }
    },
  };
  const { describe, test, beforeAll, beforeEach, afterEach, afterAll } = circus;
  Object.assign(globalThis, { describe, test, beforeAll, beforeEach, afterEach, afterAll });
  Object.assign(globalThis, { jest, expect: jestExpect, CODEGEN: codegen });

  const snapshots = `${dirname(file)}/__snapshots__/${basename(file)}.snap`;
  jestExpect.setState({
    snapshotState: new SnapshotState(snapshots, {
      updateSnapshot: 'none',
      snapshotFormat: defaults.snapshotFormat,
      rootDir: '.',
    }),
    suppressedErrors: [],
  });
  circus.resetState();
  circus.getState().testTimeout = config.testTimeout;
  outcome = undefined;
  try {
    loadSpec('spec/support/engine.ts', require);
    loadSpec(file, require);
  } catch (error) {
    return { status: 'crashed', message: `${file}: ${error?.stack}` };
  }
  await circus.run();
  // A rejection that nothing handles is reported in a later turn, and belongs to this spec.
  await new Promise(setImmediate);
  mocker.restoreAllMocks();
  return outcome ?? { status: 'passed' };
}
