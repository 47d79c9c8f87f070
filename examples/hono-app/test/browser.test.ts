import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { after, test } from 'node:test';
import { chromium, type Page } from 'playwright-core';
import { VARIABLES } from './config.js';

const START = ['--import', 'tsx', 'start.ts'];

const server = spawn(process.execPath, START, {
  env: VARIABLES,
  stdio: ['ignore', 'pipe', 'inherit'],
});
after(() => server.kill());
const origin = String(await once(server.stdout, 'data'))
  .replace('Listening on', '')
  .trim();

const browser = await chromium.launch({
  executablePath: execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
  args: ['--disable-gpu', '--disable-quic'],
});
after(() => browser.close());

async function openForm(locale: string): Promise<Page> {
  const page = await browser.newPage({ locale });
  await page.goto(origin);
  return page;
}

async function fill(page: Page, texts: Record<string, string>, ticks: string[]): Promise<void> {
  for (const [label, text] of Object.entries(texts)) {
    await page.getByLabel(label, { exact: true }).fill(text);
  }
  for (const label of ticks) await page.getByLabel(label, { exact: true }).check();
}

async function submit(page: Page): Promise<void> {
  await Promise.all([
    page.waitForEvent('load'),
    page.getByRole('button', { name: 'Publish' }).click(),
  ]);
}

async function errorsOn(page: Page): Promise<Record<string, string>> {
  const pairs = await page
    .locator('[data-error]:not(:empty)')
    .evaluateAll((all) => all.map((each) => [each.dataset.error, each.textContent]));
  return Object.fromEntries(pairs) as Record<string, string>;
}

async function listingOn(page: Page): Promise<unknown> {
  const { listings } = JSON.parse(await page.locator('pre').innerText()) as { listings: unknown[] };
  return listings[0];
}

void test('it does not start with an empty secret', () => {
  const env = { ...VARIABLES, MARKET_API_KEY: '' };
  const { status, stderr } = spawnSync(process.execPath, START, { env, encoding: 'utf8' });
  assert.equal(status, 1);
  assert.match(stderr, /^MARKET_API_KEY: missing; the variable is empty/);
});

void test('a form with mistakes comes back with each at its field, and can be corrected', async () => {
  const page = await openForm('de-DE');
  const title = '"><b>Bank</b> & Tisch';
  await fill(
    page,
    { Title: title, Price: 'viel', Email: 'a@example.test', 'Repeat email': 'b@example.test' },
    ['garden', 'pickup'],
  );
  await page
    .getByLabel('Photo')
    .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') });
  await submit(page);
  assert.deepEqual(await errorsOn(page), {
    price: 'Keine gültige Zahl.',
    'delivery.city': 'Bitte ausfüllen.',
    photo: 'Erlaubt sind image/png, image/jpeg.',
    emailAgain: 'Die Adressen stimmen nicht überein.',
    terms: 'Bitte akzeptieren Sie die Bedingungen.',
  });

  const buffer = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0xff]);
  await fill(
    page,
    { Price: '19.9', 'City, for pickup': 'Köln', 'Repeat email': 'a@example.test' },
    ['I accept the terms'],
  );
  await page.getByLabel('Photo').setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer });
  await submit(page);
  assert.deepEqual(await listingOn(page), {
    title,
    price: '19.90',
    quantity: 1,
    tags: ['garden'],
    negotiable: false,
    delivery: { method: 'pickup', city: 'Köln' },
    id: 1,
    photoUrl: '/photos/1',
  });
  assert.deepEqual(await (await page.request.get(`${origin}/photos/1`)).body(), buffer);
});

void test('a file input and boxes may be left empty', async () => {
  const page = await openForm('en-GB');
  const address = 'a@example.test';
  await fill(page, { Title: 'Rake', Price: '3', Email: address, 'Repeat email': address }, [
    'post',
    'I accept the terms',
  ]);
  await submit(page);
  assert.deepEqual(await listingOn(page), {
    title: 'Rake',
    price: '3.00',
    quantity: 1,
    tags: [],
    negotiable: false,
    delivery: { method: 'post', days: 3 },
    id: 2,
  });
});
