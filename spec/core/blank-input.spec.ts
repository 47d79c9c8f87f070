// Each cell of the table "Absent, null and blank" in docs/fields.md.
import {
  bigint,
  bool,
  bytes,
  choice,
  conform,
  date,
  datetime,
  int,
  json,
  list,
  num,
  rat,
  simplify,
  str,
  structDef,
} from 'structable';
import { valueOf } from '../support/results.js';

const ERR = 'an Err';
const ABSENT = 'absent';
const DEFAULT = 'the default';
const TEXT = 'the text';

/** A cell with an asterisk: it is an Err under `coerce: false` and when simplifying. */
const coerced = (outcome) => ({ coerced: outcome });

// prettier-ignore
const TABLE = [
  // options                absent   null              blank: most kinds bool              str
  [[],                      ERR,     ERR,              ERR,              coerced(false),   TEXT],
  [['optional'],            ABSENT,  coerced(ABSENT),  coerced(ABSENT),  coerced(ABSENT),  TEXT],
  [['maybe'],               ERR,     null,             coerced(null),    coerced(null),    TEXT],
  [['optional', 'maybe'],   ABSENT,  null,             coerced(null),    coerced(null),    TEXT],
  [['default'],             DEFAULT, ERR,              coerced(DEFAULT), coerced(DEFAULT), TEXT],
  [['optional', 'default'], DEFAULT, coerced(DEFAULT), coerced(DEFAULT), coerced(DEFAULT), TEXT],
  [['maybe', 'default'],    DEFAULT, null,             coerced(null),    coerced(null),    TEXT],
];

const BLANKS = ['', ' \t\n'];

/** Each kind's factory, and a valid value in its simple form. */
const KINDS = {
  int: [int, 7],
  num: [num, 0.5],
  bigint: [bigint, '7'],
  rat: [rat, 0.5],
  date: [date, '2024-05-01'],
  datetime: [datetime, '2024-05-01T10:00:00.000Z'],
  choice: [(name, options) => choice(name, ['x'], options), 'x'],
  list: [(name, options) => list(name, int(), options), [7]],
  bool: [bool, true],
  str: [str, 'x'],
};

const outcomeOf = (result) =>
  result.match(
    (record) => ('a' in record ? record.a : ABSENT),
    () => ERR,
  );

describe.each(TABLE)('a field with %j', (names, ifAbsent, ifNull, ifBlank, ifBool, ifStr) => {
  const optionsWith = (value) =>
    Object.fromEntries(names.map((name) => [name, name === 'default' ? value : true]));

  describe.each(Object.entries(KINDS))('of kind %s', (kind, [factory, simple]) => {
    const rich = valueOf(conform(factory('a'), simple));
    const Def = structDef(factory('a', optionsWith(rich)));
    const blankCell = { bool: ifBool, str: ifStr }[kind] ?? ifBlank;

    test.each([
      [{}, ifAbsent],
      [{ a: undefined }, ifAbsent],
      [{ a: null }, ifNull],
      ...BLANKS.map((a) => [{ a }, blankCell]),
    ])('%p gives %j', (input, cell) => {
      const [byDefault, uncoerced] =
        cell?.coerced === undefined ? [cell, cell] : [cell.coerced, ERR];
      const expected = (outcome, filled) =>
        outcome === DEFAULT ? filled : outcome === TEXT ? input.a : outcome;

      expect(outcomeOf(conform(Def, input))).toEqual(expected(byDefault, rich));
      expect(outcomeOf(conform(Def, input, { coerce: false }))).toEqual(expected(uncoerced, rich));
      expect(outcomeOf(simplify(Def, input))).toEqual(expected(uncoerced, simple));
    });
  });

  test.each(BLANKS)("blank: 'absent' makes a str read %j as most kinds do", (a) => {
    const Def = structDef(str('a', { ...optionsWith(DEFAULT), blank: 'absent' }));
    expect(outcomeOf(conform(Def, { a }))).toBe(ifBlank === ERR ? ERR : ifBlank.coerced);
    expect(outcomeOf(conform(Def, { a }, { coerce: false }))).toBe(a);
  });

  test.each([null, ...BLANKS])('json, and a choice that lists it, keep %j', (a) => {
    for (const field of [json('a', optionsWith('x')), choice('a', ['x', a], optionsWith('x'))]) {
      expect(outcomeOf(conform(structDef(field), { a }))).toBe(a);
    }
  });

  test('bytes reads "" as an empty array', () => {
    const Def = structDef(bytes('a', optionsWith(Uint8Array.of(1))));
    expect(outcomeOf(conform(Def, { a: '' }))).toEqual(new Uint8Array());
  });
});
