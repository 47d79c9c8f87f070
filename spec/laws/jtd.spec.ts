import fc from 'fast-check';
import { conform, simplify } from 'structable';
import { fromJtd, toJtd } from 'structable/schema';
import { jtdValidatorOf } from '../schema/validators.js';
import { valueOf } from '../support/results.js';
import { structOf, structWithRecord } from './blueprints.js';
import { damaged, jsonDamages } from './damage.js';
import { holds, runs } from './property.js';

const INTEGERS = [
  -(2 ** 31) - 1,
  -(2 ** 31),
  -32_769,
  -129,
  -128,
  -1,
  0,
  127,
  128,
  255,
  256,
  32_768,
  65_535,
  65_536,
  2 ** 31,
  2 ** 32 - 1,
  2 ** 32,
];

const VALUES = {
  boolean: fc.boolean(),
  string: fc.constantFrom('', ' ', 'a', '1'),
  timestamp: fc.constantFrom(
    '2019-01-25T08:15:23.5+11:00',
    '2016-12-31T23:59:60Z',
    '2019-02-29T00:00:00Z',
    '2019-01-25',
  ),
  ...Object.fromEntries(
    ['float32', 'float64', 'int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32'].map((type) => [
      type,
      fc.oneof(fc.nat(127), fc.constantFrom(0.5, ...INTEGERS)),
    ]),
  ),
};

const record = (model, requiredKeys = Object.keys(model)) =>
  fc.record(model, { requiredKeys, noNullPrototype: true });
const named = (names, value, minKeys = 0) =>
  fc.dictionary(fc.constantFrom(...names), value, { minKeys, maxKeys: 2, noNullPrototype: true });

// Ajv does not check a container that asks nothing of its parts; see spec/schema. So here a loose
// struct has a property, and the empty form stands behind a ref.
const hasProperty = ({ properties, optionalProperties, additionalProperties }) =>
  !additionalProperties || Object.keys({ ...properties, ...optionalProperties }).length > 0;

const { schema, properties } = fc.letrec((tie) => ({
  properties: record(
    {
      properties: named(['a', '', '7'], tie('schema')),
      optionalProperties: named(['b', 'x"\\'], tie('schema')),
      additionalProperties: fc.boolean(),
    },
    ['optionalProperties'],
  ).filter(hasProperty),
  schema: fc
    .tuple(
      fc.oneof(
        { maxDepth: 3, depthSize: 'medium' },
        record({ type: fc.constantFrom(...Object.keys(VALUES)) }),
        fc.constantFrom({ ref: 'any' }, { ref: 'it' }, { enum: ['', 'a', '1'] }),
        record({ elements: tie('schema') }),
        record({ values: tie('schema') }),
        tie('properties'),
        record({
          discriminator: fc.constant('t'),
          mapping: named(['x', 'y'], tie('properties'), 1),
        }),
      ),
      record({ nullable: fc.boolean() }, []),
    )
    .map(([form, shared]) => ({ ...form, ...shared })),
}));

/** Values that are mostly a schema's own. */
function instancesOf(own, it, depth = 0) {
  const inner = (part) => instancesOf(part, it, depth + 1);
  const fields = (some = {}) =>
    Object.fromEntries(Object.entries(some).map(([key, part]) => [key, inner(part)]));
  if (depth > 5) return fc.constant(null);
  if (own.nullable) return fc.option(instancesOf({ ...own, nullable: false }, it, depth));
  if (own.ref === 'it') return inner(it);
  if (own.enum) return fc.constantFrom(...own.enum);
  if (own.elements) return fc.array(inner(own.elements), { maxLength: 2 });
  if (own.values) return named(['a', 'b'], inner(own.values));
  if (own.mapping) {
    return fc.oneof(
      ...Object.entries(own.mapping).map(([t, branch]) =>
        inner(branch).map((rest) => ({ t, ...rest })),
      ),
    );
  }
  if (!own.optionalProperties) return VALUES[own.type] ?? fc.constantFrom(null, '', [1]);
  return record(
    { ...fields(own.properties), ...fields(own.optionalProperties) },
    Object.keys(own.properties ?? {}),
  );
}

const takes = (shape, value) => conform(shape, value, { coerce: false }).isOk();
const asJson = (value) => JSON.parse(JSON.stringify(value ?? null));

test("Ajv's JTD mode and fromJtd agree, also after toJtd", () => {
  const counts = { true: 0, false: 0 };
  const cases = fc
    .tuple(schema, properties)
    .chain(([root, it]) =>
      fc.tuple(
        fc.constant({ ...root, definitions: { it, any: {} } }),
        fc.array(fc.tuple(instancesOf(root, it), jsonDamages), { minLength: 3, maxLength: 3 }),
      ),
    );
  holds(cases, ([jtd, instances]) => {
    const shape = valueOf(fromJtd(jtd));
    const exported = valueOf(toJtd(shape));
    const again = valueOf(fromJtd(exported));
    const [byAjv, againByAjv] = [jtd, exported].map(jtdValidatorOf);
    for (const value of instances.flatMap(([good, damages]) => [
      good,
      asJson(damaged(good, damages)),
    ])) {
      const verdict = byAjv(value);
      counts[verdict]++;
      expect([takes(shape, value), takes(again, value), againByAjv(value)]).toEqual([
        verdict,
        verdict,
        verdict,
      ]);
    }
  });
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(runs);
});

test('a definition that has a JTD takes the same values as that', () => {
  let compared = 0;
  holds(structWithRecord, jsonDamages, ({ members, rich }, damages) => {
    const Def = structOf(members.filter((member) => toJtd(structOf([member])).isOk()));
    const again = valueOf(toJtd(Def).andThen(fromJtd));
    const simple = valueOf(simplify(Def, rich));
    const spoilt = asJson(damaged(simple, damages));
    expect([takes(again, simple), takes(again, spoilt)]).toEqual([true, takes(Def, spoilt)]);
    compared += Def.keys.length;
  });
  expect(compared).toBeGreaterThan(runs / 10);
});
