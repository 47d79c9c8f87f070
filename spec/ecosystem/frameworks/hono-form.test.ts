import { sValidator } from '@hono/standard-validator';
import { Hono } from 'hono';
import { hc } from 'hono/client';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OrderForm } from './order-form.js';

const app = new Hono().post('/', sValidator('form', OrderForm), (c) => {
  const { address, lines } = c.req.valid('form');
  return c.json([address.postCode, ...lines.map(({ day }) => day.getDate())], 200);
});
const client = hc<typeof app>('http://127.0.0.1', { fetch: app.request });

test("Hono's client sends a form by flat keys", async () => {
  const response = await client.index.$post({
    form: {
      qty: '1',
      size: 's',
      gift: 'on',
      'address[post_code]': '0150',
      'lines[0].day': '2024-02-28',
      'lines.1.day': '2024-02-29',
    },
  });
  assert.deepEqual(await response.json(), ['0150', 28, 29]);
  // @ts-expect-error No such size.
  assert.equal((await client.index.$post({ form: { qty: '1', size: 'xl' } })).status, 400);
});
