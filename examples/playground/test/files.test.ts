import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import {
  alerts,
  choose,
  code,
  control,
  define,
  download,
  editor,
  finished,
  load,
  offered,
  page,
  pasteOnPage,
  pick,
  press,
  records,
  rejects,
  setOption,
  texts,
} from './playground.js';

const firstStatus = await load();
const downloadButtons = page.getByRole('button', { name: /^Download ./, disabled: false });

void test('the first sample opens with its rejects, causes and schema', async () => {
  assert.equal(firstStatus, '18 clean records, 6 rejected.');
  assert.deepEqual((await rejects()).slice(2, 4), [
    'Line 9: 1008,«2025-02-30»,hana@example.net,1,8.95,«shiped»',
    'Line 13: 1012,2025-03-10,lena@example.net,3,«empty»,paid',
  ]);
  const [count, cause] = await texts('#causes td');
  assert.equal(count, '2');
  assert.match(cause ?? '', /^Qty: [^"]+$/);
  const schema = JSON.parse((await texts('#schema')).join('')) as { required: string[] };
  assert.deepEqual(schema.required, ['Order ID', 'Placed', 'Email', 'Qty', 'Total', 'Status']);
  assert.equal(await press('Start over'), '24 clean records, 0 rejected.');
});

void test('the other samples run', async () => {
  assert.equal(await press('events.ndjson'), '17 clean records, 1 rejected.');
  assert.equal(await press('earthquakes.json'), '200 clean records, 0 rejected.');
});

void test('a note leads to its option, which changes the inferred definition', async () => {
  await press('weather.csv');
  await page
    .getByRole('link', { name: '“Day first” or “Month first” for the reading option “Date order”' })
    .click();
  await page.keyboard.press('ArrowDown');
  await finished();
  assert.match(
    (await texts('#notes')).join(''),
    /use “Rain=N\/A” for the reading option “Null words”\./,
  );
  await setOption('Null words', 'Rain=N/A');
  assert.deepEqual((await records())[4], ['0417', '2025-04-04', '-0.5', '9.3', '']);
});

void test('an option does not overwrite an edited definition', async () => {
  await pick('a.csv', 'n\n1\nnone\n');
  assert.equal(await define("structDef(int('n', { maybe: true }))"), '1 clean record, 1 rejected.');
  assert.equal(await setOption('Null words', 'none'), '2 clean records, 0 rejected.');
  assert.ok((await code()).endsWith("export default structDef(int('n', { maybe: true }));"));
});

void test('UTF-16 CSV with a title is shown in declared order, with its bad cells marked', async () => {
  const csv =
    '\ufeffSales, by year\r\n\r\n2019;Note;Name\r\n1;x;Åsa\r\n2;"a;\r\n""b""";B\r\nx;;C\r\n4;;Dag;9\r\n';
  await pick('sales.csv', Buffer.from(csv, 'utf16le'));
  await define("structDef(str('name', { minLength: 2 }), int('2019'))");
  assert.deepEqual(await records(), [
    ['name', '2019'],
    ['Åsa', '1'],
  ]);
  assert.deepEqual(await rejects(), [
    'Line 5: 2;"a;\r\n""b""";«B»',
    'Line 7: «x»;;«C»',
    'Line 8: 4;;Dag;«9»',
  ]);
});

void test('a JSON reject has its value, its key or its gap marked', async () => {
  const lines = [
    '{"id":1,"u":{"ns":[1,"]",3]}}',
    '{"id":1,"id":[{"id":2}],"u":{"ns":[]}}',
    '{"id":1,"u":{"ns":[]},"\\u0078":1}',
    '{"id":1,"u":{}}',
    ' {"é😀":1,oops}',
  ];
  await pick('log', `\ufeff${lines.join('\n')}`);
  await define("strict(structDef(int('id'), nested('u', structDef(list('ns', int())))))");
  assert.deepEqual(await rejects(), [
    'Line 1: {"id":1,"u":{"ns":[1,«"]"»,3]}}',
    'Line 2: {"id":1,"id":«[{"id":2}]»,"u":{"ns":[]}}',
    'Line 3: {"id":1,"u":{"ns":[]},«"\\u0078"»:1}',
    'Line 4: {"id":1,"u":{«missing»}}',
    'Line 5:  {"é😀":1,«oops}»',
  ]);
});

void test('records inside a JSON document are read with a path', async () => {
  await pick('api.json', JSON.stringify({ data: { items: [{ id: 1 }, { id: 2 }] } }, null, 2));
  assert.match(
    (await texts('#notes')).join(''),
    /“data.items” for the reading option “Path to records”/,
  );
  await setOption('Path to records', 'data.items');
  assert.deepEqual(await records(), [['id'], ['1'], ['2']]);
});

void test('a JSON document that is too large for one record asks for the path', async () => {
  await pick('large.json', `{"items":["${'x'.repeat(2 ** 24)}"]}`);
  assert.match(await alerts(), /Set the reading option “Path to records”/);
  assert.ok((await offered()).includes('Path to records'));
});

void test('a file can be dropped on the editor, and text can be pasted', async () => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['[{"dropped":1}]'], 'a.json'));
    return transfer;
  });
  await editor.dispatchEvent('drop', { dataTransfer });
  await finished();
  assert.deepEqual(await records(), [['dropped'], ['1']]);

  await press('Paste text');
  await page.getByLabel('Paste CSV').last().fill('a\tb\n1\t2\n');
  await press('Use this text');
  assert.deepEqual(await records(), [
    ['a', 'b'],
    ['1', '2'],
  ]);

  await pasteOnPage('{"pasted":1}');
  assert.deepEqual(await records(), [['pasted'], ['1']]);
});

void test('an empty or binary file gives a message, and no earlier results', async () => {
  await pick('empty.csv', '');
  assert.equal(await alerts(), 'The file is empty.');
  await pick('picture.csv', Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13]));
  assert.match(await alerts(), /^This is not a text file/);
  assert.equal(await page.getByRole('tab').count(), 0);
});

void test('a workbook offers its sheets, and its bad cell is marked', async () => {
  await pick('orders.xlsx', readFileSync('../data/orders.xlsx'));
  assert.deepEqual((await records())[1]?.slice(0, 4), ['1001', 'Ann', '00501', '2024-03-01']);
  assert.deepEqual(await (await control('Sheet')).locator('option').allTextContents(), [
    'Detect',
    'March',
    'April',
  ]);
  await choose('Sheet', 'April');
  assert.match(await code(), /sheet: 'April'/);
  assert.equal((await texts('#drift li'))[0], "Sheet: 'April'");
  await define("structDef(int('qty', { min: 2 }))");
  assert.match(await alerts(), /use the reading option “Sheet” to choose among 'March', 'April'/);
  await choose('Sheet', 'March');
  assert.deepEqual(await rejects(), ['Line 4: 1003,Cy,10115,2024-03-03,«1»,19.9']);
});

void test('a file that ends early shows the error, and cannot be downloaded', async () => {
  assert.match(await pick('cut.json', '[{"id":1},\n{"id":2},\n{"id":'), /^Reading ended early/);
  assert.deepEqual(await records(), [['id'], ['1'], ['2']]);
  assert.match(await alerts(), /^Line 3: /);
  assert.equal(await downloadButtons.count(), 0);
});

void test('the page shows the first records, and the downloads hold them all', async () => {
  const numbers = [...Array(500).keys()];
  await pick('many.csv', `n,sum\n${numbers.map((n) => `${n},=A${n}\n`).join('')}`);
  await define("structDef(int('n', { max: 299 }), str('sum'))");
  assert.deepEqual(await texts('.remark'), [
    'Showing the first 100 of 300 clean records.',
    'Showing the first 100 of 200 rejects.',
  ]);
  assert.equal((await records()).length, 101);

  const clean = numbers.slice(0, 300);
  assert.deepEqual(await download('Download clean records'), {
    name: 'many.clean.csv',
    text: `n,sum\n${clean.map((n) => `${n},'=A${n}\n`).join('')}`,
  });
  await page.getByLabel('Format of the clean records').selectOption('json');
  assert.deepEqual(
    JSON.parse((await download('Download clean records')).text),
    clean.map((n) => ({ n, sum: `=A${n}` })),
  );
  await page.getByLabel('Format of the rejects').selectOption('ndjson');
  const lines = (await download('Download rejects')).text.trimEnd().split('\n');
  assert.deepEqual(
    lines
      .map((line) => JSON.parse(line) as { line: number; text: string })
      .map(({ line, text }) => [line, text]),
    numbers.slice(300).map((n) => [n + 2, `${n},=A${n}`]),
  );
});

void test('nothing is saved if a clean record does not fit the format', async () => {
  await pick('surrogate.ndjson', '{"s":"a"}\n{"s":"\\ud800"}\n');
  await page.getByLabel('Format of the clean records').selectOption('csv');
  assert.match(await press('Download clean records'), /The download was not saved\.$/);
  assert.match(await alerts(), /^Clean record 2 cannot be written: s: /);
  assert.equal(await downloadButtons.count(), 2);
});

void test('only the options of the format are offered', async () => {
  const general = ['Unknown columns or keys', 'Loss of digits, as in 007', 'Bytes in a record'];
  await pick('a.ndjson', '{"a":1}\n');
  assert.deepEqual(await offered(), ['Format', 'Encoding', ...general]);
  await pick('a.json', '[{"a":1}]');
  assert.deepEqual(await offered(), ['Format', 'Path to records', 'Encoding', ...general]);
  const some = ['Sheet', 'Path to records', 'Encoding', 'Date order', 'Short rows', 'Delimiter'];
  const among = async (): Promise<string[]> =>
    (await offered()).filter((each) => some.includes(each));
  await pick('b.csv', 'a\n1\n');
  assert.deepEqual(await among(), ['Encoding', 'Date order', 'Short rows', 'Delimiter']);
  await pick('orders.xlsx', readFileSync('../data/orders.xlsx'));
  assert.deepEqual(await among(), ['Sheet', 'Date order']);
});

void test('a message names a control, and setting that works', async () => {
  await pick('latin.csv', Buffer.from('caf\xe9,n\nth\xe9,1\n', 'latin1'));
  assert.match(await alerts(), /use the reading option “Encoding”/);
  assert.equal(await choose('Encoding', 'windows-1252'), '1 clean record, 0 rejected.');
  assert.deepEqual(await records(), [
    ['café', 'n'],
    ['thé', '1'],
  ]);

  await setOption('Skip rows', 'two');
  assert.match(await alerts(), /^The reading option “Skip rows” must be /);
  await setOption('Skip rows', '');
  await setOption('Delimiter', '"');
  assert.match(
    await alerts(),
    /^The reading option “Delimiter” must be different from the reading option “Quote character”/,
  );
  assert.equal(await setOption('Delimiter', ''), '1 clean record, 0 rejected.');
});
