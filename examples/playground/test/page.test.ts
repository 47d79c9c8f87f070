import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { test } from 'node:test';
import {
  alerts,
  define,
  finished,
  isFirefox,
  load,
  moduleOf,
  page,
  pick,
  press,
  records,
  rejects,
  texts,
  type,
  url,
} from './playground.js';

const requests: string[] = [];
page.context().on('request', (request) => requests.push(request.url()));
await load();

void test('every control is reached with Tab and shows its focus, and the editor is no trap', async () => {
  const stops: string[] = [];
  while (stops.at(-1) !== 'download-rejects' && stops.length < 30) {
    await page.keyboard.press('Tab');
    const { name, isVisible } = await page.locator(':focus').evaluate((focused) => {
      const frame = focused.closest('.cm-editor');
      return {
        name: frame ? 'editor' : focused.id || focused.textContent.trim(),
        isVisible: frame
          ? getComputedStyle(frame, '::after').borderStyle !== 'none'
          : getComputedStyle(focused).outlineStyle !== 'none',
      };
    });
    assert.ok(isVisible, name);
    stops.push(name);
  }
  assert.equal(
    stops.join(', '),
    'choose, paste, orders.csv, weather.csv, events.ndjson, earthquakes.json, Reading options, infer, start-over, copy-definition, download-definition, editor, copy-command, run, rejects-tab, rejects, download-clean, clean-format, download-rejects',
  );
});

void test('the arrow keys, Home and End choose a tab', async () => {
  await page.getByRole('tab', { selected: true }).focus();
  const shown: (string | null)[] = [];
  for (const key of ['ArrowRight', 'End', 'ArrowRight', 'ArrowLeft', 'Home']) {
    await page.keyboard.press(key);
    shown.push(await page.getByRole('tabpanel').getAttribute('id'));
  }
  assert.deepEqual(shown, ['causes', 'schema', 'records', 'schema', 'records']);
});

void test(
  'the colours follow the light or dark setting',
  { skip: isFirefox && 'it cannot be emulated' },
  async () => {
    const backgrounds: string[] = [];
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme });
      backgrounds.push(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
    }
    assert.notEqual(backgrounds[0], backgrounds[1]);
  },
);

void test('a definition may use TypeScript and formats', async () => {
  await pick('a.csv', 'n,to\n1,a@example.com\n2,b\n');
  await type(`import { str, structDef, type Infer } from 'structable';
import * as formats from 'structable/formats';
const name: string = 'to';
const Row = structDef(str(name as 'to', { format: formats.email }));
export type Row = Infer<typeof Row>;
export default Row;`);
  assert.equal(await finished(), '1 clean record, 1 rejected.');
});

void test('a mistake in the definition shows its message, and the next edit works', async () => {
  const mistakes: [string, RegExp][] = [
    [moduleOf('structDef(('), /^SyntaxError on line 2: /],
    [moduleOf("structDef(int('n', { mni: 1 }))"), /^TypeError on line 2: .*mni/],
    [moduleOf("structDef(num('n'))"), /num is not defined\. Import it from 'structable'\.$/],
    ["import { integer } from 'structable'; integer();", /no export named 'integer'/],
    ["import z from 'zod'; z();", /Cannot import 'zod'/],
    ['export const a = 1;', /no default export/],
    [moduleOf('{}'), /not a definition/],
  ];
  for (const [code, message] of mistakes) {
    await type(code);
    assert.match(await finished(), /^The definition has a mistake\. .* earlier run\.$/);
    assert.match(await alerts(), message);
  }
  assert.equal(await page.getByRole('button', { name: /^Download ./, disabled: true }).count(), 2);
  assert.equal(await define("structDef(int('n'))"), '2 clean records, 0 rejected.');
  assert.equal(await alerts(), '');
});

void test('an endless loop ends with Stop, or with the next edit', async () => {
  const loop = "console.log('looping'); for (;;);";
  await Promise.all([page.waitForEvent('console'), type(loop)]);
  assert.match(await press('Stop'), /^Stopped/);

  await Promise.all([page.waitForEvent('console'), page.keyboard.press('Enter')]);
  const [looping] = page.workers().slice(-1);
  assert.ok(looping);
  const [status] = await Promise.all([
    define("structDef(int('n', { min: 2 }))"),
    looping.waitForEvent('close'),
  ]);
  assert.equal(status, '1 clean record, 1 rejected.');
});

void test('a definition that does not finish gets a message', async () => {
  await type(`while (true) {}\n${moduleOf("structDef(int('n'))")}`);
  await finished();
  assert.match(await alerts(), /^The definition does not finish/);

  await type(moduleOf("structDef(int('n', { check: () => { while (true) {} } }))"));
  await page.getByRole('alert').getByText('may be in an endless loop').waitFor();
  assert.match(await press('Stop'), /^Stopped/);
});

void test('the place of a mistake is marked in the editor', async () => {
  const mistakes: [field: string, marked: string[], message: RegExp][] = [
    ['int({ min = 1 })', ['='], /Write a colon/],
    ['str({ key: “n” })', ['“'], /Use straight quotes/],
    ['str({ pattern: /(a/ })', ['/'], /regular expression|parenthetical/],
    ["str({ key: 'n })", ["'"], /Unterminated string/],
    ['int({ mni: 1 })', [], /mni/],
  ];
  for (const [field, marked, message] of mistakes) {
    await define(`structDef({\n  a: int(),\n  n: ${field},\n  b: str({ key: 'b' }),\n})`);
    assert.match(await alerts(), /^\w+ on line 4: /);
    assert.match(await alerts(), message);
    assert.deepEqual(await texts('.mistake-line'), [`  n: ${field},`]);
    assert.deepEqual(await texts('.mistake'), marked);
  }
  await define("structDef(int('n'))");
  assert.deepEqual(await texts('.mistake-line'), []);
});

void test('a long run shows its progress and its first records, and can be stopped', async () => {
  await pick('long.csv', `n,text\n${`1,${'x'.repeat(1000)}\n`.repeat(3000)}`);
  // This record is in the third megabyte, and its check never ends.
  await type(`let seen = 0;
const check = () => ++seen < 2500 ? seen % 500 > 0 || pause(400) : pause(Infinity);
const pause = (time) => new Promise((done) => time < Infinity && setTimeout(done, time, true));
${moduleOf("structDef(int('n', { checkAsync: check }))")}`);
  await page.waitForFunction(() => (document.querySelector('progress')?.value ?? 0) > 0.5);
  assert.match(await press('Stop'), /^Stopped after [\d,]+ clean records/);
  assert.deepEqual((await records()).slice(0, 2), [['n'], ['1']]);
  assert.equal(await page.getByRole('button', { name: /^Download ./, disabled: true }).count(), 2);
});

void test('text from a file is never read as HTML, and does not widen a phone page', async () => {
  const html = `<img src=x id=injected><b>${'w'.repeat(60)}</b>`;
  const lines = [{ [html]: html }, { [html]: html, [`${html}!`]: '007' }];
  await page.setViewportSize({ width: 360, height: 740 });
  await pick('zip.csv', '<b>zip,n\n007,1\n');
  assert.match((await texts('#notes')).join(''), /<b>zip/);
  await pick(
    '<img src=x id=injected>.ndjson',
    lines.map((line) => JSON.stringify(line)).join('\n'),
  );
  await define(`strict(structDef(str('${html}')))`);

  assert.deepEqual(await records(), [[html], [html]]);
  assert.ok((await rejects())[0]?.includes(`«"${html}!"»`));
  for (const selector of ['#file-name', '#rejects .issues', '#causes', '#schema']) {
    assert.match((await texts(selector)).join(''), /<img src=x/, selector);
  }
  await type(`throw new Error('${html}')`);
  await finished();
  assert.ok((await alerts()).endsWith(html));
  assert.equal(await page.locator('#injected, main b').count(), 0);

  await page.getByText('Reading options', { exact: true }).click();
  for (const tab of await page.getByRole('tab').all()) {
    await tab.click();
    assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= 360);
  }
});

void test('no label spills out of its button on a small phone', async () => {
  await page.setViewportSize({ width: 320, height: 568 });
  await press('orders.csv');
  const spilling = await page.locator('button:visible').evaluateAll((buttons) =>
    buttons
      .filter((button) => {
        const label = new Range();
        label.selectNodeContents(button);
        const [inner, outer] = [label.getBoundingClientRect(), button.getBoundingClientRect()];
        const card = button.closest('.card')?.getBoundingClientRect() ?? outer;
        return inner.right > outer.right || inner.bottom > outer.bottom || outer.right > card.right;
      })
      .map(({ textContent }) => textContent),
  );
  assert.deepEqual(spilling, []);
  assert.ok(await page.getByRole('button', { name: 'Go back' }).isVisible());
});

void test('the page itself was the only request', () => {
  assert.deepEqual(
    requests.filter((address) => !address.startsWith('blob:')),
    [url],
  );
});

void test('neither the page nor a definition can make a request', async (context) => {
  let received = 0;
  const server = createServer((_, response) => {
    received++;
    response
      .writeHead(200, { 'Access-Control-Allow-Origin': '*', 'Content-Type': 'text/javascript' })
      .end();
  }).listen(0, '127.0.0.1');
  context.after(() => server.close());
  await once(server, 'listening');
  const target = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;

  assert.equal(
    await page.evaluate(
      (to) =>
        fetch(to).then(
          () => 'sent',
          () => 'blocked',
        ),
      target,
    ),
    'blocked',
  );
  await pick('a.csv', 'n\n1\n');
  await type(`importScripts('${target}');`);
  await finished();
  assert.match(await alerts(), /^NetworkError/);
  const checkAsync = `() => fetch('${target}').then(() => true, () => 'blocked')`;
  await define(`structDef(int('n', { checkAsync: ${checkAsync} }))`);
  assert.deepEqual(await texts('#rejects .issues'), ['n: blocked']);
  assert.equal(received, 0);
});
