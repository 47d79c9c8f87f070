// No hidden value appears in any output of a view, for random definitions.
import fc from 'fast-check';
import * as s from 'structable';
import { writeCsv } from 'structable/csv';
import { toJsonSchema } from 'structable/schema';
import { writeJsonArray, writeNdjson } from 'structable/stream';
import { toSearchParams } from 'structable/web';
import { collect } from '../stream/sources.js';
import { holdsAsync, printed, runs } from './property.js';

const VIEWS = ['a', 'b', 'c'];
const same = { conform: (value) => value, simplify: (value) => value, is: () => true };

/** Each puts a shape and a value of it into a holder. A view may refuse the unsafe ones. */
const HOLDERS = {
  list: (shape, value) => [s.list(shape), [value]],
  set: (shape, value) => [s.setOf(shape), new Set([value])],
  tuple: (shape, value) => [s.tuple([s.int()], { rest: shape }), [1, value]],
  dict: (shape, value) => [s.dict(shape), { k: value }],
  map: (shape, value) => [s.mapOf(s.int(), shape), new Map([[1, value]])],
  objectMap: (shape, value) => [s.mapOf(s.int(), shape, { as: 'object' }), new Map([[1, value]])],
  lazy: (shape, value) => [s.lazy(() => shape), value],
  union: (shape, value) => [s.union([s.int(), shape]), value],
  renamed: (shape, value) => [s.renameKeys(shape, 'snake_case'), value],
  tagged: (shape, value) => [
    s.discriminator('t', { x: s.structDef({ in: shape }) }),
    { t: 'x', in: value },
  ],
  defaulted: (shape, value) => [s.nested(shape, { default: value }), value],
};
const UNSAFE_HOLDERS = {
  transform: (shape, value) => [s.transform(shape, same), value],
  dynamic: (shape, value) => [s.dynamic(() => shape), value],
  refine: (shape, value) => [s.refine(shape, () => true), value],
  afterJson: (shape, value) => [s.union([s.json(), shape]), value],
  beforeLoose: (shape, value) => [s.union([shape, s.loose(s.structDef({}))]), value],
};

const blueprintsWith = (holders) =>
  fc.letrec((tie) => ({
    shape: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      fc.constant({}),
      fc.record({ holder: fc.constantFrom(...Object.keys(holders)), part: tie('shape') }),
      tie('struct'),
    ),
    struct: fc.record({
      policy: fc.constantFrom('plain', 'strict', 'loose'),
      isClass: fc.boolean(),
      fields: fc.array(
        fc.record({
          part: tie('shape'),
          views: fc.option(fc.subarray(VIEWS), { nil: undefined, freq: 2 }),
          restricted: fc.boolean(),
          hasKey: fc.boolean(),
        }),
        { minLength: 1, maxLength: 3 },
      ),
    }),
  })).struct;

/** A shape and a value. Each text in it is unique, and says whether the views hide it. */
function build(blueprint, names, texts, isHidden = false) {
  const { holder, part, fields, policy, isClass } = blueprint;
  if (holder) {
    return { ...HOLDERS, ...UNSAFE_HOLDERS }[holder](...build(part, names, texts, isHidden));
  }
  if (!fields) {
    texts.push(`${isHidden ? 'HIDDEN' : 'shown'}${texts.length}x`);
    return [s.str(), texts.at(-1)];
  }
  const shapes = {};
  const record = {};
  fields.forEach(({ part, views, restricted, hasKey }, index) => {
    const hides = isHidden || (!!views && !views.some((view) => names.includes(view)));
    const [shape, value] = build(part, names, texts, hides);
    const options = {
      views,
      restricted: views && restricted,
      key: hasKey ? `key${index}` : undefined,
    };
    shapes[`someField${index}`] = s.nested(shape, options);
    record[`someField${index}`] = value;
  });
  const def = policy === 'plain' ? s.structDef(shapes) : s[policy](s.structDef(shapes));
  if (!isClass) return [def, record];
  class Entity {
    constructor(data) {
      Object.assign(this, data);
    }
  }
  return [s.instance(Entity, def), new Entity(record)];
}

function unlessRefused(define) {
  try {
    return define();
  } catch (thrown) {
    if (!(thrown instanceof TypeError) || !/^(view|writeCsv): /.test(thrown.message)) throw thrown;
  }
}

async function outputsOf(whole, view, value, options) {
  const stored = s.stringify(s.view(whole, ...VIEWS), value);
  return [
    s.simplify(view, value, options),
    s.stringify(view, value, { ...options, omitDefaults: true }),
    stored.andThen((text) => s.parse(view, text, options)),
    toSearchParams(view, value, options).map(String),
    toJsonSchema(view),
    ...(await collect(writeNdjson(view, [value], options))),
    ...(await collect(writeJsonArray(view, [value], options))),
    ...(await collect(unlessRefused(() => writeCsv(view, [value], options)) ?? [])),
  ];
}

const calls = [
  fc.subarray(VIEWS),
  fc.record({ unknownKeys: fc.constantFrom('strip', 'reject', 'keep') }),
];

test('a view writes every value that it shows, and none that it hides', () =>
  holdsAsync(blueprintsWith(HOLDERS), ...calls, async (blueprint, names, options) => {
    const texts = [];
    const [whole, value] = build(blueprint, names, texts);
    const view = s.view(whole, ...names);
    const written = s.stringify(view, value, options)._unsafeUnwrap();
    expect(texts.filter((text) => written.includes(text))).toEqual(
      texts.filter((text) => text.startsWith('shown')),
    );
    for (const output of await outputsOf(whole, view, value, options)) {
      expect(printed(output)).not.toContain('HIDDEN');
    }
  }));

test('where a view may be refused, it still lets no hidden value through', async () => {
  let accepted = 0;
  await holdsAsync(
    blueprintsWith({ ...HOLDERS, ...UNSAFE_HOLDERS }),
    ...calls,
    async (blueprint, names, options) => {
      const [whole, value] = build(blueprint, names, []);
      const view = unlessRefused(() => s.view(whole, ...names));
      if (!view || !unlessRefused(() => s.view(whole, ...VIEWS))) return;
      accepted++;
      for (const output of await outputsOf(whole, view, value, options)) {
        expect(printed(output)).not.toContain('HIDDEN');
      }
    },
  );
  expect(accepted).toBeGreaterThan(runs / 2);
});
