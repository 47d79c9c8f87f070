import { sValidator } from '@hono/standard-validator';
import { Hono } from 'hono';
import { hc, type InferRequestType } from 'hono/client';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bool, int, structDef, type Accepted, type Infer } from 'structable';
import { sameType } from './same-type.js';
import { BAD_ORDER, BAD_PATHS, GOOD_ORDER, Order, Signup } from './shapes.js';

const Paging = structDef(int('page', { default: 1 }), bool('open'));

const app = new Hono()
  .post('/orders', sValidator('json', Order), (c) => {
    const order = c.req.valid('json');
    sameType<typeof order, Infer<typeof Order>>(true);
    const totals = order.lines.map(({ price, qty }) => price.mul(qty).toFraction());
    return c.json({ customer: order.customerId, day: order.due.getDate(), totals }, 201);
  })
  .get('/orders', sValidator('query', Paging), (c) => c.json(c.req.valid('query'), 200))
  .post('/signups', sValidator('json', Signup), (c) => c.json(c.req.valid('json'), 201));

const client = hc<typeof app>('http://127.0.0.1', { fetch: app.request });

sameType<InferRequestType<typeof client.orders.$post>['json'], Accepted<typeof Order>>(true);

test('a Hono handler gets rich values', async () => {
  const response = await client.orders.$post({ json: GOOD_ORDER });
  assert.equal(response.status, 201);
  assert.deepEqual(await response.json(), { customer: 7, day: 29, totals: ['3/10'] });
});

test('Hono answers a bad request with our paths', async () => {
  const response = await client.orders.$post({ json: BAD_ORDER });
  assert.ok(response.status === 400);
  const { error } = await response.json();
  assert.deepEqual(
    error.map(({ path }) => path),
    BAD_PATHS,
  );
});

test("Hono's client must spell a key as the wire does", async () => {
  const { due, lines } = GOOD_ORDER;
  // @ts-expect-error The key is customer_id.
  const response = await client.orders.$post({ json: { customerId: 7, due, lines } });
  assert.equal(response.status, 400);
});

test("the text of Hono's query is coerced, and defaults are filled in", async () => {
  const response = await app.request('/orders?open=yes');
  assert.deepEqual(await response.json(), { page: 1, open: true });
});

test('Hono waits for a checkAsync', async () => {
  assert.equal((await client.signups.$post({ json: { name: 'guest' } })).status, 201);
  const response = await client.signups.$post({ json: { name: 'admin' } });
  assert.ok(response.status === 400);
  const { error } = await response.json();
  assert.deepEqual(error, [
    { code: 'check', path: ['name'], message: 'is taken', received: '"admin"' },
  ]);
});
