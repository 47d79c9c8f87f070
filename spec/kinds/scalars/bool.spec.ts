import { bool, conform, simplify, structDef } from 'structable';
import { issueOf, valueOf } from '../../support/results.js';

const TRUE = [1, '1', 'true', 'T', 'Yes', 'y', ' ON '];
const FALSE = [0, '0', 'FALSE', 'f', 'no', 'N', 'off', ''];

test.each([bool(), bool({ truthy: true })])('the words keep their meaning %#', (field) => {
  for (const input of TRUE) expect(valueOf(conform(field, input))).toBe(true);
  for (const input of FALSE) expect(valueOf(conform(field, input))).toBe(false);
});

test.each([['maybe'], [2], [null], [[]], ['yes\nno']])('refuses %p', (input) => {
  expect(issueOf(conform(bool(), input)).code).toBe('type');
});

test('truthy takes anything that is there', () => {
  const truth = (input) => valueOf(conform(bool({ truthy: true }), input));
  expect([null, '0.0', -0, 0n].map(truth)).toEqual([false, false, false, false]);
  expect(['maybe', 2, [], {}].map(truth)).toEqual([true, true, true, true]);
  expect(issueOf(conform(structDef(bool('a', { truthy: true })), {})).code).toBe('missing');
});

test('the blank rule comes before "" as false', () => {
  const Def = structDef(bool('a', { optional: true }), bool('b', { default: true }));
  expect(valueOf(conform(Def, { a: '', b: '' }))).toStrictEqual({ b: true });
});

test('only a boolean is exact, or rich', () => {
  expect(conform(bool(), 'true', { coerce: false }).isErr()).toBe(true);
  expect(simplify(bool({ truthy: true }), 1).isErr()).toBe(true);
});

test.each(['yesterday', 'any', 'nope', 'info'])('%p only holds a known word', (text) => {
  expect(issueOf(conform(bool(), text)).message).toBe(`expected true or false, got "${text}"`);
});

test.each([true, false])('%p is itself in both directions', (value) => {
  expect(valueOf(conform(bool(), value, { coerce: false }))).toBe(value);
  expect(valueOf(simplify(bool(), value))).toBe(value);
});

test.each([['0.5'], [5n], [['0']]])('truthy takes %p as true', (input) => {
  expect(valueOf(conform(bool({ truthy: true }), input))).toBe(true);
});
