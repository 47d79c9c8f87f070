import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { int, type Accepted, type Infer, type Shape } from 'structable';
import { withJsonSchema } from 'structable/schema';
import { sameType } from './same-type.js';
import { BAD_ORDER, BAD_PATHS, Order, Signup } from './shapes.js';

Order satisfies StandardSchemaV1<Accepted<typeof Order>, Infer<typeof Order>>;
int() satisfies StandardSchemaV1<number, number>;
Order as Shape satisfies StandardSchemaV1;
withJsonSchema(Order) satisfies StandardJSONSchemaV1<Accepted<typeof Order>, Infer<typeof Order>>;
// @ts-expect-error Only withJsonSchema adds that.
Order satisfies StandardJSONSchemaV1;
// @ts-expect-error The output is a number.
int() satisfies StandardSchemaV1<number, string>;

sameType<StandardSchemaV1.InferInput<typeof Order>, Accepted<typeof Order>>(true);
sameType<StandardSchemaV1.InferOutput<typeof Order>, Infer<typeof Order>>(true);
// @ts-expect-error The input is simple, and the output rich.
sameType<StandardSchemaV1.InferInput<typeof Order>, Infer<typeof Order>>(true);

test('the library under test is the packed one', () => {
  assert.match(import.meta.resolve('structable'), /\/node_modules\/structable\/dist\//);
});

test('validate answers at once when there is nothing to wait for', () => {
  const result = Order['~standard'].validate(BAD_ORDER);
  assert.ok(!(result instanceof Promise));
  assert.deepEqual(
    result.issues?.map(({ path }) => path),
    BAD_PATHS,
  );
});

test('validate gives a promise for a checkAsync', async () => {
  const result = Signup['~standard'].validate({ name: 'guest' });
  assert.ok(result instanceof Promise);
  assert.deepEqual(await result, { value: { name: 'guest' } });
});
