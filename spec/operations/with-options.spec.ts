import * as s from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { guard } from 'structable/guard';
import { withJsonSchema } from 'structable/schema';
import { conformAll, readNdjson, writeNdjson } from 'structable/stream';
import { readRows } from 'structable/table';
import { form, toSearchParams } from 'structable/web';
import { errorOf, faultsOf, valueOf } from '../support/results.js';

const Plain = s.structDef(s.int('n'));
const Exact = s.withOptions(Plain, { coerce: false });
const Worded = s.withOptions(Plain, { messages: () => 'nein' });

async function first(results) {
  for await (const result of results) if (result.isErr()) return result;
  throw new Error('expected an Err');
}

test('validate has the options, and the shape that was given does not', () => {
  expect(Exact['~standard'].validate({ n: '1' }).issues).toMatchObject([{ path: ['n'] }]);
  expect(Plain['~standard'].validate({ n: '1' })).toEqual({ value: { n: 1 } });
  const Few = s.withOptions(s.list(s.int()), { maxValues: 3 });
  expect(Few['~standard'].validate([1, 2, 3, 4]).issues).toMatchObject([{ code: 'limit' }]);
  expect(faultsOf(Few.coerce([1, 2, 3, 4]))).toEqual(['limit at ']);
});

const bad = { n: 1.5 };

test.each([
  ['conform', (options) => s.conform(Worded, bad, options)],
  ['conformer', (options) => s.conformer(Worded, options)(bad)],
  ['conformAsync', (options) => s.conformAsync(Worded, bad, options)],
  ['parse', (options) => s.parse(Worded, Buffer.from('{"n":1.5}'), options)],
  ['simplify', (options) => s.simplify(Worded, bad, options)],
  ['simplifier', (options) => s.simplifier(Worded, options)(bad)],
  ['stringify', (options) => s.stringify(Worded, bad, options)],
  ['guard', (options) => guard(Worded, bad, options)],
  ['toSearchParams', (options) => toSearchParams(Worded, bad, options)],
  ['conformAll', (options) => first(conformAll(Worded, [bad], options))],
  ['readNdjson', (options) => first(readNdjson(Worded, '{"n":1.5}', options))],
  ['readCsv', (options) => first(readCsv(Worded, 'n\n1.5', options))],
  ['readRows', (options) => first(readRows(Worded, [['n'], ['1.5']], options))],
  ['writeNdjson', (options) => first(writeNdjson(Worded, [bad], options))],
  ['writeCsv', (options) => first(writeCsv(Worded, [bad], options))],
])('%s has them as defaults', async (_, run) => {
  const messageWith = async (options) => errorOf(await run(options)).issues[0].message;
  for (const options of [undefined, {}, { maxIssues: 5 }, { messages: undefined }]) {
    expect(await messageWith(options)).toBe('nein');
  }
  expect(await messageWith({ messages: () => 'non' })).toBe('non');
});

test('the same options on two shapes do not share their settings', () => {
  for (let call = 0; call < 100; call++) {
    expect(s.conform(Plain, { n: '1' }, { maxIssues: 5 }).isOk()).toBe(true);
    expect(s.conform(Exact, { n: '1' }, { maxIssues: 5 }).isOk()).toBe(false);
    expect(s.conform(Exact, { n: '1' }).isOk()).toBe(false);
  }
});

test('is, assert and a guarded record have them', () => {
  const Closed = s.withOptions(Plain, { unknownKeys: 'reject' });
  expect([Plain, Closed].map((shape) => s.is(shape, { n: 1, x: 1 }))).toEqual([true, false]);
  expect(() => s.assert(Worded, bad)).toThrow('nein');
  const live = valueOf(guard(Worded, { n: 1 }));
  expect(() => (live.n = 1.5)).toThrow('nein');
});

test('a reader keeps the keys that the shape asks for', async () => {
  const Open = s.withOptions(Plain, { unknownKeys: 'keep' });
  const records = [];
  for await (const result of readNdjson(Open, '{"n":1,"x":2}\n'.repeat(200))) {
    records.push(valueOf(result));
  }
  expect(records).toEqual(Array(200).fill({ n: 1, x: 2 }));
});

test.each([
  ['extend', s.extend(Worded, s.int('m', { optional: true }))],
  ['pick', s.pick(Worded, ['n'])],
  ['partial', s.partial(Worded)],
  ['refine', s.refine(Worded, () => true)],
  ['renameKeys', s.renameKeys(Worded, 'snake_case')],
  ['nested', s.nested(Worded)],
  ['instance', s.instance(class {}, Worded)],
  ['form', form(Worded)],
  ['a form with options', s.withOptions(form(Plain), { messages: () => 'nein' })],
  ['withOptions', s.withOptions(Worded, { coerce: false })],
  ['withJsonSchema', withJsonSchema(Worded)],
])('%s keeps them', (_, shape) => {
  expect(errorOf(s.conform(shape, bad)).issues[0].message).toBe('nein');
});

test('they do not apply where the shape is a part of another', () => {
  expect(valueOf(s.conform(s.list(Exact), [{ n: '1' }]))).toEqual([{ n: 1 }]);
});

test('the result is the same kind of shape, with its JSON Schema', () => {
  expect(Exact.keys).toEqual(['n']);
  const { jsonSchema, validate } = s.withOptions(withJsonSchema(Plain), { coerce: false })[
    '~standard'
  ];
  expect(jsonSchema.input({ target: 'draft-07' }).required).toEqual(['n']);
  expect(validate({ n: '1' }).issues).toHaveLength(1);
});

test('a wrong option throws at once', () => {
  expect(() => s.withOptions(Plain, { coerse: false })).toThrow(
    "withOptions: unknown option 'coerse'",
  );
  expect(() => s.withOptions({}, {})).toThrow('withOptions: the shape must be');
});
