// Random JSON Schemas over a small set of values, so that a random value often meets one.
import fc from 'fast-check';

const KEYS = ['a', 'b', 'kind', 'x1'];
const TYPES = ['object', 'array', 'string', 'integer', 'number', 'boolean', 'null'];
const DAY = '2024-02-29';
const TEXTS = [
  '',
  ' ',
  'a',
  'b',
  'ab',
  '1',
  'true',
  '😀',
  DAY,
  '2023-02-29',
  `${DAY}T10:00:00Z`,
  `${DAY}T11:00:00+01:00`,
];

const key = fc.constantFrom(...KEYS);
const number = fc.constantFrom(-1, 0, 0.5, 1, 2, 3, 4, 6, 2 ** 53 + 2);
const count = fc.nat(3);
const some = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const byKey = (keys, item) => some(fc.tuple(keys, item)).map(Object.fromEntries);
const distinct = (item, minLength) =>
  fc.uniqueArray(item, { minLength, maxLength: 3, selector: (each) => JSON.stringify(each) });

/** Random JSON. */
export const { instance } = fc.letrec((tie) => ({
  instance: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(number, fc.constantFrom(...TEXTS), fc.constantFrom(true, false, null)),
    some(tie('instance')),
    byKey(key, tie('instance')),
  ),
}));

/** Groups of keywords, of which a schema has a few. `inner` is for a part, and `same` for the value. */
function keywordGroups(isOld, inner, same) {
  const record = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
  const one = (keyword, value) => value.map((each) => ({ [keyword]: each }));
  const tagged = fc.tuple(fc.constantFrom('a', 'b', 'ab'), inner).map(([tag, a]) => ({
    type: 'object',
    properties: { kind: { const: tag }, a },
    required: ['kind'],
  }));
  const tuple = isOld
    ? record({ items: some(inner, 1), additionalItems: inner })
    : record({ prefixItems: some(inner, 1), items: inner });
  return [
    one('type', fc.constantFrom(...TYPES)),
    one('type', distinct(fc.constantFrom(...TYPES), 1)),
    one(
      'enum',
      some(instance, 1).map((values) => values.slice(0, isOld ? 1 : 3)),
    ),
    one('const', instance),
    record({ minimum: number, exclusiveMaximum: number, multipleOf: fc.constantFrom(0.5, 2) }),
    record({ maximum: number, exclusiveMinimum: number }),
    record({
      minLength: count,
      maxLength: count,
      pattern: fc.constantFrom('^a', 'b', '^.$', 'Z$'),
    }),
    one('format', fc.constantFrom('date', 'date-time')),
    record({ items: inner, minItems: count, maxItems: count, uniqueItems: fc.boolean() }),
    tuple,
    record({ contains: inner, ...(!isOld && { minContains: count, maxContains: count }) }),
    record({
      properties: byKey(key, inner),
      required: distinct(key, 0),
      additionalProperties: inner,
    }),
    record({ properties: byKey(key, inner), default: instance }),
    record({
      patternProperties: byKey(fc.constantFrom('^a', '.', '\\d'), inner),
      propertyNames: inner,
    }),
    record({ minProperties: count, maxProperties: count }),
    isOld
      ? one('dependencies', byKey(key, fc.oneof(same, distinct(key, 0))))
      : record({
          dependentRequired: byKey(key, distinct(key, 0)),
          dependentSchemas: byKey(key, same),
        }),
    ...['allOf', 'anyOf', 'oneOf'].map((keyword) => one(keyword, some(same, 1))),
    one('oneOf', some(tagged, 2)),
    one('not', same),
    record({ if: same, then: same, else: same }),
  ];
}

function schemaOf(isOld, depth, references, innerReferences) {
  const leaves = [fc.boolean(), fc.constantFrom(...TYPES).map((type) => ({ type })), ...references];
  if (depth === 0) return fc.oneof(...leaves);
  const groups = keywordGroups(
    isOld,
    schemaOf(isOld, depth - 1, innerReferences, innerReferences),
    schemaOf(isOld, depth - 1, references, innerReferences),
  );
  const merged = some(fc.oneof(...groups), 1).map((parts) => Object.assign({}, ...parts));
  return fc.oneof(
    { arbitrary: merged, weight: 8 },
    ...leaves.map((arbitrary) => ({ arbitrary, weight: 1 })),
  );
}

/** A root schema of draft-07 or of 2020-12. It may recurse, but only through a property or an item. */
export function rootSchema(isOld) {
  const holder = isOld ? 'definitions' : '$defs';
  const [toRoot, toShared] = ['#', `#/${holder}/shared`].map(($ref) => fc.constant({ $ref }));
  const $schema = isOld
    ? 'http://json-schema.org/draft-07/schema#'
    : 'https://json-schema.org/draft/2020-12/schema';
  return fc
    .tuple(
      schemaOf(isOld, 3, [toShared], [toRoot, toShared]),
      schemaOf(isOld, 2, [], [toRoot, toShared]),
    )
    .map(([root, shared]) => ({ $schema, allOf: [root], [holder]: { shared } }));
}

const ADDRESS = 'https://schemas.test/';

/**
 * A root and two further documents in different folders. They refer to each other by relative and
 * absolute URLs, and each has a definition of the same name.
 */
export function splitSchema(isOld) {
  const holder = isOld ? 'definitions' : '$defs';
  const refs = (...urls) => urls.map(($ref) => fc.constant({ $ref }));
  const own = `#/${holder}/shared`;
  const documentWith = (references, innerReferences) =>
    fc
      .tuple(
        schemaOf(isOld, 2, refs(own, ...references), refs('#', own, ...innerReferences)),
        schemaOf(isOld, 1, [], refs('#', ...innerReferences)),
      )
      .map(([root, shared]) => ({ allOf: [root], [holder]: { shared } }));
  return fc
    .tuple(
      documentWith(
        ['a/first.json', `second.json${own}`],
        ['a/first.json', `${ADDRESS}second.json`],
      ),
      documentWith(
        ['../second.json'],
        ['../root.json', `/root.json${own}`, `../second.json${own}`],
      ),
      documentWith([`a/first.json${own}`], ['root.json', './a/first.json#']),
    )
    .map(([root, first, second]) => ({
      root: {
        ...root,
        ...(isOld && { $schema: 'http://json-schema.org/draft-07/schema#' }),
        $id: `${ADDRESS}root.json`,
      },
      documents: { [`${ADDRESS}a/first.json`]: first, [`${ADDRESS}second.json`]: second },
    }));
}
