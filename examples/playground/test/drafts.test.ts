// The user's definition is kept, and other files can be checked against it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { beforeEach, test } from 'node:test';
import { sameAsCommand } from './command.js';
import {
  alerts,
  choose,
  code,
  edit,
  editor,
  finished,
  load,
  offered,
  page,
  pasteOnPage,
  pick,
  press,
  records,
  reload,
  setOption,
  texts,
  url,
} from './playground.js';

const MARCH = 'id,qty,note\n1,1,\n2,5,confidential\n';
const ONE_EACH = '1 clean record, 1 rejected.';

/** The definition for that file, with a rule. */
let edited = '';

beforeEach(async () => {
  await load();
  await pick('march.csv', MARCH);
  await edit('qty: int()', 'qty: int({ min: 2 })');
  edited = await code();
});

void test('an edit survives a reload, and applies when its file is chosen again', async () => {
  assert.match(await reload(), /Choose march\.csv again/);
  assert.equal(await code(), edited);
  assert.equal(await pick('march.csv', MARCH), ONE_EACH);
});

void test('no cell is stored, not even one that a note quotes', async () => {
  await pick('odd.csv', `n,note\n${'1,confidential\n2,private\n'.repeat(9)}unheard-of,x\n`);
  assert.match((await texts('#notes')).join(''), /unheard-of/);
  const stored = await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]));
  assert.match(stored, /min: 2/);
  assert.doesNotMatch(stored, /confidential|unheard-of/);
});

void test('there is a way back from another file, a sample and a stray paste', async () => {
  for (const leave of [
    () => pick('other.csv', 'a\n1\n'),
    () => press('weather.csv'),
    () => pasteOnPage('some text\nfrom elsewhere'),
  ]) {
    await leave();
    assert.notEqual(await code(), edited);
    assert.equal(await press('Go back'), ONE_EACH);
    assert.equal(await code(), edited);
  }
});

void test('an edit outlasts Start over, several files and a reload, until it is forgotten', async () => {
  assert.equal(await press('Start over'), '2 clean records, 0 rejected.');
  for (const name of ['a.csv', 'b.csv']) await pick(name, 'a\n1\n');
  await reload();
  assert.match((await texts('#earlier-menu option')).join('|'), /^march\.csv \(edited [^|]+\)$/);
  await press('Edit it');
  assert.equal(await code(), edited);

  await press('orders.csv');
  await press('Forget');
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /march/);
});

void test('two tabs keep both their edits', async () => {
  const other = await page.context().newPage();
  await other.goto(url);
  await other.getByRole('textbox', { name: 'Definition' }).press('/');
  await other.close();
  await edit('min: 2', 'min: 3');
  await reload();
  assert.match(await code(), /min: 3/);
  await press('Edit it');
  assert.equal(await code(), `/${edited}`);
});

void test('Undo takes back an option, and what followed from it', async () => {
  await setOption('Skip rows', '1');
  assert.match(await code(), /skipRows: 1/);
  await editor.press('ControlOrMeta+z');
  await editor.press('ControlOrMeta+z');
  assert.equal(await finished(), ONE_EACH);
  assert.equal(await code(), edited);
});

void test('a second file is checked against the definition, and shows its drift', async () => {
  const april = 'id,qty,rebate\n3,1,1\n4,6,2\n';
  await pick('april.csv', april);
  await press('Check this file against it');
  assert.equal(await code(), edited);
  assert.match((await texts('#file-facts')).join(''), /checked against march\.ts/);
  assert.match(
    await alerts(),
    /unknown columns: 'rebate'.*“Ignore” for the reading option “Unknown columns or keys”.*lacks 'note'/,
  );

  assert.equal(await choose('Unknown columns or keys', 'Ignore'), ONE_EACH);
  assert.deepEqual(await texts('#drift li'), [
    "Ignored columns: 'rebate'",
    "Absent columns: 'note'",
  ]);
  await sameAsCommand('april.csv', april);

  assert.equal(await press('Infer again'), ONE_EACH);
  assert.deepEqual(await records(), [
    ['id', 'qty', 'rebate'],
    ['4', '6', '2'],
  ]);
});

void test('the keys that a definition ignores in JSON are shown', async () => {
  await pick('april.ndjson', '{"id":1,"qty":2,"rebate":3}\n');
  await press('Check this file against it');
  await choose('Unknown columns or keys', 'Ignore');
  assert.deepEqual(await texts('#drift li'), ['Ignored keys in the first 1,000 records: rebate']);
});

void test('a table of rejects can be fixed and opened again', async () => {
  const csv = 'Stock\n\nday;qty\nunits;pieces\n31/01/2024;2\n01/02/2024;-1\n03/02/2024;-2\n';
  await pick('stock.csv', csv);
  await setOption('Skip rows', '1');
  await edit('qty: int()', 'qty: int({ min: 0 })');
  const [, rejects] = await sameAsCommand('stock.csv', csv);
  assert.equal(rejects?.name, 'stock.rejects.csv');

  const fixed = rejects.text.replace(';-1;', ';1;');
  assert.equal(await pick('fixed.csv', fixed), ONE_EACH);
  assert.deepEqual((await records())[1], ['2024-02-01', '1']);
  assert.ok(!(await offered()).includes('Skip rows'));
  await sameAsCommand('fixed.csv', fixed);
});

void test('so can the rejects of a workbook', async () => {
  const workbook = readFileSync('../data/orders.xlsx');
  await pick('orders.xlsx', workbook);
  await edit('qty: int()', 'qty: int({ min: 2 })');
  const [, rejects] = await sameAsCommand('orders.xlsx', workbook);
  const fixed = rejects?.text.replace('2024-03-03,1,', '2024-03-03,2,') ?? '';
  assert.equal(await pick('fixed.csv', fixed), '1 clean record, 0 rejected.');
});

void test('the definition and its command line can be copied', async () => {
  const copied = await page.evaluateHandle(() => {
    const all: string[] = [];
    navigator.clipboard.writeText = (text) => Promise.resolve(void all.push(text));
    return all;
  });
  for (const id of ['#copy-definition', '#copy-command']) await page.locator(id).click();
  assert.deepEqual(await copied.jsonValue(), [
    edited,
    'npx structable conform march.ts march.csv -o march.clean.csv --rejects-csv march.rejects.csv',
  ]);
});

void test('the page says so if the browser does not store the definition', async () => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('The quota is exceeded.', 'QuotaExceededError');
    };
  });
  await edit('min: 2', 'min: 3');
  assert.ok(await page.getByText('This browser does not store the definition').isVisible());
  await press('weather.csv');
  await press('Go back');
  assert.match(await code(), /min: 3/);
});

void test('the definitions that 0.3 stored open', async () => {
  const stored = readFileSync('../../spec/stored/0.3/playground-drafts.json', 'utf8');
  await page.evaluate((text) => {
    localStorage.setItem('structable-playground', text);
  }, stored);
  await reload();
  assert.match((await texts('#earlier-menu option')).join('|'), /^orders\.csv \(edited [^|]+\)$/);
  await pick('days.csv', 'when,qty\n01/02/2024,1\n03/04/2024,5\n');
  assert.equal(await choose('Date order', 'Day first'), ONE_EACH);
  assert.deepEqual((await records())[1], ['2024-04-03', '5']);
});

void test('if a second file cannot be inferred from, a note says why', async () => {
  await setOption('Null words', 'qty=NA');
  await pick('april.csv', 'id,quantity\n1,2\n');
  await press('Check this file against it');
  await press('Infer again');
  assert.match(
    (await texts('#notes')).join(''),
    /could not be inferred again.*“Null words” has the column 'qty'/,
  );
});
