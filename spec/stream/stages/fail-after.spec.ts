import { int } from 'structable';
import { conformAll, readNdjson } from 'structable/stream';
import { errorOf } from '../../support/results.js';
import { counting, idle, summaries, upTo } from '../sources.js';

const lastOf = async (count, isBad, limits) => {
  const values = upTo(count).map((n) => (isBad(n) ? 'x' : n));
  return (await summaries(conformAll(int(), values).failAfter(limits))).at(-1);
};

test('the Err that exceeds the limit is delivered, and then the fatal one', async () => {
  const read = () => readNdjson(int(), '"a"\n2\n\n"c"\n4\n').failAfter({ errors: 1 });
  expect(await summaries(read())).toEqual(['type at 1', 2, 'type at 3', 'fatal limit at 3']);
  const { position, raw, issues } = errorOf(await read().collect());
  expect([position, raw]).toEqual([{ record: 3, line: 4 }, '"c"']);
  expect(issues[0]).toMatchObject({ rule: 'failAfter', params: { errors: 1, bad: 2, records: 3 } });
  expect(issues[0].message).toBe(
    'too many records are bad: 2 of 3; failAfter allows { errors: 1 }, so fix the records or raise that',
  );
});

test.each([
  ['bad records at the start are forgiven', 2000, (n) => n <= 50, 2000],
  ['it is judged at the 1,000th record', 2000, (n) => n <= 51, 'fatal limit at 1000'],
  ['and from then on', 3000, (n) => n > 1900, 'fatal limit at 2001'],
  ['and at the end of a short file', 10, (n) => n === 1, 'fatal limit at 10'],
  ['exactly the share is allowed', 20, (n) => n === 1, 20],
  ['an empty file has no bad share', 0, () => true, undefined],
])('share: %s', async (_name, count, isBad, last) => {
  expect(await lastOf(count, isBad, { share: 0.05 })).toBe(last);
});

test('either limit ends the stream', async () => {
  expect(await lastOf(10, (n) => n < 4, { errors: 1, share: 1 })).toBe('fatal limit at 2');
  expect(await lastOf(10, (n) => n < 4, { errors: 9, share: 0.1 })).toBe('fatal limit at 10');
});

test('the share is not judged on a stream that the consumer has ended', async () => {
  const source = counting(9, (n) => (n === 1 ? 'x' : idle().then(() => n)));
  const iterator = conformAll(int(), source.items).failAfter({ share: 0 })[Symbol.asyncIterator]();
  await iterator.next();
  const [second] = await Promise.all([iterator.next(), iterator.return()]);
  expect(second.done).toBe(true);
});
