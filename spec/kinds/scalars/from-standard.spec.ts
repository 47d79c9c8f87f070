import { err } from 'neverthrow';
import { conform, fromStandard, int, is, parse, simplify, structDef } from 'structable';
import * as v from 'valibot';
import { z } from 'zod';
import { boom, errorOf, faultsOf, issueOf, valueOf } from '../../support/results.js';

const standard = (validate) => ({ '~standard': { version: 1, vendor: 'test', validate } });

describe.each([
  ['Zod', z.object({ tags: z.array(z.string()) })],
  ['Valibot', v.object({ tags: v.array(v.string()) })],
])('a schema of %s', (_, schema) => {
  const Def = structDef(fromStandard('post', schema));

  test.each([conform, simplify])('works under %p, with its paths inside ours', (operation) => {
    expect(valueOf(operation(Def, { post: { tags: ['a'], extra: 1 } }))).toEqual({
      post: { tags: ['a'] },
    });
    expect(faultsOf(operation(Def, { post: { tags: ['a', 1] } }))).toEqual([
      'check at post.tags.1',
    ]);
    expect(faultsOf(operation(Def, {}))).toEqual(['missing at post']);
  });
});

test('one that transforms needs simplify', () => {
  const doubled = z.number().transform((n) => n * 2);
  expect(issueOf(simplify(fromStandard(doubled), 4)).message).toContain(
    'give fromStandard the option simplify',
  );
  const field = fromStandard(doubled, { simplify: (n) => n / 2 });
  expect([valueOf(conform(field, 2)), valueOf(field.simplify(4)), is(field, 4)]).toEqual([
    4,
    2,
    true,
  ]);
  expect(
    issueOf(simplify(fromStandard(doubled, { simplify: () => err('no way back') }), 4)).message,
  ).toBe('no way back');
  expect(simplify(fromStandard(z.date()), new Date(0)).isErr()).toBe(true);
});

test('cannot change or share the input, or lose digits', () => {
  const field = fromStandard(
    standard((value) => ({ value: Object.assign(value, { seen: true }) })),
  );
  const input = { list: [] };
  expect(valueOf(conform(field, input)).list).not.toBe(input.list);
  expect(input).toEqual({ list: [] });
  expect(faultsOf(parse(field, '{"n":9007199254740993}'))).toEqual(['type at n']);
});

test('keeps null and blank text that the schema takes', () => {
  const Def = structDef(
    fromStandard('a', z.string().nullable(), { optional: true }),
    fromStandard('b', z.number(), { optional: true }),
  );
  for (const nothing of [null, '']) {
    expect(valueOf(conform(Def, { a: nothing, b: nothing }))).toStrictEqual({ a: nothing });
  }
});

test("keeps the schema's words out of a secret's error", () => {
  const field = fromStandard(v.number(), { secret: true });
  expect(JSON.stringify(errorOf(conform(field, 'hunter2')))).not.toContain('hunter2');
});

test.each([boom, () => Promise.reject(new Error('late'))])(
  '%p is a broken callback',
  (validate) => {
    expect(issueOf(conform(fromStandard(standard(validate)), 1)).code).toBe('callback');
  },
);

test('takes one of our own shapes, and nothing that is no schema', () => {
  expect(valueOf(conform(fromStandard(int()), '1'))).toBe(1);
  expect(() => fromStandard({})).toThrow(TypeError);
});

test("the schema's defaults are filled when writing, but its other changes are refused", () => {
  const filling = fromStandard(z.object({ a: z.number().default(1) }));
  expect([valueOf(simplify(filling, {})), is(filling, {})]).toEqual([{ a: 1 }, false]);
  const renaming = fromStandard(z.object({ a: z.string() }).transform(({ a }) => ({ b: a })));
  expect(simplify(renaming, { a: 'x' }).isErr()).toBe(true);
  expect(
    valueOf(
      conform(structDef(fromStandard('a', z.coerce.number(), { optional: true })), { a: null }),
    ),
  ).toEqual({});
});
