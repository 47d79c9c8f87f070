// From a case to contestants that are known to give the right results.
import assert from 'node:assert/strict';
import * as s from 'structable';

// More than the uses after which code is generated, and few enough for the slowest case.
const RECORDS = 100;

let cases = 0;

/**
 * Source text gives each case a call site and an options literal of its own, as in a program. The
 * comment keeps V8 from sharing one function, and its inline caches, between equal sources.
 */
function callSite(operation, shape, options) {
  const args = ['shape', 'input', ...(options ? [JSON.stringify(options)] : [])];
  const source = `return (input) => operation(${args}); // ${cases} ${operation.name}`;
  return new Function('operation', 'shape', source)(operation, shape);
}

/** The inputs are not built by the library: V8 would pretenure its output if it lived long. */
function recordsOf(key, valueOf, hasUnknownKey) {
  return Array.from({ length: RECORDS }, (_, n) => {
    const entries = [
      ['id', n],
      ['name', `name ${n}`],
      [key, valueOf(n)],
      ['trace', hasUnknownKey ? n : undefined],
    ];
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  });
}

/**
 * Gives a case its contestants by operation. Every part but `name` is optional:
 *
 * - `field` makes the struct's third field from a name, and `derive` changes the struct.
 * - `wire`, `rich` and `toSimplify` give that field's value in the nth record.
 * - `unknownKey` adds a key to the input, which must be `'kept'` or `'stripped'`.
 * - `options` go to `conformer` and `simplifier`, or with `atCall` to `conform` and `simplify`.
 * - `skip` names an operation that does not apply.
 */
export function prepare({
  name,
  field = s.int,
  derive = (def) => def,
  wire = (n) => n,
  rich = wire,
  toSimplify = rich,
  unknownKey,
  options,
  atCall,
  skip,
}) {
  // With a key of its own, a case shares neither hidden classes nor generated source with another.
  const third = field(`value${++cases}`);
  const shape = derive(s.structDef(s.int('id'), s.str('name'), third));
  const richRecords = (valueOf) => recordsOf(third.name, valueOf, unknownKey === 'kept');
  const expected = richRecords(rich);
  const contestants = {
    conform: {
      run: atCall ? callSite(s.conform, shape, options) : s.conformer(shape, options),
      inputs: JSON.parse(JSON.stringify(recordsOf(third.key, wire, unknownKey !== undefined))),
      richOf: (result) => result._unsafeUnwrap(),
    },
    simplify: {
      run: atCall ? callSite(s.simplify, shape, options) : s.simplifier(shape, options),
      inputs: recordsOf(third.name, toSimplify, unknownKey !== undefined),
      richOf: (result) => s.conformOrThrow(shape, result._unsafeUnwrap(), options),
    },
    is: { run: callSite(s.is, shape), inputs: expected, richOf: (holds, input) => holds && input },
  };
  delete contestants[skip];
  // Without `conform`, a simple value cannot be read back, so it must equal the rich one.
  if (skip === 'conform') contestants.simplify.richOf = (result) => result._unsafeUnwrap();
  for (const [operation, { run, inputs, richOf }] of Object.entries(contestants)) {
    // One at a time, so that no result lives long; see measure.js.
    inputs.forEach((input, n) => {
      assert.deepEqual(richOf(run(input), input), expected[n], `${name}: ${operation} is wrong`);
    });
  }
  return { name, contestants };
}
