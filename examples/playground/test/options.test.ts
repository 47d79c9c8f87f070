// The module is the only place for the reading options, so the results follow what the screen shows.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { beforeEach, test } from 'node:test';
import { sameAsCommand } from './command.js';
import {
  alerts,
  choose,
  code,
  control,
  download,
  edit,
  editor,
  finished,
  load,
  moduleOf,
  nextDownload,
  page,
  pick,
  press,
  records,
  setOption,
  texts,
  type,
  typeOption,
  url,
} from './playground.js';

const DAYS = 'when,qty\n01/02/2024,1\n03/04/2024,5\n';

beforeEach(load);

async function column(index: number): Promise<(string | undefined)[]> {
  return (await records()).slice(1).map((row) => row[index]);
}

void test('the date order applies after an edit, on the screen and in the download', async () => {
  await pick('days.csv', DAYS);
  await choose('Date order', 'Day first');
  await edit('int()', 'int({ min: 2 })');
  assert.deepEqual(await column(0), ['2024-04-03']);
  await choose('Date order', 'Month first');
  assert.deepEqual(await column(0), ['2024-03-04']);
  const [clean] = await sameAsCommand('days.csv', DAYS);
  assert.equal(clean?.text, 'when,qty\n2024-03-04,5\n');
});

void test('so does the decimal mark', async () => {
  const csv = 'size;qty\n1,250;1\n2,500;5\n';
  await pick('sizes.csv', csv);
  await choose('Decimal mark', 'Comma (1,5)');
  await edit('qty: int()', 'qty: int({ min: 2 })');
  assert.deepEqual(await column(0), ['2.5']);
  await choose('Decimal mark', 'Point (1.5)');
  assert.deepEqual(await column(0), ['2500']);
  await sameAsCommand('sizes.csv', csv);
});

void test('Stop during an inference, and then Run, follows the option', async () => {
  await pick('days.csv', DAYS);
  for (const [order, day] of [
    ['dmy', '2024-02-01'],
    ['mdy', '2024-01-02'],
  ] as const) {
    await (
      await control('Date order')
    ).evaluate((menu: HTMLSelectElement, value) => {
      menu.value = value;
      menu.dispatchEvent(new Event('change'));
      document.getElementById('run')?.click();
    }, order);
    assert.match(await finished(), /^Stopped before a definition was inferred/);
    await press('Run again');
    assert.equal((await column(0))[0], day);
  }
});

void test('following a note after an edit gives a date column, and keeps the rule', async () => {
  await pick('days.csv', DAYS);
  await edit('int()', 'int({ min: 2 })');
  await page.getByRole('link', { name: 'Date order' }).click();
  await page.keyboard.press('ArrowDown');
  await finished();
  for (const button of ['Run again', 'Infer again']) {
    assert.equal(await press(button), '1 clean record, 1 rejected.');
    assert.match(await code(), /when: date\(.*\),\s+qty: int\({ min: 2 }\)/);
    assert.deepEqual(await texts('#notes li'), []);
  }
});

void test('an option that is typed in the editor appears in the form', async () => {
  await pick('days.csv', DAYS);
  await edit('lossless: true', "lossless: true, dateOrder: 'mdy', nulls: { qty: ['-', 'x'] }");
  assert.equal(await (await control('Date order')).inputValue(), 'mdy');
  assert.equal(await (await control('Null words')).inputValue(), 'qty=-, qty=x');
  assert.match((await texts('#notes')).join(''), /“Infer again” adapts the fields/);
  await press('Infer again');
  assert.equal((await column(0))[0], '2024-01-02');

  await edit("'mdy'", "['m', 'dy'].join('')");
  assert.ok(await (await control('Date order')).isDisabled());
  await edit('lossless: true', '...{}');
  assert.ok(await (await control('Null words')).isDisabled());
  assert.match((await texts('#options-remark')).join(''), /edit them there/);
});

void test('a detected option gives way to one that the user sets', async () => {
  await pick('sizes.csv', 'size\n1.5\n2.5\n');
  assert.match(await code(), /decimal: '\.'/);
  await setOption('Locale', 'en-GB');
  assert.doesNotMatch(await code(), /decimal/);
});

void test('after leaving the page and going back, the download has the records on the screen', async () => {
  assert.equal(await setOption('Skip rows', '2'), '16 clean records, 6 rejected.');
  await page.goto(`${url}?elsewhere`);
  await page.goBack();
  assert.equal(await finished(), '16 clean records, 6 rejected.');
  assert.equal(await (await control('Skip rows')).inputValue(), '2');
  const [clean] = await sameAsCommand('orders.csv', readFileSync('samples/orders.csv'));
  assert.equal(clean?.text.trimEnd().split('\n').length, 1 + 16);
});

void test('the command reads a null word as the page does', async () => {
  const csv = 'name,qty\nNA,1\nAnn,NA\nBo,5\n';
  await pick("it's $x.csv", csv);
  await edit('name: str()', 'name: str({ maxLength: 2 })');
  await setOption('Null words', 'NA');
  await page.getByLabel('Format of the clean records').selectOption('ndjson');
  const [clean] = await sameAsCommand("it's $x.csv", csv);
  assert.deepEqual(clean, {
    name: 'it-s-x.clean.ndjson',
    text: '{"qty":1}\n{"name":"Bo","qty":5}\n',
  });
});

void test('the command is told a format that the extension contradicts', async () => {
  const lines = '{"n":1}\n{"n":5}\n';
  await pick('log.csv', lines);
  await choose('Format', 'NDJSON');
  await edit('int()', 'int({ min: 2 })');
  const [clean] = await sameAsCommand('log.csv', lines);
  assert.equal(clean?.text, '{"n":5}\n');
});

void test('a click on Download just after typing an option saves the new results', async () => {
  for (const [width, rows, count] of [
    [1280, '2', 16],
    [400, '1', 17],
  ] as const) {
    await page.setViewportSize({ width, height: 720 });
    await typeOption('Skip rows', rows);
    const button = page.getByRole('button', { name: 'Download clean records' });
    const [saved] = await Promise.all([nextDownload(), button.click({ delay: 500 })]);
    assert.equal(saved.text.trimEnd().split('\n').length, 1 + count);
    assert.match(await finished(), new RegExp(`^${count} clean`));
  }
});

void test('a download waits for an edit to run', async () => {
  await type((await code()).replace('min: 1', 'min: 12'));
  assert.match((await download('Download clean records')).text, /^.+\n1007,.+\n$/);
});

void test('nothing is saved if the definition gives other results than those on the screen', async () => {
  await pick('ones.csv', `n\n${'1\n'.repeat(5000)}`);
  // Each run rejects the records up to a number that its start time decides.
  await type(
    `let left = Date.now() % 5000;\n${moduleOf("structDef(int('n', { check: () => left-- < 0 }))")}`,
  );
  await finished();
  assert.match(await press('Download clean records'), /The download was not saved\.$/);
  assert.match(await alerts(), /^The definition gave other results/);
});

void test('if the structure changes too much for a merge, the edited definition is offered', async () => {
  await pick('api.json', '{"items":[{"n":1},{"n":2}]}');
  await edit('n: int()', 'n: int({ min: 2 })');
  assert.equal(await setOption('Path to records', 'items'), '2 clean records, 0 rejected.');
  assert.match((await texts('#notes')).join(''), /Yours is under “Earlier”/);
  await press('Check this file against it');
  assert.match(await code(), /min: 2/);
});

void test('Infer again keeps the edits of a sample that came with a definition', async () => {
  const status = await edit('min: 1', 'min: 3');
  assert.equal(await press('Infer again'), status);
});

void test('text that was typed and deleted in the form does not undo a later edit', async () => {
  await typeOption('Skip rows', '1');
  await page.keyboard.press('Backspace');
  await editor.click();
  await edit('export default', 'export const readOptions = { skipRows: 2 };\nexport default');
  assert.equal(await press('Run again'), '16 clean records, 6 rejected.');
});

void test('an option still changes the fields after Undo has taken an inference back', async () => {
  await pick('days.csv', DAYS);
  await choose('Date order', 'Day first');
  await editor.press('ControlOrMeta+z');
  await finished();
  assert.equal((await column(0))[0], '01/02/2024');
  await choose('Date order', 'Month first');
  assert.equal((await column(0))[0], '2024-01-02');
});

void test('JSON is offered the date order if a note asks for it', async () => {
  const lines = '{"at":"01/02/2024"}\n{"at":"03/04/2024"}\n';
  await pick('days.ndjson', lines);
  for (const [order, day] of [
    ['Day first', '2024-02-01'],
    ['Month first', '2024-01-02'],
  ] as const) {
    await choose('Date order', order);
    assert.equal((await column(0))[0], day);
  }
  await sameAsCommand('days.ndjson', lines, ['Download clean records']);
});

void test('Run again just after typing an option runs with it', async () => {
  await typeOption('Skip rows', '2');
  assert.equal(await press('Run again'), '16 clean records, 6 rejected.');
});
