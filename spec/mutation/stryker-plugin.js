// A test runner for Stryker. What Stryker calls a test is here a whole spec under one engine: the
// tests of a spec share shapes, so only the first of them would be seen to run the code that is cached.
import { commonTokens, declareClassPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import { TestStatus } from '@stryker-mutator/api/test-runner';

const idOf = ({ path, codegen }) => `${path} with code generation ${codegen}`;

class SpecRunner {
  static inject = [commonTokens.options];
  #judges;
  #runSpec;

  constructor(options) {
    this.#judges = options.specs.judges;
  }

  capabilities() {
    return { reloadEnvironment: true };
  }

  async init() {
    // It sets globals and handles uncaught errors, so Stryker's main process must not load it.
    this.#runSpec = (await import('./run-spec.js')).runSpec;
  }

  async dryRun() {
    // Mutated code finds the active mutant in this global, and counts its coverage there.
    const state = (globalThis.__stryker__ = {});
    const tests = [];
    for (const judge of this.#judges) {
      const id = (state.currentTestId = idOf(judge));
      const start = performance.now();
      const { status, message } = await this.#runSpec(judge);
      if (status !== 'passed') return { status: 'error', errorMessage: `${id}: ${message}` };
      tests.push({
        id,
        name: id,
        status: TestStatus.Success,
        timeSpentMs: Math.round(performance.now() - start),
      });
    }
    return { status: 'complete', tests, mutantCoverage: state.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    const state = (globalThis.__stryker__ = {
      activeMutant: activeMutant.id,
      hitCount: 0,
      hitLimit,
    });
    const judges = this.#judges.filter((judge) => testFilter?.includes(idOf(judge)) ?? true);
    let crash;
    for (const [index, judge] of judges.entries()) {
      const { status, message } = await this.#runSpec(judge);
      if (state.hitCount > hitLimit) return { status: 'timeout', reason: 'Hit limit reached' };
      if (status === 'hung') return { status: 'timeout', reason: message };
      if (status === 'crashed') crash ??= { status: 'error', errorMessage: message };
      if (status !== 'failed') continue;
      // Mutants come file by file, so the spec that killed this one is likely to kill the next.
      this.#judges = [judge, ...this.#judges.filter((other) => other !== judge)];
      return {
        status: 'killed',
        killedBy: [idOf(judge)],
        failureMessage: message.slice(0, 500),
        nrOfTests: index + 1,
      };
    }
    return crash ?? { status: 'survived', nrOfTests: judges.length };
  }
}

export const strykerPlugins = [declareClassPlugin(PluginKind.TestRunner, 'specs', SpecRunner)];
export const strykerValidationSchema = { properties: { specs: { type: 'object' } } };
