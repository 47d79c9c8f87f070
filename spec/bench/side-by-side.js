// The same work for every library, in one process.
import assert from 'node:assert/strict';
import { setCodegen } from 'structable';
import { assertFaultsRejected, comparable, featureWorks } from './features/works.js';
import { records } from './data/inputs.js';
import { race, standings } from './timing/measure.js';
import arktype from './peers/arktype.js';
import structable from './peers/structable.js';
import superstruct from './peers/superstruct.js';
import sury from './peers/sury.js';
import valibot from './peers/valibot.js';
import * as zod from './peers/zod.js';

const LIBRARIES = {
  structable,
  Sury: sury,
  'Zod compiled': zod.compiled,
  Zod: zod.plain,
  Valibot: valibot,
  ArkType: arktype,
  Superstruct: superstruct,
  'JSON.stringify': { stringify: () => (value) => JSON.stringify(value) },
};

// A program's own records have no unknown key, which `JSON.stringify` could not leave out.
const rich = () =>
  records('order', (order) => ({ ...order, id: Number(order.id), trace: undefined })).map((order) =>
    Object.assign(order, { createdAt: new Date(order.createdAt) }),
  );
const spoilt = () =>
  records('order', (order) => {
    order.lines.at(-1).qty = 'many';
    return order;
  });

const interpreted = (name) => ({
  work: `no code generation: ${name}`,
  operation: 'conform',
  name,
  inputs: records(name),
  bar: 1.1,
  codegen: 'never',
});

/** `bar` is what the fastest peer's time over ours must reach. */
const WORKS = [
  ...Object.entries({ flat: 1, wide: 2, scattered: 0.75, event: 0.9, order: 1.3 }).map(
    ([name, bar]) => ({
      work: `conform: ${name}`,
      operation: 'conform',
      name,
      inputs: records(name),
      bar,
    }),
  ),
  { work: 'reject: order', operation: 'reject', name: 'order', inputs: spoilt(), bar: 2 },
  {
    work: 'simplify: order',
    operation: 'simplify',
    name: 'order',
    inputs: rich(),
    bar: 2.5,
  },
  {
    work: 'stringify: order',
    operation: 'stringify',
    name: 'order',
    inputs: rich(),
    bar: 1.1,
  },
  ...['flat', 'wide', 'scattered', 'event', 'order'].map(interpreted),
];

function contestantsFor({ operation, name, inputs, codegen }) {
  const entered = Object.entries(LIBRARIES).filter(
    ([library, operations]) =>
      operations[operation] && (!codegen || ['structable', 'Valibot'].includes(library)),
  );
  const before = JSON.stringify(inputs);
  const ours = structable[operation](name);
  const outputOf = (run, input) => {
    const output = run(input);
    return comparable(output.isOk ? structable.unwrap(output) : output);
  };
  return entered.map(([library, operations]) => {
    const run = operations[operation](name);
    for (const input of inputs) {
      if (operation === 'reject') assert.match(run(input), /number|integer|int32/, library);
      else assert.deepEqual(outputOf(run, input), outputOf(ours, input), `${library} differs`);
    }
    assert.equal(JSON.stringify(inputs), before, `${library} changes its input`);
    return {
      library,
      inputs,
      // Text that is still a rope has not been paid for.
      run: operation === 'stringify' ? (value) => Buffer.byteLength(run(value)) : run,
      ...(codegen && { before: () => setCodegen(codegen), after: () => setCodegen('auto') }),
    };
  });
}

/**
 * Runs the works whose name matches. Gives each its times by library, and its ratio, in two groups:
 * the works on bare `shapes`, and those on `features`.
 */
export function sideBySide(filter) {
  const isChosen = ({ work }) => filter.test(work);
  // All are set up and checked, so that shared code has seen every definition.
  const shapes = WORKS.map((work) => ({ ...work, contestants: contestantsFor(work) })).filter(
    isChosen,
  );
  const features = featureWorks().filter(isChosen);
  race([...shapes, ...features].flatMap(({ contestants }) => contestants));
  features.forEach(assertFaultsRejected);
  return { shapes: shapes.map(standings), features: features.map(standings) };
}
