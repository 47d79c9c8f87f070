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

  test("the reader's error map applies", async () => {
    const pipeline = numbers(1, { messages: ({ code }) => `code ${code}` });
    expect((await errorsOf(pipeline.andThen(() => err('no'))))[0].message).toBe('code check');
  });

  test('a plain value is fatal', async () => {
    const { message, fatal } = errorOf(await numbers(2).andThen(Number).collect());
    expect([message, fatal]).toEqual([expect.stringContaining('use map'), true]);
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

  test('a long run of Errs does not wait for the batch to fill', async () => {
    const source = counting(Infinity, (n) => (n === 1 ? n : 'x'));
    const pipeline = conformAll(int(), source.items).andThenBatch(2, (all) => all.map(ok));
    for await (const result of pipeline) {
      expect(valueOf(result)).toBe(1);
      break;
    }
    expect(source.given).toBeLessThan(40_000);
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
  [(all) => all.unique('id'), "a list of field names, such as ['id']"],
  [(all) => all.unique([]), 'a list of field names'],
  [(all) => all.unique(['id'], { maxKeys: Infinity }), 'from 1 to 16777216'],
  [(all) => all.failAfter({}), 'give errors, share or both'],
  [(all) => all.failAfter({ share: 5 }), 'share must be a number from 0 to 1'],
])('a wrong argument throws where it is written: %#', (add, message) => {
  expect(() => add(numbers(1))).toThrow(message);
});
