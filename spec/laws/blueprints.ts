// Random definitions, as plain data that a failing test can print, and rich values for them.
import { UTCDate } from '@date-fns/utc';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { ok } from 'neverthrow';
import * as s from 'structable';
import * as formats from 'structable/formats';
import { z } from 'zod';
import { called, verdictOn } from './observer.js';

const NAMES = [
  'a',
  'b',
  'id',
  '2019',
  '7',
  '',
  'constructor',
  '__proto__',
  'toJSON',
  'x"\\\n',
  'ä',
];
const DAY = 86_400_000;

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.constantFrom('', ' ', '007', 'true'),
);
const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const day = fc.integer({ min: -300_000, max: 2_900_000 }).map((days) => new UTCDate(days * DAY));
const time = fc.integer({ min: -62e12, max: 253e12 });
const fraction = fc
  .tuple(fc.bigInt(-(10n ** 25n), 10n ** 25n), fc.constantFrom(1n, 3n, 100n, 2n ** 40n))
  .map(([above, below]) => new Fraction(above, below));
const jsonValue = fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value)));

const LITERALS = ['on', '', 1, false];

enum Level {
  Low,
  Top = 'top',
}

/** Each is a factory, the options that it always gets, and its rich values. */
export const SCALARS = {
  int: [s.int, {}, fc.maxSafeInteger()],
  smallInt: [s.int, { min: 0, max: 99, multipleOf: 3 }, fc.nat(33).map((n) => n * 3)],
  intAsText: [s.int, { format: formats.asText }, fc.integer()],
  num: [s.num, {}, double],
  germanNum: [s.num, { format: formats.numberLocale('de-DE') }, double],
  dollars: [s.num, { format: formats.numberLocale('en-US', { currency: 'USD' }) }, double],
  percent: [s.num, { format: formats.numberLocale('fr-FR', { percent: true }) }, double],
  fixed: [
    s.rat,
    { format: formats.asFixed(2) },
    fc.bigInt().map((cents) => new Fraction(cents, 100n)),
  ],
  brandedInt: [s.int, { brand: 'Id' }, fc.integer()],
  bigint: [s.bigint, {}, fc.bigInt()],
  rat: [s.rat, {}, fraction],
  str: [s.str, {}, text],
  trimmedStr: [s.str, { trim: true, maxLength: 6 }, text.map((value) => value.trim())],
  hookedStr: [
    s.str,
    {
      read: (input) => ok(called('read', Array.isArray(input) ? input[0] : input)),
      write: (value) => ok([called('write', value)]),
    },
    text,
  ],
  bool: [s.bool, {}, fc.boolean()],
  date: [s.date, {}, day],
  patternDate: [s.date, { format: formats.datePattern('dd/MM/yyyy') }, day],
  datetime: [s.datetime, {}, time.map((millis) => new Date(millis))],
  unixTime: [s.datetime, { format: formats.unixMillis }, time.map((millis) => new Date(millis))],
  bytes: [s.bytes, {}, fc.uint8Array({ maxLength: 5 })],
  hex: [s.bytes, { format: formats.hex }, fc.uint8Array({ maxLength: 5 })],
  localTime: [s.str, { format: formats.localTime }, fc.constantFrom('09:30', '23:59:59.5')],
  uuid: [s.str, { format: formats.uuid }, fc.uuid()],
  standard: [
    (name, options) => s.fromStandard(name, z.array(z.string()), options),
    {},
    fc.array(text, { maxLength: 2 }),
  ],
  json: [s.json, {}, jsonValue],
  choice: [(name, options) => s.choice(name, LITERALS, options), {}, fc.constantFrom(...LITERALS)],
  enum: [
    (name, options) => s.choice(name, Level, options),
    {},
    fc.constantFrom(Level.Low, Level.Top),
  ],
};

const some = (arbitrary) => fc.array(arbitrary, { maxLength: 3 });

function richRecord(members) {
  const entries = members.map((member) => {
    const entry = richOf(member).map((value) => [[member.name, value]]);
    return member.optional ? fc.oneof(entry, fc.constant([])) : entry;
  });
  return fc.tuple(...entries).map((found) => Object.fromEntries(found.flat()));
}

class Box {
  constructor(readonly held) {}
}

/** Each gives a struct with the same fields. */
const RESHAPES = {
  strict: s.strict,
  loose: s.loose,
  partial: s.partial,
  renameKeys: (Def) => s.renameKeys(Def, 'PascalCase'),
  fieldsOf: (Def) => s.structDef(...s.fieldsOf(Def)),
  extend: (Def) => s.extend(s.structDef(), ...Def.fields),
  pick: (Def) => s.pick(s.extend(Def, s.int('other')), Def.keys),
  omit: (Def) => s.omit(s.extend(Def, s.int('other')), ['other']),
};

/** A container that has just the values of one part. */
function around(wrap) {
  return {
    parts: (tie) => ({ item: tie('field') }),
    build: ({ item }, name, options) => wrap(fieldOf(item), name, options),
    rich: ({ item }) => richOf(item),
  };
}

/** Each says what its parts are, how to build it, and what its rich values are. */
const CONTAINERS = {
  struct: {
    parts: (tie) => ({ members: tie('members') }),
    build: ({ members }, name, options) => s.nested(name, structOf(members), options),
    rich: ({ members }) => richRecord(members),
  },
  list: {
    parts: (tie) => ({ item: tie('field') }),
    build: ({ item }, name, options) => s.list(name, fieldOf(item), options),
    rich: ({ item }) => some(richOf(item)),
  },
  tuple: {
    parts: (tie) => ({
      items: some(tie('field')),
      rest: fc.option(tie('field'), { nil: undefined }),
    }),
    build: ({ items, rest }, name, options) =>
      s.tuple(name, items.map(fieldOf), { ...options, rest: rest && fieldOf(rest) }),
    rich: ({ items, rest }) =>
      fc
        .tuple(fc.tuple(...items.map(richOf)), rest ? some(richOf(rest)) : fc.constant([]))
        .map((halves) => halves.flat()),
  },
  dict: {
    parts: (tie) => ({ item: tie('field'), hasKeys: rarely }),
    build: ({ item, hasKeys }, name, options) =>
      s.dict(name, fieldOf(item), { ...options, keys: hasKeys ? s.choice(NAMES) : undefined }),
    rich: ({ item }) =>
      some(fc.tuple(fc.constantFrom(...NAMES), richOf(item))).map(Object.fromEntries),
  },
  set: {
    parts: () => ({}),
    build: (_, name, options) => s.setOf(name, s.date(), options),
    rich: () =>
      fc.uniqueArray(day, { selector: Number, maxLength: 3 }).map((days) => new Set(days)),
  },
  map: {
    parts: (tie) => ({ item: tie('field') }),
    build: ({ item }, name, options) => s.mapOf(name, s.bigint(), fieldOf(item), options),
    rich: ({ item }) => some(fc.tuple(fc.bigInt(), richOf(item))).map((pairs) => new Map(pairs)),
  },
  // No two members share a simple form, or the first would read the other's values.
  union: {
    parts: (tie) => ({ item: tie('field'), members: tie('members') }),
    build: ({ item, members }, name, options) =>
      s.union(name, [s.int(), s.str(), s.list(fieldOf(item)), structOf(members)], options),
    rich: ({ item, members }) =>
      fc.oneof(fc.integer(), text, some(richOf(item)), richRecord(members)),
  },
  // Keys tell the first two members apart, and a tag the others.
  structUnion: {
    parts: (tie) => ({ members: tie('members') }),
    build: ({ members }, name, options) =>
      s.union(
        name,
        [
          s.structDef(s.str('name'), s.str('email')),
          s.strict(s.structDef(s.str('name'), s.int('phone'))),
          s.structDef(s.choice('sort', ['flat']), s.num('size')),
          s.extend(structOf(members), s.choice('sort', ['any'])),
        ],
        options,
      ),
    rich: ({ members }) =>
      fc.oneof(
        record({ name: text, email: text }),
        record({ name: text, phone: fc.integer() }),
        record({ sort: fc.constant('flat'), size: double }),
        richRecord(members).map((rest) => ({ ...rest, sort: 'any' })),
      ),
  },
  scalarUnion: {
    parts: () => ({}),
    build: (_, name, options) => s.union(name, [s.int(), s.bool(), s.str()], options),
    rich: () => fc.oneof(fc.integer(), fc.boolean(), text),
  },
  discriminator: {
    parts: (tie) => ({ members: tie('members') }),
    build({ members }, name, options) {
      const inner = s.discriminator('3', { x: structOf(members) });
      return s.nested(name, s.discriminator('tag', { empty: s.structDef(), inner }), options);
    },
    rich: ({ members }) =>
      fc.oneof(
        fc.constant({ tag: 'empty' }),
        richRecord(members).map((rest) => ({ tag: 'inner', 3: 'x', ...rest })),
      ),
  },
  fallback: {
    parts: (tie) => ({ members: tie('members') }),
    build({ members }, name, options) {
      const shape = s.discriminator(
        'theTag',
        { empty: s.structDef() },
        { fallback: structOf(members) },
      );
      return s.nested(name, s.renameKeys(shape, 'kebab-case'), options);
    },
    rich: ({ members }) =>
      fc.oneof(
        fc.constant({ theTag: 'empty' }),
        fc.tuple(text, richRecord(members)).map(([theTag, rest]) => ({ theTag, ...rest })),
      ),
  },
  transformBranch: {
    parts: (tie) => ({ members: tie('members') }),
    build({ members }, name, options) {
      const box = s.transform(s.structDef(s.nested('held', structOf(members))), {
        conform: ({ held }) => new Box(called('conform', held)),
        simplify: (box) => ({ held: called('simplify', box.held) }),
        is: (value) => called('is', value) instanceof Box,
      });
      return s.nested(name, s.discriminator('tag', { empty: s.structDef(), box }), options);
    },
    rich: ({ members }) =>
      fc.oneof(
        fc.constant({ tag: 'empty' }),
        richRecord(members).map((held) => new Box(held)),
      ),
  },
  lazy: around((item, name, options) => s.lazy(name, () => item, options)),
  dynamic: around((item, name, options) => s.dynamic(name, () => item, options)),
  refine: around((item, name, options) =>
    s.refine(
      s.nested(name, item, options),
      (value, { path }) => path.length < 99 && verdictOn(value),
    ),
  ),
  refineWithNoContext: around((item, name, options) =>
    s.refine(s.nested(name, item, options), (value) => verdictOn(value)),
  ),
  transform: {
    parts: (tie) => ({ item: tie('field') }),
    build({ item }, name, options) {
      const conversion = {
        conform: ([held]) => new Box(called('conform', held)),
        simplify: (box) => [called('simplify', box.held)],
        is: (value) => called('is', value) instanceof Box,
      };
      return s.nested(name, s.transform(s.tuple([fieldOf(item)]), conversion), options);
    },
    rich: ({ item }) => richOf(item).map((held) => new Box(held)),
  },
  reshaped: {
    parts: (tie) => ({ members: tie('members'), way: fc.constantFrom(...Object.keys(RESHAPES)) }),
    build: ({ members, way }, name, options) =>
      s.nested(name, RESHAPES[way](structOf(members)), options),
    rich: ({ members, way }) =>
      richRecord(
        way === 'partial' ? members.map((member) => ({ ...member, optional: true })) : members,
      ),
  },
};

const rarely = fc.nat(4).map((n) => n === 4);
const traits = {
  maybe: rarely,
  manner: fc.constantFrom(
    ...Array(9).fill({}),
    { secret: true },
    { exact: true },
    { message: 'No.' },
  ),
  checked: fc.constantFrom(...Array(10).fill(false), 'alone', 'alone', 'in context'),
};
const record = (model) => fc.record(model, { noNullPrototype: true });

const { members } = fc.letrec((tie) => ({
  field: fc.oneof(
    { maxDepth: 3, depthSize: 'medium' },
    record({ kind: fc.constantFrom(...Object.keys(SCALARS)), ...traits }),
    fc.oneof(
      ...Object.entries(CONTAINERS).map(([kind, { parts }]) =>
        record({ kind: fc.constant(kind), ...traits, ...parts(tie) }),
      ),
    ),
  ),
  members: fc.uniqueArray(
    fc
      .tuple(
        tie('field'),
        record({
          name: fc.constantFrom(...NAMES),
          renamed: rarely,
          aliased: rarely,
          optional: rarely,
          defaulted: fc.constantFrom(...Array(8).fill(false), 'constant', 'function'),
        }),
      )
      .map(([field, member]) => ({
        ...field,
        ...member,
        optional: member.optional && !member.defaulted,
      })),
    { selector: ({ name }) => name, maxLength: 4 },
  ),
}));

/** The rich values of a field. */
export function richOf(blueprint) {
  const values = SCALARS[blueprint.kind]?.[2] ?? CONTAINERS[blueprint.kind].rich(blueprint);
  return blueprint.maybe ? fc.option(values) : values;
}

const CHECKS = {
  alone: (value) => verdictOn(value),
  'in context': (value, { root, path }) =>
    typeof root === 'object' && Array.isArray(path) && verdictOn(value),
};

/** The field of a blueprint. */
export function fieldOf(blueprint) {
  const { kind, name, renamed, aliased, optional, maybe, defaulted, checked, manner } = blueprint;
  const fallback = defaulted ? fc.sample(richOf(blueprint), { seed: 1, numRuns: 1 })[0] : undefined;
  const options = {
    ...manner,
    optional,
    maybe,
    key: renamed ? `${name}_key` : undefined,
    aliases: aliased ? [`${name}_alias`] : undefined,
    default: defaulted === 'function' ? () => called('default', fallback) : fallback,
    check: CHECKS[checked],
  };
  if (kind in CONTAINERS) return CONTAINERS[kind].build(blueprint, name, options);
  const [factory, own] = SCALARS[kind];
  return factory(name, { ...own, ...options });
}

/** The struct of some members' blueprints. */
export function structOf(blueprints) {
  return s.structDef(...blueprints.map(fieldOf));
}

/** A random struct's members, and a rich record of it. */
export const structWithRecord = members.chain((blueprints) =>
  record({ members: fc.constant(blueprints), rich: richRecord(blueprints) }),
);
