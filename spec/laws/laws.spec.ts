import fc from 'fast-check';
import { bigint, conform, entries, int, is, parse, rat, simplify, stringify } from 'structable';
import { errorOf, foreign, valueOf } from '../support/results.js';
import { structOf, structWithRecord } from './blueprints.js';
import { anyDamages, anyOptions, damaged, jsonDamages } from './damage.js';
import { holds, printed } from './property.js';

/** A random definition with a rich record and its simple form. */
const example = structWithRecord.map(({ members, rich }) => ({
  members,
  rich,
  build() {
    const Def = structOf(members);
    return { Def, rich, simple: valueOf(simplify(Def, rich)) };
  },
}));

function objectsIn(value, found = new Set()) {
  if (typeof value !== 'object' || value === null) return found;
  found.add(value);
  const parts = value instanceof Map || value instanceof Set ? [...value] : Object.values(value);
  for (const part of parts) objectsIn(part, found);
  return found;
}

test('1. data never throws', () => {
  holds(example, anyDamages, anyOptions, ({ build }, damages, options) => {
    const { Def, rich, simple } = build();
    const results = [
      conform(Def, damaged(simple, damages), options),
      simplify(Def, damaged(rich, damages), options),
      stringify(Def, damaged(rich, damages), options),
      parse(Def, damaged(JSON.stringify(simple), damages), options),
    ];
    for (const { error } of results.filter((result) => result.isErr())) {
      expect(error.issues).toEqual(JSON.parse(JSON.stringify(error)).issues);
      expect(error.message.split('\n')).toHaveLength(error.issues.length);
      expect(error.message).not.toBe('');
    }
    expect(typeof is(Def, damaged(rich, damages))).toBe('boolean');
  });
});

describe('2. coercion neither guesses nor loses', () => {
  test('number text has just the value of its digits, or is refused', () => {
    const digits = fc.stringMatching(/^[0-9]{1,20}$/);
    holds(
      fc.constantFrom('', '-'),
      digits,
      digits,
      fc.integer({ min: -5, max: 25 }),
      (sign, whole, part, power) => {
        const text = `${sign}${whole}.${part}e${power}`;
        const above = BigInt(sign + whole + part) * 10n ** BigInt(power + 5);
        const below = 10n ** BigInt(part.length + 5);
        const integer = above % below === 0n ? above / below : undefined;
        const safe = Number.isSafeInteger(Number(integer)) ? Number(integer) : undefined;
        const asJson = text.replace(/^(-?)0+(?=\d)/, '$1');
        for (const read of [(field) => conform(field, text), (field) => parse(field, asJson)]) {
          const { s, n, d } = valueOf(read(rat()));
          expect(s * n * below).toBe(above * d);
          expect(read(bigint()).unwrapOr(undefined)).toBe(integer);
          expect(
            read(int())
              .map((value) => value + 0)
              .unwrapOr(undefined),
          ).toBe(safe);
        }
      },
    );
  });

  test('what is taken exactly is taken the same with coercion on', () => {
    holds(example, jsonDamages, ({ build }, damages) => {
      const { Def, simple } = build();
      const input = damaged(simple, damages);
      const exact = conform(Def, input, { coerce: false });
      fc.pre(exact.isOk());
      expect(printed(conform(Def, input))).toBe(printed(exact));
    });
  });

  test('whatever is taken is rich, and can be written', () => {
    holds(example, jsonDamages, ({ build }, damages) => {
      const { Def, simple } = build();
      const result = conform(Def, damaged(simple, damages));
      fc.pre(result.isOk());
      expect(is(Def, result.value)).toBe(true);
      expect(printed(conform(Def, valueOf(simplify(Def, result.value))))).toBe(printed(result));
    });
  });
});

test('3. a simple value survives JSON, and conforms back to an equal value', () => {
  holds(example, ({ build }) => {
    const { Def, rich, simple } = build();
    const text = valueOf(stringify(Def, rich));
    expect(printed(JSON.parse(JSON.stringify(simple)))).toBe(printed(simple));
    expect(printed(JSON.parse(text))).toBe(printed(simple));
    for (const result of [
      conform(Def, simple),
      conform(Def, simple, { coerce: false }),
      parse(Def, text),
    ]) {
      expect(printed(valueOf(result))).toBe(printed(rich));
    }
  });
});

test('4. declared order is the order of keys, entries, issues and text', () => {
  holds(example, ({ members, build }) => {
    const { Def, rich } = build();
    const present = Def.fields.filter(({ name }) => Object.hasOwn(rich, name));
    const backwards = Object.fromEntries(Object.entries(rich).reverse());
    expect(Def.keys).toEqual(members.map(({ name }) => name));
    expect(entries(Def, backwards).map(([name]) => name)).toEqual(present.map(({ name }) => name));

    const topLevel = valueOf(stringify(Def, backwards, { space: 1 })).matchAll(
      /^ ("(?:\\.|[^"\\])*"):/gm,
    );
    expect([...topLevel].map(([, key]) => JSON.parse(key))).toEqual(present.map(({ key }) => key));

    const allWrong = Object.fromEntries(Def.fields.map(({ key }) => [key, Symbol()]).reverse());
    const paths = conform(Def, allWrong).match(
      () => [],
      (error) => error.issues.map(({ path }) => path[0]),
    );
    expect(paths).toEqual(Def.fields.map(({ key }) => key).filter((key) => paths.includes(key)));
    if (members.length > 0) {
      expect(errorOf(conform(Def, allWrong)).issues[0].path[0]).toBe(Def.fields[0].key);
    }
  });
});

describe('5. the host does not matter', () => {
  test('input of another realm gives the same result', () => {
    const parseAbroad = foreign('JSON.parse');
    holds(example, jsonDamages, anyOptions, ({ build }, damages, options) => {
      const { Def, simple } = build();
      const text = JSON.stringify(damaged(simple, damages) ?? null);
      const result = printed(conform(Def, JSON.parse(text), options));
      expect(printed(conform(Def, parseAbroad(text), options))).toBe(result);
    });
  });

  test('the input is never changed, and the output shares nothing with it', () => {
    holds(example, ({ build }) => {
      const { Def, rich, simple } = build();
      for (const [operation, given] of [
        [conform, simple],
        [simplify, rich],
      ]) {
        const input = { ...given, extra: [{}] };
        const before = printed(input);
        const output = valueOf(operation(Def, input, { unknownKeys: 'keep' }));
        const inputs = objectsIn(input);
        expect([...objectsIn(output)].filter((part) => inputs.has(part))).toEqual([]);
        expect(printed(input)).toBe(before);
      }
    });
  });
});
