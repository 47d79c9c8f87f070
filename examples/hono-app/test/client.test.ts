import { hc } from 'hono/client';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createApp, type App } from '../app.js';
import { CONFIG } from './config.js';

const app = createApp(CONFIG);
const client = hc<App>('http://127.0.0.1', { fetch: app.request });
const header = { 'X-Api-Key': CONFIG.apiKey };

await test('a typed client leaves defaulted fields out', async () => {
  const response = await client.listings.$post({
    header,
    json: { title: 'Lute', price: '80.00', tags: ['music'], delivery: { method: 'post' } },
  });
  assert.equal(response.status, 201);
  const { quantity, negotiable, delivery } = await response.json();
  assert.deepEqual([quantity, negotiable, delivery], [1, false, { method: 'post', days: 3 }]);
});

await test('it must send the others, and errors come by field', async () => {
  const response = await client.listings.$post({
    header,
    // @ts-expect-error The price is required.
    json: { title: 'Ox', tags: [], delivery: { method: 'post', days: 0 } },
  });
  assert.equal(response.status, 400);
  assert.deepEqual(Object.keys((await response.json()).errors), [
    'title',
    'price',
    'delivery.days',
  ]);
});

await test('a blank key is missing, and a wrong one is refused', async () => {
  const json = { title: 'Hoe', price: '1.00', tags: [], delivery: { method: 'post' as const } };
  const statusFor = async (key: string): Promise<number> =>
    (await client.listings.$post({ header: { 'X-Api-Key': key }, json })).status;
  assert.deepEqual([await statusFor(''), await statusFor('another key')], [400, 403]);
});

await test('a search takes no tag, one or several, and links to its next page', async () => {
  await client.listings.$post({
    header,
    json: {
      title: 'Songbook',
      price: '5.00',
      tags: ['music', 'books'],
      delivery: { method: 'post' },
    },
  });
  const titlesAt = async (sent: Promise<Response> | Response): Promise<string[]> => {
    const { listings } = (await (await sent).json()) as { listings: { title: string }[] };
    return listings.map(({ title }) => title);
  };
  const { $get } = client.listings;
  assert.deepEqual(await titlesAt($get({ query: {} })), ['Lute', 'Songbook']);
  assert.deepEqual(await titlesAt($get({ query: { tag: 'books' } })), ['Songbook']);
  assert.deepEqual(await titlesAt($get({ query: { tag: ['music', 'garden'] } })), []);

  const first = await $get({ query: { tag: 'music', size: '1' } });
  assert.equal(first.status, 200);
  const { next } = await first.json();
  assert.equal(next, '/listings?tag=music&page=2&size=1');
  assert.deepEqual(await titlesAt(app.request(next)), ['Songbook']);
  assert.equal((await app.request('/listings?page=1&page=2')).status, 400);
});
