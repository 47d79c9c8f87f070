import { setTimeout } from 'node:timers/promises';
import { err, errAsync, ok, okAsync } from 'neverthrow';
import { conform, conformAsync, int, list, str, structDef } from 'structable';
import { readCsv } from 'structable/csv';
import { conformAll, oks, readJsonArray, readJsonSequence, readNdjson } from 'structable/stream';
import { readRows } from 'structable/table';
import { boom, errorOf, valueOf } from '../../support/results.js';
import { collect, counting, idle, never, reusing, summaries, upTo, watched } from '../sources.js';

const Item = structDef(int('id'), str('name'));
const numbers = (count, options?) => conformAll(int(), upTo(count), options);
const errorsOf = async (pipeline) => valueOf(await pipeline.collect()).errors;

describe('an Err from a stage has the position and the text of its record', () => {
  const ids = upTo(3000);
  const json = (id) => `{"id":${id},"name":"é${id}"}`;
  const csv = (id) => `${id},"é\n${id}"`;
  const row = (id) => `${id},é`;
  const chunks = (text) => reusing(Buffer.from(text), 9000);

  test.each([
    ['readNdjson', json, 1, 1, () => readNdjson(Item, chunks(ids.map(json).join('\r\n')))],
    [
      'readJsonArray',
      json,
      2,
      1,
      () => readJsonArray(Item, chunks(`[\n${ids.map(json).join(',\n')}]`)),
    ],
    [
      'readJsonSequence',
      json,
      1,
      1,
      () => readJsonSequence(Item, chunks(ids.map(json).join('\n'))),
    ],
    ['readCsv', csv, 2, 2, () => readCsv(Item, chunks(`id,name\r\n${ids.map(csv).join('\r\n')}`))],
    ['readRows', row, 2, 1, () => readRows(Item, [['id', 'name'], ...ids.map((id) => [id, 'é'])])],
  ])('%s', async (_name, textOf, firstLine, lines, read) => {
    const errors = await errorsOf(
      read()
        .map(async ({ id }) => id, { concurrency: 8 })
        .andThenBatch(700, (values) => values.map((id) => err(`no ${id}`))),
    );
    expect(errors.map(({ message, position, raw }) => [message, position, raw])).toEqual(
      ids.map((id) => [`no ${id}`, { record: id, line: firstLine + (id - 1) * lines }, textOf(id)]),
    );
    expect(Object.keys(errors[0])).not.toContain('raw');
  });
});

describe('andThen', () => {
  test('takes a Result, a ResultAsync and a promise', async () => {
    const answers = [ok('a'), okAsync('b'), Promise.resolve(ok('c')), errAsync('no')];
    expect(await summaries(numbers(4).andThen((n) => answers[n - 1]))).toEqual([
      'a',
      'b',
      'c',
      'check at 4',
    ]);
  });

  test('an err of anything is a check issue', async () => {
    const reasons = ['unknown', new Error('gone'), { status: 404 }, undefined, ''];
    const errors = await errorsOf(numbers(5).andThen((n) => err(reasons[n - 1])));
    expect(errors.map(({ issues }) => issues[0].code)).toEqual(Array(5).fill('check'));
    expect(errors.map(({ message, cause }) => [message, cause])).toEqual([
      ['unknown', undefined],
      ['gone', reasons[1]],
      [expect.stringContaining('object'), reasons[2]],
      ['failed its check', undefined],
      ['failed its check', undefined],
    ]);
  });

  test('a StructError keeps its issues, and can be returned for many records', async () => {
    const shared = conform(Item, { id: 'x', name: '' });
    const errors = await errorsOf(numbers(2).andThen(() => shared));
    expect(errors.map(({ issues, position }) => [issues, position])).toEqual(
      [1, 2].map((record) => [errorOf(shared).issues, { record }]),
    );
    expect(errorOf(shared).position).toBeUndefined();
  });

  test('the fatal Err of an inner pipeline is fatal', async () => {
    const inner = () => numbers(1).map(boom).collect();
    expect(await summaries(numbers(3).andThen((n) => (n === 2 ? inner() : ok(n))))).toEqual([
      1,
      'fatal callback at 2',
    ]);
  });

  test('onThrow applies to a nested conformAsync', async () => {
    const Checked = int({ checkAsync: (n) => (n === 2 ? boom() : false) });
    const run = (options?) =>
      summaries(numbers(3, options).andThen((n) => conformAsync(Checked, n)));
    expect(await run()).toEqual(['check at 1', 'callback at 2', 'check at 3']);
    expect(await run({ onThrow: 'fatal' })).toEqual(['check at 1', 'fatal callback at 2']);
  });

  test('onThrow sees a callback issue among others', async () => {
    const Pair = structDef(int('a'), int('b', { check: boom }));
    const pipeline = numbers(2, { onThrow: 'fatal' }).andThen(() =>
      conform(Pair, { a: 'x', b: 1 }),
    );
    expect(await summaries(pipeline)).toEqual(['fatal type at 1']);
  });

  test("the reader's error map applies", async () => {
    const pipeline = numbers(1, { messages: ({ code }) => `code ${code}` });
    expect((await errorsOf(pipeline.andThen(() => err('no'))))[0].message).toBe('code check');
  });

  test('a plain value is fatal', async () => {
    const { message, fatal } = errorOf(await numbers(2).andThen(Number).collect());
    expect([message, fatal]).toEqual([
      'the callback of andThen must return ok(…) or err(…); for a plain value, use map',
      true,
    ]);
  });
});

describe('andThenBatch', () => {
  const sizesOf = async (pipeline, size, options?) => {
    const sizes = [];
    const count = (values) => (sizes.push(values.length), values.map(ok));
    await collect(pipeline.andThenBatch(size, count, options));
    return sizes;
  };

  test('Errs do not count towards the size', async () => {
    const values = upTo(5000).map((n) => (n % 10 === 0 ? n : 'x'));
    expect(await sizesOf(conformAll(int(), values), 200)).toEqual([200, 200, 100]);
    expect(await sizesOf(conformAll(int(), ['x']), 200)).toEqual([]);
  });

  test('maxWait sends a part batch while the source is idle, and only then', async () => {
    async function* source() {
      yield* [1, 'x', 3];
      await never();
    }
    const seen = [];
    const pipeline = conformAll(int(), source()).andThenBatch(9, (all) => all.map(ok), {
      maxWait: 5,
    });
    for await (const result of pipeline) if (seen.push(result.isOk()) === 3) break;
    expect(seen).toEqual([true, false, true]);
    expect(await sizesOf(numbers(250), 100, { maxWait: 0 })).toEqual([100, 100, 50]);
  });

  test.each([undefined, Infinity])(
    'with the maxWait %p, it waits for a slow source',
    async (maxWait) => {
      const source = counting(3, (n) => setTimeout(3, n));
      expect(await sizesOf(conformAll(int(), source.items), 9, { maxWait })).toEqual([3]);
    },
  );

  test('maxWait starts only when a value arrives', async () => {
    const timer = jest.spyOn(globalThis, 'setTimeout');
    const sizes = await sizesOf(numbers(2), 1, { maxWait: 2 ** 31 - 1 });
    const delays = timer.mock.calls.map(([, delay]) => delay);
    timer.mockRestore();
    expect(sizes).toEqual([1, 1]);
    expect(delays).not.toContain(2 ** 31 - 1);
  });

  test('Errs before the first value do not wait for the batch to fill', async () => {
    const source = counting(2, (n) => (n === 1 ? '"x"\n"y"\n3\n' : never()));
    const pipeline = readNdjson(int(), source.items).andThenBatch(2, boom);
    const seen = [];
    for await (const result of pipeline) if (seen.push(errorOf(result).raw) === 2) break;
    expect(seen).toEqual(['"x"', '"y"']);
  });

  test('an outage ends the stream, and starts no more calls', async () => {
    const save = jest.fn((values) => (values.includes(4) ? boom() : values.map(ok)));
    const source = counting(12);
    const results = await collect(conformAll(int(), source.items).andThenBatch(3, save));
    expect(results.slice(0, -1).map(valueOf)).toEqual([1, 2, 3]);
    expect(errorOf(results.at(-1))).toMatchObject({
      fatal: true,
      issues: [{ message: 'the callback of andThenBatch threw; boom' }],
      position: { record: 4 },
    });
    expect([save.mock.calls.length, source.isClosed]).toEqual([2, true]);
  });

  test('an outage starts no more calls while an earlier one is running', async () => {
    const save = jest.fn(([n]) => (n === 1 ? idle().then(() => [ok(n)]) : boom()));
    const pipeline = numbers(9).andThenBatch(1, save, { concurrency: 2 });
    expect(await summaries(pipeline)).toEqual([1, 'fatal callback at 2']);
    expect(save).toHaveBeenCalledTimes(2);
  });

  test('large batches still run at once', async () => {
    const save = watched((values) => values.map(ok));
    const line = `"${'x'.repeat(2 ** 19)}"\n`;
    const pipeline = readNdjson(str(), Array(34).fill(line));
    valueOf(await pipeline.andThenBatch(33, save.call, { concurrency: 2 }).collect());
    expect(save.peak).toBe(2);
  });

  test('calls with no limit do not pile up behind one that hangs', async () => {
    const save = jest.fn(never);
    const pipeline = numbers(30_000).andThenBatch(1024, save, { concurrency: Infinity });
    const iterator = pipeline[Symbol.asyncIterator]();
    iterator.next();
    await idle();
    expect(save).toHaveBeenCalledTimes(16);
    await iterator.return();
  });

  test('a long run of Errs does not wait for the batch to fill', async () => {
    const source = counting(Infinity, (n) => (n === 1 ? n : 'x'));
    const pipeline = conformAll(int(), source.items).andThenBatch(2, (all) => all.map(ok));
    for await (const result of pipeline) {
      expect(valueOf(result)).toBe(1);
      break;
    }
    // 16 MiB of Errs, at 1 kB each.
    expect(source.given).toBe(1 + 16_384);
  });

  test('an array of promises is fatal, and their rejections are handled', async () => {
    const pipeline = numbers(2).andThenBatch(2, (values) => values.map(async () => boom()));
    expect(errorOf(await pipeline.collect()).message).toContain('use Promise.all');
    await idle();
  });

  test('the callback may empty its arrays', async () => {
    const take = (values, { positions }) => (positions.splice(0), values.splice(0).map(ok));
    expect(await summaries(numbers(3).andThenBatch(2, take))).toEqual([1, 2, 3]);
  });

  test.each([[[ok(1)]], [[ok(1), ok(1), ok(1)]], [[1, 2]], [Array(2)], [undefined], [ok([1, 2])]])(
    'the answer %j for two values is fatal',
    async (answer) => {
      const error = errorOf(
        await numbers(2)
          .andThenBatch(2, () => answer)
          .collect(),
      );
      expect(error.message).toContain('for each of its 2 values');
      expect(error.position).toEqual({ record: 1 });
    },
  );
});

describe('an outage', () => {
  test('has its cause, and starts no more work', async () => {
    const cause = new AggregateError([], '');
    const lookUp = watched((n) => (n === 5 ? Promise.reject(cause) : n));
    const source = counting();
    const results = await collect(conformAll(int(), source.items).map(lookUp.call));
    expect(results.map((result) => result.isOk())).toEqual([true, true, true, true, false]);
    expect(errorOf(results[4])).toMatchObject({ fatal: true, cause, position: { record: 5 } });
    expect([lookUp.calls, source.isClosed]).toEqual([5, true]);
  });

  test('waits for earlier calls, without aborting them, but not for later ones', async () => {
    const calls = [(signal) => setTimeout(5, 'slow', { signal }), boom, never];
    const pipeline = numbers(3).map(async (n, { signal }) => calls[n - 1](signal), {
      concurrency: 3,
    });
    expect(await summaries(pipeline)).toEqual(['slow', 'fatal callback at 2']);
  });

  test('drops the results of later calls that have finished', async () => {
    const calls = [() => idle().then(() => 'slow'), boom, () => 'quick'];
    const pipeline = numbers(3).map(async (n) => calls[n - 1](), { concurrency: 3 });
    const batches = await collect(pipeline.batches());
    expect(await summaries(batches.flat())).toEqual(['slow', 'fatal callback at 2']);
  });

  test.each([
    [
      'the first stage',
      (all, open, use) => all.map((n, at) => (n === 3 ? boom() : open(n, at))).map(use),
    ],
    [
      'a later stage',
      (all, open, use) =>
        all.map(open).map((x) => (x.n === 3 ? boom() : use(x)), { concurrency: 3 }),
    ],
  ])('in %s does not abort what an earlier record still needs', async (_name, build) => {
    const signals = [];
    const open = async (n, { signal }) => (signals.push(signal), { n, signal });
    const use = ({ n, signal }) => setTimeout(2, n, { signal });
    expect(await summaries(build(numbers(5), open, use))).toEqual([1, 2, 'fatal callback at 3']);
    expect(signals.map(({ aborted }) => aborted)).not.toContain(false);
  });

  test('oks throws the error with the position of this stream', async () => {
    const inner = errorOf(await numbers(1).map(boom).collect());
    const pipeline = numbers(3).map((n) => (n === 3 ? Promise.reject(inner) : n));
    await expect(collect(oks(pipeline, boom, { fatal: 'throw' }))).rejects.toMatchObject({
      position: { record: 3 },
      cause: inner,
    });
  });
});

describe.each([
  ['map', (all) => all.map(Number)],
  ['andThenBatch', (all) => all.andThenBatch(1, (values) => values.map(ok))],
])('leaving the loop after %s', (_name, through) => {
  test('waits until the source has closed', async () => {
    let isClosed = false;
    async function* source() {
      try {
        yield* [1, 2, 3];
      } finally {
        await idle();
        isClosed = true;
      }
    }
    const iterator = through(conformAll(int(), source()))[Symbol.asyncIterator]();
    await iterator.next();
    await iterator.return();
    expect(isClosed).toBe(true);
  });

  test('does not wait for a source that is idle', async () => {
    const source = counting(2, (n) => (n === 1 ? n : never()));
    const pipeline = through(conformAll(int(), source.items).map(async (n) => n));
    const iterator = pipeline[Symbol.asyncIterator]();
    await iterator.next();
    await idle();
    expect(source.given).toBe(2);
    expect((await iterator.return()).done).toBe(true);
  });
});

describe('reading ahead', () => {
  test.each([1, 8])('a concurrency of %d is used, and twice that is ahead', async (concurrency) => {
    const lookUp = watched();
    let taken = 0;
    for await (const result of numbers(60).map(lookUp.call, { concurrency })) {
      for (let turn = 0; turn < 4; turn++) await idle();
      expect(lookUp.calls - taken++).toBeLessThanOrEqual(2 * concurrency);
      valueOf(result);
    }
    expect([taken, lookUp.peak]).toEqual([60, concurrency]);
  });

  test('Errs among the records do not let more calls get ahead', async () => {
    const lookUp = watched();
    const values = upTo(40).map((n) => (n % 2 === 0 ? n : 'x'));
    let taken = 0;
    for await (const result of conformAll(int(), values).map(lookUp.call)) {
      for (let turn = 0; turn < 4; turn++) await idle();
      expect(lookUp.calls - taken).toBeLessThanOrEqual(2);
      if (result.isOk()) taken++;
    }
    expect(taken).toBe(20);
  });

  test('the consumer is given only half of the calls that are ahead, so that more can run', async () => {
    const firstIsSlow = async (n) => n === 1 && idle();
    const batches = await collect(numbers(6).map(firstIsSlow, { concurrency: 3 }).batches());
    expect(batches.map(({ length }) => length)).toEqual([3, 3]);
  });

  test('records that have been delivered no longer count towards the memory limit', async () => {
    const line = `"${'x'.repeat(2 ** 20)}"\n`;
    const pipeline = readNdjson(str(), Array(18).fill(line)).map(async ({ length }) => length);
    expect(await summaries(pipeline)).toEqual(Array(18).fill(2 ** 20));
  });

  test.each([
    ['Errs', 4, 'x'],
    ['calls with no limit', Infinity, 2],
  ])('%s do not pile up behind a record that hangs', async (_name, concurrency, later) => {
    const source = counting(100_000, (n) => (n === 1 ? n : later));
    const pipeline = conformAll(int(), source.items).map(never, { concurrency });
    const iterator = pipeline[Symbol.asyncIterator]();
    const first = iterator.next();
    await idle();
    expect(source.given).toBeLessThan(17_000);
    await iterator.return();
    expect([(await first).done, source.isClosed]).toEqual([true, true]);
  });

  test("a stage's own Errs count by their issues", async () => {
    const source = counting(100_000);
    const manyIssues = () => conform(list(int()), Array(100).fill('x'));
    const pipeline = conformAll(int(), source.items).andThen(
      (n) => (n === 1 ? never() : manyIssues()),
      { concurrency: 2 },
    );
    const iterator = pipeline[Symbol.asyncIterator]();
    iterator.next();
    await idle();
    expect(source.given).toBeLessThan(200);
    await iterator.return();
  });

  test('so do those in the middle of a batch', async () => {
    const manyIssues = conform(list(int()), Array(100).fill('x'));
    const check = jest.fn((n) => (n < 800 ? ok(n) : n === 800 ? never() : manyIssues));
    const lines = upTo(3000).join('\n');
    const pipeline = readNdjson(int(), lines).andThen(check, { concurrency: 2 });
    const iterator = pipeline[Symbol.asyncIterator]();
    await iterator.next();
    await idle();
    expect(check).toHaveBeenCalledTimes(1024);
    await iterator.return();
  });

  test('nothing is read until the loop starts, or ahead of a synchronous stage', async () => {
    const source = counting();
    const iterator = conformAll(int(), source.items).map(String)[Symbol.asyncIterator]();
    await idle();
    expect(source.given).toBe(0);
    await iterator.next();
    await idle();
    expect(source.given).toBe(1);
  });

  test('a signal never has enough calls to make Node warn of its listeners', async () => {
    const calls = new Map();
    const count = async (_, { signal }) => calls.set(signal, (calls.get(signal) ?? 0) + 1);
    await collect(numbers(999).map(count, { concurrency: 20 }));
    expect(Math.max(...calls.values())).toBeLessThanOrEqual(10);
  });

  test('signals are reused, so a long stream does not collect one for each call', async () => {
    const signalsOf = async (fn) => new Set(await summaries(numbers(100).map(fn))).size;
    expect(await signalsOf((_, { signal }) => signal)).toBe(1);
    expect(await signalsOf(async (_, { signal }) => signal)).toBe(10);
  });

  test('only the latest 256 used signals are kept to be aborted', async () => {
    const signals = new Set();
    const use = async (n, { signal }) => (signals.add(signal), n === 3000 ? boom() : n);
    await collect(numbers(3000).map(use));
    const aborted = [...signals].map((signal) => signal.aborted);
    expect(aborted).toEqual([...Array(44).fill(false), ...Array(256).fill(true)]);
  });
});

describe('a pipeline is read once', () => {
  test('a second consumer gets a fatal Err, and the first gets every record', async () => {
    const base = numbers(100);
    const [first, ...others] = await Promise.all(
      [base.map(Number), base.map(String), base].map(summaries),
    );
    expect(first).toEqual(upTo(100));
    expect(others).toEqual([['fatal source at 1'], ['fatal source at 1']]);
    expect(errorOf(await base.collect()).message).toContain('already been read');
  });

  test('a retry of the same stages is fatal, and not empty', async () => {
    const pipeline = numbers(3).map(boom);
    expect(await summaries(pipeline)).toEqual(['fatal callback at 1']);
    expect(await summaries(pipeline)).toEqual(['fatal source at 1']);
  });

  test('with no stage, a second loop continues the first', async () => {
    const results = numbers(4);
    await results[Symbol.asyncIterator]().next();
    expect(valueOf((await results[Symbol.asyncIterator]().next()).value)).toBe(2);
    expect((await collect(results.batches())).flat().map(valueOf)).toEqual([3, 4]);
  });

  test('calls of next that overlap get the results in order', async () => {
    const pipeline = conformAll(int(), counting(3).items).map(watched(Number).call);
    const iterator = pipeline[Symbol.asyncIterator]();
    const all = await Promise.all(upTo(4).map(() => iterator.next()));
    expect(all.map(({ value }) => value?.value)).toEqual([1, 2, 3, undefined]);
  });

  test('ending it before it starts closes the source', async () => {
    const source = { [Symbol.iterator]: boom, destroy: jest.fn() };
    const pipeline = conformAll(int(), source).map(String).andThenBatch(2, boom);
    await pipeline.failAfter({ errors: 1 }).batches()[Symbol.asyncIterator]().return();
    expect(source.destroy).toHaveBeenCalledTimes(1);
  });
});

test.each([
  [(all) => all.map(), 'map: the callback must be a function'],
  [(all) => all.andThen(ok, { concurrency: 0 }), 'andThen: concurrency must be an integer'],
  [(all) => all.map(String, { maxWait: 1 }), "unknown option 'maxWait'"],
  [(all) => all.andThenBatch(Infinity, ok), 'the size must be an integer'],
  [(all) => all.andThenBatch(1, ok, { maxWait: 2 ** 31 }), 'maxWait must be a number of milli'],
  [(all) => all.andThenBatch(1, ok, { maxWait: -1 }), 'maxWait must be a number of milli'],
  [(all) => all.andThenBatch(1, ok, { maxWait: '5' }), 'maxWait must be a number of milli'],
  [(all) => all.andThenBatch(1), 'andThenBatch: the callback must be a function'],
  [(all) => all.unique('id'), "unique: the key must be a list of field names, such as ['id']"],
  [(all) => all.unique(['id', 1]), 'a list of field names'],
  [(all) => all.unique([]), 'a list of field names'],
  [
    (all) => all.unique(['id'], { maxKeys: Infinity }),
    'unique: maxKeys must be an integer from 1 to 16777216',
  ],
  [(all) => all.failAfter({}), 'failAfter: give errors, share or both'],
  [(all) => all.failAfter({ share: 5 }), 'failAfter: share must be a number from 0 to 1'],
  [(all) => all.failAfter({ share: -0.1 }), 'share must be a number from 0 to 1'],
  [(all) => all.failAfter({ share: '0.1' }), 'share must be a number from 0 to 1'],
])('a wrong argument throws where it is written: %#', (add, message) => {
  expect(() => add(numbers(1))).toThrow(message);
});
