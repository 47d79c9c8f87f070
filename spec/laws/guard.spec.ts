import fc from 'fast-check';
import { conform, is, isStructError, refine, simplify } from 'structable';
import { guard, unguard } from 'structable/guard';
import { valueOf } from '../support/results.js';
import { structOf, structWithRecord } from './blueprints.js';
import { holds, printed, runs } from './property.js';

const partsOf = (value) =>
  value instanceof Set || value instanceof Map ? [...value.values()] : Object.values(value);
const isContainer = (value) =>
  Array.isArray(value) ||
  value instanceof Set ||
  value instanceof Map ||
  (!!value && Object.getPrototypeOf(value) === Object.prototype);

/** A value and all that is inside it. */
const within = (value) => [value, ...(isContainer(value) ? partsOf(value).flatMap(within) : [])];

const pick = (items, n) => items[n % items.length];

/** Each takes a container, a value and a number. */
const WRITES = {
  array: [
    (list, value) => list.push(value),
    (list, value) => list.unshift(value, value),
    (list) => list.pop(),
    (list) => list.shift(),
    (list, value, n) => list.splice(n % 3, n % 2, value),
    (list, value, n) => (list[n % 4] = value),
    (list, value, n) => (list.length = n % 3),
    (list, value, n) => delete list[n % 3],
    (list, value, n) => list.fill(value, n % 2),
    (list) => list.copyWithin(0, 1),
    (list) => list.reverse(),
    (list) => list.sort((one, other) => printed(one).length - printed(other).length),
  ],
  set: [
    (set, value) => set.add(value),
    (set, _, n) => set.delete(pick([...set], n)),
    (set) => set.clear(),
  ],
  map: [
    (map, value, n) => map.set(pick([...map.keys(), BigInt(n)], n), value),
    (map, _, n) => map.delete(pick([...map.keys()], n)),
  ],
  record: [
    (record, value, n) =>
      Object.defineProperty(record, pick([...Object.keys(record), 'a'], n), {
        value,
        writable: true,
        enumerable: true,
        configurable: true,
      }),
    (record, value, n) => Object.assign(record, { [pick(['a', 'b', 'id', 'tag'], n)]: value }),
    (record, _, n) => delete record[pick(Object.keys(record), n)],
  ],
};

const sortOf = (value) =>
  Array.isArray(value)
    ? 'array'
    : value instanceof Set
      ? 'set'
      : value instanceof Map
        ? 'map'
        : 'record';

const writes = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.nat()), {
  minLength: 5,
  maxLength: 20,
});
const OTHERS = [null, 7, '', 'empty', [], {}, 1.5];

test('after any write the record is valid, and a refused one has changed nothing', () => {
  const counts = { taken: 0, refused: 0 };
  holds(
    structWithRecord.filter(({ members }) => !JSON.stringify(members).includes('"transform')),
    writes,
    ({ members, rich }, list) => {
      const Def = structOf(members);
      const input = valueOf(simplify(Def, rich));
      const live = valueOf(guard(Def, input));
      // Under a rule each write checks the whole, so this one says what must be taken.
      const twin = valueOf(
        guard(
          refine(Def, () => true),
          input,
        ),
      );
      const held = [[], []];

      for (const [where, how, what, n] of list) {
        const before = printed(live);
        const outcomes = [live, twin].map((record, side) => {
          // References that were taken earlier stay among the targets.
          held[side].push(...within(record).filter(isContainer));
          const target = pick(held[side], where);
          const near = what % 2 ? partsOf(target) : [];
          const value = pick(near.length > 0 ? near : [...within(record), ...OTHERS], what >> 1);
          try {
            pick(WRITES[sortOf(target)], how)(target, unguard(value), n);
            return 'taken';
          } catch (thrown) {
            if (!isStructError(thrown)) throw thrown;
            expect(printed(record)).toBe(before);
            return 'refused';
          }
        });
        counts[outcomes[0]]++;
        expect([outcomes[0], printed(live)]).toEqual([outcomes[1], printed(twin)]);
        expect(is(Def, live)).toBe(true);
      }
      expect(
        simplify(Def, live)
          .andThen((simple) => conform(Def, simple))
          .isOk(),
      ).toBe(true);
    },
  );
  expect(Math.min(counts.taken, counts.refused)).toBeGreaterThan(runs * 2);
});
