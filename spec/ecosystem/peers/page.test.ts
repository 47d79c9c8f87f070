import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as superstruct from 'superstruct';
import { PAGE, TABLES } from './page.js';

const read = (name: string) => readFileSync(new URL(name, import.meta.url), 'utf8');

test('each table of the page has a test file', () => {
  const tested = readdirSync(new URL('.', import.meta.url))
    .filter((name) => name.endsWith('.test.ts'))
    .flatMap((name) => /^table\('(.*?)'/m.exec(read(name))?.[1] ?? []);
  assert.deepEqual(tested.sort(), [...TABLES.keys()].sort());
});

test('each export of Superstruct has a row', () => {
  const names = [...TABLES]
    .filter(([heading]) => heading.startsWith('Superstruct'))
    .flatMap(([, rows]) => rows.flatMap((row) => row.split(' → ')[0]?.match(/\w+/g) ?? []));
  const exported = Object.keys(superstruct).filter((name) => name !== 'default');
  const missing = exported.filter((name) => !names.includes(name));
  assert.deepEqual(missing, []);
});

test('the page shows the definition of custom that the tests use', () => {
  const [definition] = /const custom =[^;]*;/.exec(read('custom.ts')) ?? [];
  assert.ok(definition && PAGE.includes(definition));
});
