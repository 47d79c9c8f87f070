import { conform, date, int, is, mapOf, rat, setOf, simplify, str, structDef } from 'structable';
import { faultsOf, foreign, issueOf, valueOf } from '../../support/results.js';

describe('setOf', () => {
  test('is an array on the wire', () => {
    expect(valueOf(conform(setOf(int()), ['2', 1]))).toEqual(new Set([2, 1]));
    expect(valueOf(simplify(setOf(int()), foreign('new Set([2, 1])')))).toEqual([2, 1]);
    expect([is(setOf(int()), new Set([1])), is(setOf(int()), [1])]).toEqual([true, false]);
  });

  test('copies a Set, also one that is a default', () => {
    const given = new Set([1]);
    expect(valueOf(conform(setOf(int()), given))).not.toBe(given);
    const Def = structDef(setOf('a', int(), { default: given }));
    valueOf(conform(Def, {})).a.add(2);
    expect(valueOf(conform(Def, {})).a).toEqual(new Set([1]));
  });

  test('refuses a repeat by simple value, in both directions', () => {
    expect(faultsOf(conform(setOf(int()), [1, '1']))).toEqual(['constraint at 1']);
    expect(faultsOf(simplify(setOf(date()), new Set([new Date(0), new Date(0)])))).toEqual([
      'constraint at 1',
    ]);
    expect(issueOf(conform(setOf(int(), { maxLength: 1 }), [1, 2])).rule).toBe('maxLength');
  });

  test('is a Set to its check, in both directions', () => {
    const field = setOf(rat(), { check: (set) => set.size === 1 && [...set][0].equals(1, 2) });
    expect([conform(field, [0.5]).isOk(), simplify(field, new Set([0.5])).isOk()]).toEqual([
      true,
      true,
    ]);
  });
});

describe('mapOf', () => {
  const field = mapOf(date(), int());

  test('is an array of pairs on the wire', () => {
    const map = valueOf(conform(field, [['2019-01-25', '1']]));
    expect(map).toBeInstanceOf(Map);
    expect(valueOf(simplify(field, valueOf(conform(field, map))))).toEqual([['2019-01-25', 1]]);
    expect(issueOf(simplify(field, [])).expected).toBe('a Map');
  });

  test('reports a bad key, value or pair at its place', () => {
    expect(faultsOf(conform(field, [['x', 1], ['2019-01-25', 'x'], ['2019-01-26']]))).toEqual([
      'format at 0.0',
      'type at 1.1',
      'type at 2',
    ]);
  });

  test('refuses a repeated key, not a repeated value', () => {
    expect(
      faultsOf(
        conform(mapOf(str(), int()), [
          ['1', 1],
          ['a', 1],
          [1, 2],
        ]),
      ),
    ).toEqual(['constraint at 2']);
    expect(
      simplify(
        field,
        new Map([
          [new Date(0), 1],
          [new Date(0), 2],
        ]),
      ).isErr(),
    ).toBe(true);
  });

  test('is not fooled by a tag', () => {
    expect(simplify(field, { [Symbol.toStringTag]: 'Map' }).isErr()).toBe(true);
  });
});
