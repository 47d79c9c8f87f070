import fc from 'fast-check';
import { err, ok } from 'neverthrow';
import {
  bool,
  choice,
  conform,
  fieldType,
  int,
  is,
  lazy,
  list,
  loose,
  nested,
  num,
  refine,
  setCodegen,
  setOf,
  simplify,
  str,
  strict,
  stringify,
  structDef,
  union,
  view,
} from 'structable';
import { issueOf, nest, valueOf } from '../support/results.js';
import { structOf, structWithRecord } from './blueprints.js';
import { anyDamages, anyOptions, damaged, jsonDamages } from './damage.js';
import { called, observed, verdictOn, withGetters } from './observer.js';
import { holds, printed } from './property.js';

/** Which getter or callback fails, if there are that many. */
const anyFailure = fc.integer({ min: 1, max: 16 });

/** Expects the same results, and the same getters and callbacks in the same order. */
function expectAlike(Def, input, value, options, failing) {
  const under = (codegen) => {
    setCodegen(codegen);
    return [
      () => conform(Def, input),
      () => conform(Def, input, options),
      () => simplify(Def, value),
      () => simplify(Def, value, options),
      () => stringify(Def, value),
      () => stringify(Def, value, options),
      () => is(Def, value),
    ].map((run) => observed(() => printed(run()), failing));
  };
  expect(under('always')).toEqual(under('never'));
}

test('generated code gives the values, key order and issues of the interpreter', () => {
  holds(structWithRecord, anyDamages, anyOptions, ({ members, rich }, damages, options) => {
    const Def = structOf(members);
    const input = damaged(valueOf(simplify(Def, rich)), damages);
    expectAlike(Def, input, damaged(rich, damages), options);
  });
});

test('and runs the same getters and callbacks, in the same order, when one of them fails', () => {
  holds(
    structWithRecord,
    jsonDamages,
    anyOptions,
    anyFailure,
    ({ members, rich }, damages, options, failing) => {
      const Def = structOf(members);
      const input = withGetters(damaged(valueOf(simplify(Def, rich)), damages));
      expectAlike(Def, input, withGetters(damaged(rich, damages)), options, failing);
    },
  );
});

const PLAIN = [
  [int, 7],
  [num, 1.5],
  [str, ''],
  [bool, false],
];

test('so does the shortcut of a small struct', () => {
  const member = fc.record({
    sort: fc.constantFrom(...PLAIN),
    optional: fc.boolean(),
    maybe: fc.boolean(),
    hasDefault: fc.boolean(),
    check: fc.constantFrom(undefined, (value) => verdictOn(value)),
  });
  holds(
    fc.array(member, { maxLength: 5 }),
    jsonDamages,
    anyOptions,
    anyFailure,
    (members, damages, options, failing) => {
      const Def = structDef(
        ...members.map(({ sort: [kind, value], hasDefault, ...own }, index) =>
          kind(`f${index}`, { ...own, default: hasDefault ? value : undefined }),
        ),
      );
      const valid = Object.fromEntries(
        members.map(({ sort: [, value] }, index) => [`f${index}`, value]),
      );
      const input = withGetters(damaged(valid, damages));
      expectAlike(Def, input, input, options, failing);
    },
  );
});

// The first has few enough optional keys for V8 to learn each set of them, and the second has not.
test.each([20, 40])('so does a wide struct with %i optional keys, in any order', (optionals) => {
  const fields = Array.from({ length: 44 }, (_, index) =>
    PLAIN[index % 4][0](`f${index}`, { optional: index < optionals }),
  );
  const entries = fields.map(({ name }, index) => [name, PLAIN[index % 4][1]]);
  const Def = structDef(...fields);
  const optional = entries.slice(0, optionals);
  const present = fc.oneof(fc.subarray(optional), fc.shuffledSubarray(optional));
  holds(present, jsonDamages, fc.integer({ min: 1, max: 120 }), (some, damages, failing) => {
    const record = damaged(Object.fromEntries([...some, ...entries.slice(optionals)]), damages);
    expectAlike(Def, record, record, {});
    expectAlike(Def, withGetters(record), withGetters(record), {}, failing);
  });
});

/** A shape as the root, in a struct, in a function of its own, and in the trial of a union. */
const anyPlace = fc.constantFrom(
  (Def, value) => [Def, value],
  (Def, value) => [structDef(nested('in', Def, { exact: true })), { in: value }],
  (Def, value) => [structDef(nested('in', Def, { secret: true })), { in: value }],
  (Def, value) => [structDef(nested('in', list(Def, { unique: true }))), { in: [value] }],
  (Def, value) => [union([Def, loose(structDef())]), value],
);

/** Expects the same of a value and of its copy with getters, wherever the shape is. */
function holdsAnywhere(shapes, values) {
  holds(
    shapes,
    values,
    anyPlace,
    anyOptions,
    anyFailure,
    (shape, value, place, options, failing) => {
      const [Def, input] = place(shape, value);
      expectAlike(Def, input, input, options);
      expectAlike(Def, withGetters(input), withGetters(input), options, failing);
    },
  );
}

test('so does null for an optional field', () => {
  const custom = fieldType({
    kind: 'custom',
    is: (value) => called('is', value) === 1,
    coerce: (input) => (called('coerce', input) === 1 ? ok(1) : err('no')),
    simplify: ok,
  });
  const member = fc.tuple(
    fc.constantFrom(
      int,
      str,
      custom,
      (name, options) => choice(name, [1, null], options),
      (name, options) => nested(name, int({ maybe: true }), options),
      (name, options) => lazy(name, () => int(), options),
    ),
    fc.constantFrom(
      {},
      {},
      { maybe: true },
      { exact: true },
      { check: (value) => verdictOn(value) },
    ),
    fc.boolean(),
  );
  const shapes = fc.array(member, { minLength: 1, maxLength: 2 }).map((members) =>
    structDef(
      ...members.map(([kind, options, hasDefault], index) =>
        kind(`f${index}`, {
          ...options,
          optional: true,
          default: hasDefault ? () => called('default', 1) : undefined,
        }),
      ),
    ),
  );
  const value = fc.constantFrom(null, null, 1, 'x', undefined);
  holdsAnywhere(shapes, fc.record({ f0: value, f1: value }));
});

test('so does text to trim', () => {
  const options = fc.record({
    optional: fc.boolean(),
    maybe: fc.boolean(),
    exact: fc.boolean(),
    blank: fc.constantFrom('keep', 'absent'),
    maxLength: fc.constantFrom(1, 9),
  });
  const text = fc.string({ unit: fc.constantFrom(...'aŁ  \n\u00a0\ufeff'), maxLength: 3 });
  holdsAnywhere(
    options.map((own) => structDef(str('text', { ...own, trim: true }))),
    fc.record({ text: fc.oneof(text, text, fc.constantFrom(7, null)) }),
  );
});

test('so do the keys that a loose struct keeps', () => {
  const fields = [int('id'), int('name', { key: 'wire', aliases: ['alias'], optional: true })];
  const more = Array.from({ length: 9 }, (_, index) => int(`f${index}`, { optional: true }));
  const Loose = loose(structDef(...fields));
  const shapes = fc.constantFrom(
    Loose,
    Loose,
    strict(Loose),
    loose(structDef(...fields, ...more)),
    refine(Loose, (record) => verdictOn(record)),
    refine(Loose, (record) => verdictOn(record), { needs: ['id'] }),
    view(loose(structDef(int('id'), int('name', { views: ['admin'] }))), 'public'),
  );
  const ordinary = fc.constantFrom('a', 'b', 'c', 'd', 'e', '7', '');
  const special = fc.constantFrom('id', 'name', 'wire', 'alias', '__proto__', 'toString');
  const entry = fc.tuple(
    fc.oneof({ arbitrary: ordinary, weight: 5 }, special),
    fc.constantFrom(1, -0, 'x', true, null, undefined, NaN, 5n, [1, [2]], { a: 1 }, { a: [NaN] }),
  );
  holdsAnywhere(
    shapes,
    fc.array(entry, { maxLength: 6 }).map((entries) => Object.fromEntries([['id', 1], ...entries])),
  );
});

describe('a recursive shape', () => {
  /** With few fields, its code is inlined into itself. */
  const treeOf = (container, extraFields) => {
    const Tree = structDef(
      int('id', { check: (id) => verdictOn(id) }),
      ...Array.from({ length: extraFields }, (_, index) => int(`f${index}`, { optional: true })),
      container(
        'children',
        lazy(() => Tree),
        { optional: true },
      ),
      lazy('next', () => Tree, { optional: true }),
    );
    return Tree;
  };

  test('is walked alike', () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom({ id: 1 }, { id: 1 }, { id: '2', next: null }),
        fc.record({
          id: fc.nat(9),
          children: fc.array(tie('tree'), { maxLength: 2 }),
          next: tie('tree'),
        }),
      ),
    }));
    holdsAnywhere(
      fc.constantFrom(treeOf(list, 0), treeOf(list, 20), treeOf(setOf, 0)),
      fc.tuple(tree, jsonDamages).map(([value, damages]) => damaged(value, damages)),
    );
  });

  test.each([0, 20])('with %i more fields, stops shared parts at the same place', (extraFields) => {
    const Tree = treeOf(list, extraFields);
    const shared = nest(40, (inner) => ({ id: 1, children: [inner, inner] }), { id: 1 });
    const under = (codegen) => {
      setCodegen(codegen);
      const { result, events } = observed(() => conform(Tree, shared));
      return { issue: issueOf(result), checks: events.length };
    };
    const generated = under('always');
    expect(generated).toEqual(under('never'));
    // Only the dry run can tell so early.
    expect([generated.issue.rule, generated.checks < 1e5]).toEqual(['maxValues', true]);
  });
});
