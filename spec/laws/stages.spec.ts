// Random chains of stages, against a model that handles one stage after another on a whole array.
import fc from 'fast-check';
import { err, ok, ResultAsync } from 'neverthrow';
import { int, structDef } from 'structable';
import { readCsv } from 'structable/csv';
import { conformAll, readNdjson } from 'structable/stream';
import { idle, reusing } from '../stream/sources.js';
import { holdsAsync } from './property.js';

const MOST_RECORDS = 40;

const recordNumbers = (maxLength) =>
  fc.uniqueArray(fc.integer({ min: 1, max: MOST_RECORDS }), { maxLength });

/** What a callback does for each record. A delay of 0 is no promise, and one of 9 is a whole turn. */
const callback = {
  concurrency: fc.constantFrom(undefined, 1, 2, 5, Infinity),
  delays: fc.array(fc.nat(9), { minLength: 1, maxLength: 7 }),
  rejects: recordNumbers(8),
  throws: fc.oneof({ weight: 2, arbitrary: fc.constant([]) }, recordNumbers(2)),
};

const stageOf = (name, more) => fc.record({ name: fc.constant(name), ...more });

const anyStage = fc.oneof(
  stageOf('map', callback),
  stageOf('andThen', callback),
  stageOf('andThenBatch', { ...callback, size: fc.integer({ min: 1, max: 9 }) }),
  stageOf('unique', { modulus: fc.integer({ min: 5, max: 60 }) }),
  stageOf('failAfter', {
    limits: fc.oneof(
      fc.record({ errors: fc.nat(20) }),
      fc.record({ share: fc.constantFrom(0, 0.25, 0.5) }),
    ),
  }),
);

const anyInput = fc.record({
  reader: fc.constantFrom('ndjson', 'csv', 'values'),
  count: fc.integer({ min: 1, max: MOST_RECORDS }),
  invalid: recordNumbers(8),
  chunkSize: fc.constantFrom(1, 7, 50, 1000),
  sourceFails: fc.oneof({ weight: 4, arbitrary: fc.constant(false) }, fc.constant(true)),
  check: fc.option(fc.record(callback), { freq: 2 }),
  onThrow: fc.constantFrom('err', 'fatal'),
});

const failure = (record, code, fatal = false) => ({ record, code, fatal });

function untilFatal(results) {
  const end = results.findIndex(({ fatal }) => fatal);
  return end < 0 ? results : results.slice(0, end + 1);
}

function modelOfCalls(results, { rejects, throws }, { isFatal = true, mayReject = true } = {}) {
  return results.map((result) => {
    const { record, code, value } = result;
    if (code) return result;
    if (throws.includes(record)) return failure(record, 'callback', isFatal);
    return mayReject && rejects.includes(record)
      ? failure(record, 'check')
      : { record, value: value + record };
  });
}

const MODELS = {
  map: (results, stage) => modelOfCalls(results, stage, { mayReject: false }),
  andThen: modelOfCalls,
  andThenBatch(results, stage) {
    const good = results.filter(({ code }) => !code).map(({ record }) => record);
    const thrower = good.findIndex((record) => stage.throws.includes(record));
    const throws = thrower < 0 ? [] : [good[thrower - (thrower % stage.size)]];
    return modelOfCalls(results, { ...stage, throws });
  },
  unique(results, { modulus }) {
    const keys = results.map(({ value }) => value % modulus);
    return results.map((result, index) =>
      result.code || keys.indexOf(keys[index]) === index
        ? result
        : failure(result.record, 'constraint'),
    );
  },
  failAfter(results, { limits: { errors = Infinity, share = 1 } }) {
    const bad = results.filter(({ code, fatal }) => code && !fatal);
    const last = bad[errors] ?? (bad.length / results.length > share && results.at(-1));
    if (!last || last.fatal) return results;
    return [...results.slice(0, last.record), failure(last.record, 'limit', true)];
  },
};

function model({ count, invalid, sourceFails, check, onThrow }, stages) {
  let results = [];
  for (let record = 1; record <= count; record++) {
    results.push(invalid.includes(record) ? failure(record, 'type') : { record, value: 0 });
  }
  if (sourceFails) results.push(failure(count + 1, 'source', true));
  const none = { rejects: [], throws: [] };
  results = untilFatal(modelOfCalls(results, check ?? none, { isFatal: onThrow === 'fatal' }));
  return stages.reduce((all, stage) => untilFatal(MODELS[stage.name](all, stage)), results);
}

/** Runs a real pipeline, and records what its callbacks and its source see. */
class Run {
  calls = 0;
  signals = new Set<AbortSignal>();
  overruns = 0;
  isSourceOpen = false;

  constructor(readonly input) {}

  cellOf = (record) => (this.input.invalid.includes(record) ? '"x"' : `${record}`);

  textOf = (record) =>
    this.input.reader === 'csv' ? `${this.cellOf(record)},0` : `{"n":${this.cellOf(record)}}`;

  /** Wraps `answer(records, values)` as a callback that is slow, or throws, as its stage says. */
  callback({ concurrency, delays, throws }, defaultConcurrency, answer) {
    let running = 0;
    return (records, values?) => {
      this.calls++;
      const finish = () => {
        if (records.some((record) => throws.includes(record))) throw new Error('outage');
        return answer(records, values);
      };
      const delay = delays[records[0] % delays.length];
      if (delay === 0) return finish();
      if (++running > (concurrency ?? defaultConcurrency)) this.overruns++;
      return (async () => {
        for (let tick = 0; tick < delay * 3; tick++) await undefined;
        if (delay === 9) await idle();
        running--;
        return finish();
      })();
    };
  }

  async *source(items) {
    this.isSourceOpen = true;
    try {
      yield* items;
      if (this.input.sourceFails) throw new Error('disk');
    } finally {
      this.isSourceOpen = false;
    }
  }

  read() {
    const { reader, count, chunkSize, check, onThrow } = this.input;
    const verdict =
      check &&
      this.callback(check, reader === 'values' ? 1 : 64, ([n]) => !check.rejects.includes(n));
    const Def = structDef(int('n', check ? { checkAsync: (n) => verdict([n]) } : {}));
    const options = { onThrow, concurrency: check?.concurrency };
    const lines = Array.from({ length: count }, (_, index) => this.textOf(index + 1));
    if (reader === 'values') {
      return conformAll(Def, this.source(lines.map((line) => JSON.parse(line))), options);
    }
    const text = `${reader === 'csv' ? 'n,other' : ''}\n${lines.join('\n')}\n`;
    const source = this.source(reusing(Buffer.from(text), chunkSize));
    return (reader === 'csv' ? readCsv : readNdjson)(Def, source, options);
  }

  addStage(pipeline, stage) {
    const { name, concurrency, rejects } = stage;
    if (name === 'unique') return pipeline.unique(({ n }) => n % stage.modulus);
    if (name === 'failAfter') return pipeline.failAfter(stage.limits);
    const call = this.callback(stage, 1, (records, values) => {
      const next = records.map((record, index) => ({ n: values[index].n + record }));
      if (name === 'map') return next[0];
      const results = records.map((record, index) =>
        rejects.includes(record) ? err('no') : ok(next[index]),
      );
      return name === 'andThen' ? results[0] : results;
    });
    const fn = (given, { position, positions = [position], signal }) => {
      this.signals.add(signal);
      const answer = call(
        positions.map(({ record }) => record),
        [given].flat(),
      );
      const isWrapped = name === 'andThen' && answer instanceof Promise && position.record % 2;
      return isWrapped ? new ResultAsync(answer) : answer;
    };
    const size = name === 'andThenBatch' ? [stage.size] : [];
    return pipeline[name](...size, fn, { concurrency });
  }

  /** A result in the model's terms. Its line and text are checked here. */
  described(result, index) {
    if (result.isOk()) return { record: index + 1, value: result.value.n };
    const { issues, position, fatal, raw } = result.error;
    const [{ code }] = issues;
    if (code !== 'source') {
      const isText = this.input.reader !== 'values';
      expect({ line: position.line, raw }).toEqual(
        isText ? { line: position.record + 1, raw: this.textOf(position.record) } : {},
      );
    }
    return failure(position.record, code, fatal);
  }
}

test('a chain of stages gives what the sequential model gives, and stops cleanly', async () => {
  const endings = new Set();
  await holdsAsync(
    anyInput,
    fc.array(anyStage, { maxLength: 4 }),
    fc.option(fc.integer({ min: 1, max: MOST_RECORDS }), { freq: 2, nil: Infinity }),
    fc.boolean(),
    async (input, stages, exitAfter, isSlow) => {
      const run = new Run(input);
      const results = [];
      let hasLeft = false;
      for await (const result of stages.reduce(run.addStage.bind(run), run.read())) {
        results.push(run.described(result, results.length));
        if (!results.at(-1).fatal) {
          expect([...run.signals].some(({ aborted }) => aborted)).toBe(false);
        }
        if (isSlow) await idle();
        if ((hasLeft = results.length === exitAfter)) break;
      }
      const { calls } = run;
      await idle();
      await idle();

      const expected = model(input, stages);
      expect(results).toEqual(expected.slice(0, exitAfter));
      expect(run).toMatchObject({ calls, overruns: 0, isSourceOpen: false });
      const isWhole = !expected.at(-1).fatal;
      const isAborted = [...run.signals].map(({ aborted }) => aborted);
      expect(isAborted).not.toContain(isWhole && !hasLeft);
      endings.add(hasLeft ? 'left' : isWhole ? 'whole' : results.at(-1).code);
    },
  );
  expect(endings).toEqual(new Set(['left', 'whole', 'callback', 'limit', 'source']));
});
