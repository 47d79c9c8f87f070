import { createTRPCClient, httpLink, isTRPCClientError } from '@trpc/client';
import {
  initTRPC,
  StandardSchemaV1Error,
  type inferRouterInputs,
  type inferRouterOutputs,
} from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { simplified, withOptions, type Infer, type Simple } from 'structable';
import { sameType } from './same-type.js';
import { BAD_ORDER, BAD_PATHS, GOOD_ORDER, Order, Quote, Signup } from './shapes.js';

// By default tRPC sends the first issue's message alone, whichever library it comes from.
const t = initTRPC.create({
  errorFormatter: ({ shape, error: { cause } }) => ({
    ...shape,
    data: { ...shape.data, issues: cause instanceof StandardSchemaV1Error ? cause.issues : [] },
  }),
});

const router = t.router({
  order: t.procedure.input(Order).mutation(({ input }) => {
    sameType<typeof input, Infer<typeof Order>>(true);
    const totals = input.lines.map(({ price, qty }) => price.mul(qty).toFraction());
    return { customer: input.customerId, day: input.due.getDate(), totals };
  }),
  double: t.procedure
    .input(withOptions(Quote, { coerce: false, messages: () => 'ungültig' }))
    .output(simplified(Quote))
    .query(({ input }) => ({ ...input, unitPrice: input.unitPrice.mul(2) })),
  broken: t.procedure
    .output(simplified(Quote))
    // @ts-expect-error A resolver returns names, and not keys.
    .query(() => ({ unit_price: 1, tags: new Set<string>() })),
  signUp: t.procedure.input(Signup).mutation(({ input }) => input.name),
});

const client = createTRPCClient<typeof router>({
  links: [
    httpLink({
      url: 'http://127.0.0.1/trpc',
      fetch: (url, init) =>
        fetchRequestHandler({ endpoint: '/trpc', router, req: new Request(url, init as object) }),
    }),
  ],
});

sameType<inferRouterInputs<typeof router>['order'], Simple<typeof Order>>(true);
sameType<inferRouterOutputs<typeof router>['double'], Simple<typeof Quote>>(true);

async function issuesOf(call: Promise<unknown>) {
  const error = await call.catch((thrown: unknown) => thrown);
  assert.ok(isTRPCClientError<typeof router>(error));
  assert.equal(error.data?.code, 'BAD_REQUEST');
  return error.data.issues;
}

test('a tRPC resolver gets rich values', async () => {
  const answer = await client.order.mutate(GOOD_ORDER);
  assert.deepEqual(answer, { customer: 7, day: 29, totals: ['3/10'] });
});

test('tRPC answers a bad request with our paths', async () => {
  const issues = await issuesOf(client.order.mutate(BAD_ORDER));
  assert.deepEqual(
    issues.map(({ path }) => path),
    BAD_PATHS,
  );
});

test("tRPC's client must send simple values of the right type", async () => {
  // @ts-expect-error A date is sent as text.
  const issues = await issuesOf(client.order.mutate({ ...GOOD_ORDER, due: 20240229 }));
  assert.deepEqual(issues[0]?.path, ['due']);
});

test('tRPC waits for a checkAsync', async () => {
  assert.equal(await client.signUp.mutate({ name: 'guest' }), 'guest');
  assert.deepEqual(await issuesOf(client.signUp.mutate({ name: 'admin' })), [
    { code: 'check', path: ['name'], message: 'is taken', received: '"admin"' },
  ]);
});

test('tRPC sends the simple form of what a resolver returns', async () => {
  const answer = await client.double.query({ unit_price: 19.9, tags: ['a'] });
  assert.deepEqual(answer, { unit_price: 39.8, tags: ['a'], qty: 1 });
});

test('tRPC does not send an invalid answer', async () => {
  await assert.rejects(client.broken.query(), /Output validation failed/);
});

test('a request has the options of its shape', async () => {
  // @ts-expect-error It is a number.
  const issues = await issuesOf(client.double.query({ unit_price: 1, tags: [], qty: '2' }));
  assert.deepEqual(
    issues.map(({ path, message }) => [path, message]),
    [[['qty'], 'ungültig']],
  );
});
