// Random definitions as plain data, and rich values for them. Unlike those of the laws, they are mostly
// of the kinds that generated code handles itself, and may be wide or recursive.
import fc from 'fast-check';
import { ok } from 'neverthrow';
import * as s from 'structable';
import { richOf as richOfLaw, SCALARS, structOf, structWithRecord } from '../../laws/blueprints.js';
import { called, verdictOn } from '../../laws/observer.js';
import { Random } from '../random.js';
import { KEYS, RichValues } from './rich-values.js';

/** What a key is followed by in its alias. */
export const ALIAS = ' alias';

const LITERALS = ['on', 'off', '', 'é"\n', 1, -2.5, true];

const LIST_RULES = [
  {},
  {},
  {},
  {},
  { minLength: 1, maxLength: 3 },
  { maxLength: 3 },
  { invalid: 'drop' },
];

/** Has a getter for each key of its data. */
class Entity {
  constructor(data) {
    for (const [key, value] of Object.entries(data)) {
      Object.defineProperty(this, key, { get: () => called(key, value), enumerable: true });
    }
  }
}

/** Has a property for each key of its data. */
class Model {
  constructor(data) {
    Object.defineProperties(this, Object.getOwnPropertyDescriptors(data));
  }
}

class Submodel extends Model {}

const CLASSES = { Entity, Model, Submodel };

class Box {
  constructor(readonly held) {}
}

const sample = (arbitrary, random: Random) =>
  fc.sample(arbitrary, { seed: random.below(2 ** 31), numRuns: 1 })[0];

const scalar = (factory, rich, fixed = {}) => ({
  build: (_, name, options) => factory(name, { ...fixed, ...options }),
  rich: (_, values: RichValues) => rich(values),
});

const withItem = (draw: Draw) => ({ item: draw.field() });
const itemsOf = ({ item }, values: RichValues, least = 0) =>
  values.random.some(least, 3, () => richOf(item, values));

function struct({ members, unknownKeys }) {
  const def = s.structDef(...members.map((member) => fieldOf(member, member.name)));
  return unknownKeys ? s[unknownKeys](def) : def;
}

function richRecord({ members, unknownKeys, hasExtras }, values: RichValues) {
  const { random } = values;
  // Absent fields recur in patterns, or a scanner would learn nothing.
  const pattern = random.oneIn(5) ? random.below(2 ** 30) : random.pick([0, 0x1249, 0x2aaaaaaa]);
  const declared = members
    .filter(({ mayBeAbsent }, index) => !(mayBeAbsent && (pattern >> (index % 29)) & 1))
    .map((member) => [member.name, richOf(member, values)]);
  const isFree = (key) => members.every(({ name, options }) => name !== key && options.key !== key);
  const keys = unknownKeys === 'loose' || hasExtras ? values.keys().filter(isFree) : [];
  return Object.fromEntries([...declared, ...keys.map((key) => [key, values.json(1)])]);
}

// Each kind says how to draw its parts, how to build it, and what its rich values are.

const PLAIN_SCALARS = {
  int: scalar(s.int, (values) => values.integer()),
  boundedInt: scalar(s.int, ({ random }) => random.below(100), { min: 0, max: 99 }),
  num: scalar(s.num, (values) => values.number()),
  str: scalar(s.str, (values) => values.text()),
  boundedStr: scalar(s.str, (values) => values.text().slice(0, 9), { maxLength: 9 }),
  bool: scalar(s.bool, ({ random }) => random.oneIn(2)),
  truthy: scalar(s.bool, ({ random }) => random.oneIn(2), { truthy: true }),
  trimmed: scalar(s.str, (values) => values.text().trim(), { trim: true }),
  filled: scalar(s.str, (values) => `${values.text()}.`, { blank: 'absent' }),
  bigint: scalar(s.bigint, (values) => BigInt(values.integer()) ** 2n),
  rat: scalar(s.rat, (values) => values.integer() / 8),
  datetime: scalar(s.datetime, (values) => values.instant()),
  date: scalar(s.date, (values) => values.day()),
  choice: scalar(
    (name, options) => s.choice(name, LITERALS, options),
    ({ random }) => random.pick(LITERALS),
  ),
};

const PLAIN_CONTAINERS = {
  json: scalar(s.json, (values) => values.json()),
  struct: {
    parts: (draw: Draw) => draw.struct(),
    build: (blueprint, name, options) => s.nested(name, struct(blueprint), options),
    rich: richRecord,
  },
  list: {
    parts: (draw: Draw) => ({ ...withItem(draw), rules: draw.random.pick(LIST_RULES) }),
    build: ({ item, rules }, name, options) =>
      s.list(name, fieldOf(item), { ...options, ...rules }),
    rich: (blueprint, values) => itemsOf(blueprint, values, blueprint.rules.minLength),
  },
  tuple: {
    parts: (draw: Draw) => ({
      items: draw.random.some(0, 3, () => draw.field({ mayHaveDefault: true })),
      ...draw.random.pick([{}, {}, { extra: 'drop' }, withItem(draw)]),
    }),
    build: ({ items, item, extra }, name, options) =>
      s.tuple(
        name,
        items.map((part) => fieldOf(part)),
        { ...options, extra, rest: item && fieldOf(item) },
      ),
    rich: (blueprint, values) => [
      ...blueprint.items.map((item) => richOf(item, values)),
      ...(blueprint.item ? itemsOf(blueprint, values) : []),
    ],
  },
  dict: {
    parts: (draw: Draw) => ({
      ...withItem(draw),
      limit: draw.random.pick([...Array(5), 'keys', 'keys', 'choice', 'size']),
    }),
    build: ({ item, limit }, name, options) =>
      s.dict(name, fieldOf(item), {
        ...options,
        keys: { keys: s.str({ pattern: /^[^0]*$/ }), choice: s.choice(KEYS) }[limit],
        maxLength: limit === 'size' ? 5 : undefined,
      }),
    // Dicts of dicts would multiply the largest sets of keys.
    rich: ({ item }, values: RichValues) =>
      Object.fromEntries(
        values
          .keys()
          .slice(0, item.kind in PLAIN_SCALARS ? Infinity : 3)
          .map((key) => [key, richOf(item, values)]),
      ),
  },
  union: {
    parts: (draw: Draw) => ({ items: draw.random.some(2, 4, () => draw.field()) }),
    build: ({ items }, name, options) =>
      s.union(
        name,
        items.map((item) => fieldOf(item)),
        options,
      ),
    rich: ({ items }, values) => richOf(values.random.pick(items), values),
  },
  // Its members have the same few keys, so that it must rank them.
  structUnion: {
    parts: (draw: Draw) => ({
      items: draw.random.some(2, 3, () => ({ kind: 'struct', ...draw.struct(KEYS.slice(0, 4)) })),
    }),
    build: (...args) => PLAIN_CONTAINERS.union.build(...args),
    rich: (...args) => PLAIN_CONTAINERS.union.rich(...args),
  },
  discriminator: {
    parts: (draw: Draw) => ({
      one: draw.struct(),
      'é"': draw.struct(),
      other: draw.random.oneIn(4) && draw.struct(),
    }),
    build(blueprint, name, options) {
      const branches = { one: struct(blueprint.one), 'é"': struct(blueprint['é"']) };
      const fallback = blueprint.other ? struct(blueprint.other) : undefined;
      return s.nested(name, s.discriminator('tag', branches, { fallback }), options);
    },
    rich(blueprint, values) {
      const tag = values.random.pick(['one', 'é"', blueprint.other ? 'other' : 'one']);
      return { tag, ...richRecord(blueprint[tag], values) };
    },
  },
  lazy: {
    parts: withItem,
    build({ item }, name, options) {
      const shape = fieldOf(item);
      return s.lazy(name, () => shape, options);
    },
    rich: ({ item }, values) => richOf(item, values),
  },
  tree: {
    parts: withItem,
    build({ item }, name, options) {
      const self = () => Tree;
      const Tree = s.structDef(
        fieldOf(item, 'value'),
        s.list('children', s.lazy(self)),
        s.lazy('next', self, { optional: true }),
      );
      return s.nested(name, Tree, options);
    },
    rich({ item }, values: RichValues) {
      const { random } = values;
      const tree = (width: number) => ({
        value: richOf(item, values),
        children: random.some(0, width, () => tree(width - 1)),
        ...(random.oneIn(4) && { next: tree(0) }),
      });
      return tree(2);
    },
  },
};

/** Kinds that have callbacks, formats or no generated code. */
const OTHERS = {
  lawScalar: {
    parts: ({ random }: Draw) => ({ of: random.pick(Object.keys(SCALARS)) }),
    build: ({ of }, name, options) => SCALARS[of][0](name, { ...options, ...SCALARS[of][1] }),
    rich: ({ of }, { random }) => sample(SCALARS[of][2], random),
  },
  lawStruct: {
    parts: ({ random }: Draw) => ({ members: sample(structWithRecord, random).members }),
    build: ({ members }, name, options) => s.nested(name, structOf(members), options),
    rich: ({ members }, { random }) => sample(richOfLaw({ kind: 'struct', members }), random),
  },
  instance: {
    parts: (draw: Draw) => ({
      ...draw.struct(KEYS.filter((key) => key !== '__proto__')),
      of: draw.random.pick(Object.keys(CLASSES)),
      computedCount: Number(draw.random.oneIn(5)),
    }),
    build(blueprint, name, options) {
      const def = struct(blueprint);
      const computed = def.fields.slice(0, blueprint.computedCount).map((field) => field.name);
      return s.nested(name, s.instance(CLASSES[blueprint.of], def, { computed }), options);
    },
    rich: (blueprint, values) => new CLASSES[blueprint.of](richRecord(blueprint, values)),
  },
  transform: {
    parts: withItem,
    build({ item }, name, options) {
      const box = s.transform(fieldOf({ ...item, options: {} }), {
        conform: (held) => new Box(called('conform', held)),
        simplify: ({ held }) => called('simplify', held),
        is: (value) => called('is', value) instanceof Box,
      });
      return s.nested(name, box, options);
    },
    rich: ({ item }, values) => new Box(richOf({ ...item, options: {} }, values)),
  },
  refine: {
    parts: withItem,
    build: ({ item }, name, options) =>
      s.refine(s.nested(name, fieldOf(item), options), (value) => verdictOn(value)),
    rich: ({ item }, values) => richOf(item, values),
  },
  set: scalar(
    (name, options) => s.setOf(name, s.str(), options),
    (values) => new Set(values.keys()),
  ),
  map: {
    parts: (draw: Draw) => ({ ...withItem(draw), as: draw.random.pick([undefined, 'object']) }),
    build: ({ item, as }, name, options) =>
      s.mapOf(name, s.str(), fieldOf(item), { ...options, as }),
    rich: ({ item }, values) =>
      new Map(Object.entries(PLAIN_CONTAINERS.dict.rich({ item }, values))),
  },
};

const KINDS = { ...PLAIN_SCALARS, ...PLAIN_CONTAINERS, ...OTHERS };

const CALLBACKS = {
  check: { check: (value) => verdictOn(value) },
  checkInContext: { check: (value, { path }) => verdictOn(path.join()) && verdictOn(value) },
  write: { write: (simple) => ok(called('write', simple)) },
  read: { read: (input) => ok(called('read', input)) },
};

/** Draws the parts of a blueprint that have so many levels of containers left. */
class Draw {
  constructor(
    readonly random: Random,
    readonly isPlain: boolean,
    readonly levels: number,
  ) {}

  /** A blueprint of this kind, with no options. */
  of(kind: string) {
    const inner = new Draw(this.random, this.isPlain, this.levels - 1);
    return { kind, ...KINDS[kind].parts?.(inner) };
  }

  field({ mayHaveDefault = false } = {}) {
    const { random, isPlain } = this;
    const blueprint = this.of(this.#kind());
    const options = {
      ...(random.oneIn(8) && { maybe: true }),
      ...(random.oneIn(30) && { exact: true }),
    };
    return {
      ...blueprint,
      options,
      ...(!isPlain && random.oneIn(8) && { callback: random.pick(Object.keys(CALLBACKS)) }),
      // A seed, as the value may not be plain data.
      ...(mayHaveDefault &&
        blueprint.kind in PLAIN_SCALARS &&
        random.oneIn(4) && { defaultSeed: 1 + random.below(999) }),
    };
  }

  struct(names = this.random.oneIn(3) ? KEYS : KEYS.slice(0, 11), count = this.random.below(5)) {
    const { random } = this;
    const hasAliases = random.oneIn(6);
    const optionalShare = random.pick([0, 25, 25, 100]);
    const members = random
      .shuffled(names)
      .slice(0, count)
      .map((name) =>
        this.#member(name, random.below(100) < optionalShare, hasAliases && !random.oneIn(3)),
      );
    const unknownKeys = random.pick([undefined, undefined, undefined, 'loose', 'strict']);
    return { members, unknownKeys, hasExtras: !unknownKeys && random.oneIn(5) };
  }

  #member(name: string, optional: boolean, hasAlias: boolean) {
    const { random } = this;
    const field = this.field({ mayHaveDefault: true });
    const key = random.oneIn(8) ? `${name}.key` : undefined;
    const options = {
      ...field.options,
      ...(optional && { optional }),
      ...(key && { key }),
      ...(hasAlias && { aliases: [(key ?? name) + ALIAS] }),
      ...(random.oneIn(10) && { views: [random.pick(['response', 'admin'])] }),
    };
    return { ...field, name, options, mayBeAbsent: optional || 'defaultSeed' in field };
  }

  #kind(): string {
    const { random, isPlain, levels } = this;
    if (!isPlain && random.oneIn(8)) return 'lawScalar';
    if (levels <= 0 || random.oneIn(3)) return random.pick(Object.keys(PLAIN_SCALARS));
    if (!isPlain && random.oneIn(3)) return random.pick([...Object.keys(OTHERS), 'instance']);
    return random.pick([...Object.keys(PLAIN_CONTAINERS), 'json', 'dict', 'struct']);
  }
}

function fieldOf(blueprint, name?: string) {
  const { kind, options, callback, defaultSeed } = blueprint;
  const fallback = defaultSeed && {
    default: KINDS[kind].rich(blueprint, new RichValues(new Random(defaultSeed, 0))),
  };
  return KINDS[kind].build(blueprint, name, { ...options, ...CALLBACKS[callback], ...fallback });
}

/** A rich value of a blueprint. */
export function richOf(blueprint, values: RichValues): unknown {
  if (blueprint.options?.maybe && values.random.oneIn(4)) return null;
  return KINDS[blueprint.kind].rich(blueprint, values);
}

/** A new shape, so that it has learnt nothing yet. */
export function shapeOf(blueprint) {
  const shape = blueprint.kind === 'struct' ? struct(blueprint) : fieldOf(blueprint);
  return blueprint.view ? s.view(shape, blueprint.view) : shape;
}

/** A view throws where it cannot hide a field, and a table needs a column. */
function canBeViewed(blueprint): boolean {
  try {
    return shapeOf(blueprint).fields?.length !== 0;
  } catch {
    return false;
  }
}

/** A blueprint: of a struct if it is for a table, and otherwise mostly so. */
export function randomBlueprint(random: Random, isForTable = false) {
  const draw = (levels: number) => new Draw(random, random.oneIn(2), levels);
  const wide = (count: number) => {
    const names = Array.from({ length: count }, (_, index) => `field${index}`);
    return draw(Number(random.oneIn(3))).struct(names, count);
  };
  const drawn = random.pick([
    () => ({
      kind: 'struct',
      ...wide(random.oneIn(3) ? 150 + random.below(300) : 28 + random.below(45)),
    }),
    ...Array(6).fill(() => ({
      kind: 'struct',
      ...draw(random.below(isForTable ? 2 : 4)).struct(undefined, 1 + random.below(5)),
    })),
    ...Array(isForTable ? 0 : 3).fill(() => draw(1 + random.below(3)).field()),
  ])();
  const viewed = { ...drawn, view: 'response' };
  return random.oneIn(5) && canBeViewed(viewed) ? viewed : drawn;
}
