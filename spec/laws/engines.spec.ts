import fc from 'fast-check';
import {
  bool,
  conform,
  int,
  is,
  num,
  setCodegen,
  simplify,
  str,
  stringify,
  structDef,
} from 'structable';
import { valueOf } from '../support/results.js';
import { structOf, structWithRecord } from './blueprints.js';
import { anyDamages, anyOptions, damaged, jsonDamages } from './damage.js';
import { observed, verdictOn, withGetters } from './observer.js';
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
