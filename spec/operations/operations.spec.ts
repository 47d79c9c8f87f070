import { ok } from 'neverthrow';
import {
  assert,
  conformer,
  conformOrThrow,
  datetime,
  entries,
  int,
  is,
  json,
  list,
  nested,
  rat,
  simplifier,
  str,
  stringify,
  structDef,
} from 'structable';
import { faultsOf, issueOf, revoked, valueOf } from '../support/results.js';

const Item = structDef(int('id'), str('note', { optional: true }), int('qty', { default: 1 }));

test('conformer and simplifier take one argument, and carry nothing from call to call', () => {
  const rows = [{ id: '1' }, { id: 'x' }, { id: 3 }];
  const expected = [{ id: 1, qty: 1 }, 1, { id: 3, qty: 1 }];
  const summary = (result) =>
    result.match(
      (value) => value,
      (error) => error.issues.length,
    );
  expect(rows.map(conformer(Item)).map(summary)).toEqual(expected);
  expect(rows.map(simplifier(Item)).map(summary)).toEqual([1, 1, expected[2]]);
  expect(rows.map(conformer(Item, { defaults: false })).map(summary)).toEqual([1, 2, 1]);
});

test('is asks whether a value is rich already', () => {
  expect(is(Item, { id: 1, qty: 1 })).toBe(true);
  for (const value of [{ id: '1', qty: 1 }, { id: 1 }, { id: 1, qty: 1, note: null }, null]) {
    expect(is(Item, value)).toBe(false);
  }
});

test('assert throws with the issues, under a message of its own if given one', () => {
  expect(() => assert(Item, { id: 1, qty: 1 })).not.toThrow();
  expect(() => assert(Item, { id: 1 }, 'No item.')).toThrow(
    expect.objectContaining({
      message: 'No item.',
      issues: [expect.objectContaining({ path: ['qty'] })],
    }),
  );
});

test('conformOrThrow gives the bare value', () => {
  expect(conformOrThrow(int(), '3')).toBe(3);
  expect(() => conformOrThrow(int(), '3', { coerce: false })).toThrow('expected an integer');
});

test('entries gives what is there, in declared order', () => {
  expect(entries(Item, { qty: 2, other: 1, id: 1 })).toEqual([
    ['id', 1],
    ['qty', 2],
  ]);
  expect(entries(structDef(str('toString', { optional: true })), {})).toEqual([]);
  expect(entries(Item, revoked())).toEqual([]);
  expect(() => entries(int(), {})).toThrow(TypeError);
});

describe('stringify', () => {
  const Years = structDef(
    rat('total'),
    list('rows', structDef(str('name'), int('2019'), int('7'))),
    json('1'),
  );
  const value = { total: 0.1, rows: [{ name: '"\n\ud800', 2019: 1, 7: -0 }], 1: { a: [] } };
  const text = '{"total":0.1,"rows":[{"name":"\\"\\n\\ud800","2019":1,"7":0}],"1":{"a":[]}}';

  test('writes declared order at every level', () => {
    expect(valueOf(stringify(Years, value))).toBe(text);
    expect(valueOf(stringify(Years, value, { space: 2 })).replace(/\n *|(?<=:) /g, '')).toBe(text);
  });

  test('keeps that order under a write hook', () => {
    expect(valueOf(stringify(nested('a', Years, { write: (simple) => ok([simple]) }), value))).toBe(
      `[${text}]`,
    );
  });

  test('writes kept keys after the declared ones', () => {
    expect(valueOf(stringify(Item, { 5: true, id: 1 }, { unknownKeys: 'keep' }))).toBe(
      '{"id":1,"qty":1,"5":true}',
    );
  });

  test('indents as JSON.stringify does', () => {
    const Def = structDef(nested('a', structDef()), list('b', datetime()));
    const rich = { a: {}, b: [new Date(0)] };
    expect(valueOf(stringify(Def, rich, { space: '\t' }))).toBe(JSON.stringify(rich, null, '\t'));
    expect(() => stringify(Def, rich, { space: 'x' })).toThrow(TypeError);
  });

  test('checks as simplify does, and has no text for an absent value', () => {
    expect(faultsOf(stringify(Item, { id: '1' }))).toEqual(['type at id']);
    expect(issueOf(stringify(int({ optional: true }), undefined)).code).toBe('missing');
  });
});
