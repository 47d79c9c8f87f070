// Wraps a shape's statements as a function: an entry point, or a step.
import { Err, Ok, type Result } from 'neverthrow';
import type { StructError } from '../errors/struct-error.js';
import type { Node, Plan } from '../interpreter/node.js';
import type { Step } from '../interpreter/walk.js';
import type { Settings } from '../model/settings.js';
import { code, constant, evaluate, type Code } from './code.js';
import { emitField, emitInPlace } from './field.js';
import { recordBuilder } from './record.js';
import { hasFailed, Unit, withWalk, type Site, type Target } from './site.js';

/** Runs a whole call. */
export type Entry = (input: unknown, settings: Settings) => Result<unknown, StructError>;

/** The target that makes rich or simple values. */
export const VALUES: Target = {
  emit: emitField,
  step: (node, plan) => plan.step(node),
  record: recordBuilder,
  list(_item, size, unit) {
    const items = unit.name(code`items`);
    return {
      start: code`const ${items} = new Array(${size});`,
      add: (index, item) => code`${items}[${index}] = ${item};`,
      build: items,
    };
  },
};

function siteOf(isEntry: boolean, plan: Plan, target: Target): Site {
  return {
    unit: new Unit(isEntry),
    plan,
    target,
    value: code`input`,
    depth: 0,
    // Only `is` and `assert` enter in this direction.
    discards: isEntry && plan.direction === 'copy',
    adjust: isEntry ? undefined : code`walk.adjusted = true;`,
  };
}

/** The first lines of an entry point. With `fixed` settings, V8 folds the tests of them away. */
function emitOpening(fixed: Settings | undefined): Code {
  if (!fixed) {
    return code`(input, settings) => {
      const { maxDepth, maxValues } = settings, watchesKeys = settings.unknownKeys !== "strip";
      let { coerce } = settings;`;
  }
  const { maxDepth, maxValues, unknownKeys, coerce } = fixed;
  return code`(input) => {
      const settings = ${constant(code`settings`, fixed)}, maxDepth = ${maxDepth}, maxValues = ${maxValues};
      const watchesKeys = ${unknownKeys === 'strip' ? code`false` : code`true`};
      let coerce = ${coerce ? code`true` : code`false`};`;
}

/**
 * Generates the entry point of a shape under an unscoped plan, if its kind and the host allow. One
 * with `fixed` settings ignores those that it is called with.
 */
export function compileEntry(
  node: Node,
  plan: Plan,
  fixed: Settings | undefined,
  target = VALUES,
): Entry | undefined {
  const site = siteOf(true, plan, target);
  const body = emitInPlace(node, site);
  return (body &&
    evaluate(code`${emitOpening(fixed)}
      const depth = 0;
      let secret = false, values = 1, walk;
      try {${body}
      } catch (thrown) {${withWalk(site, code`input = walk.crash(thrown);`)}
      }
      return ${hasFailed(site.value)}
        ? new ${constant(code`Err`, Err)}(walk.toError())
        : new ${constant(code`Ok`, Ok)}(input);
    }`)) as Entry | undefined;
}

/** Generates the step of a shape, if its kind and the host allow. */
export function compileStep(node: Node, plan: Plan, target = VALUES): Step | undefined {
  const body = emitInPlace(node, siteOf(false, plan, target));
  return (body &&
    evaluate(code`(input, walk) => {
      const { settings, depth, watchesKeys, scope } = walk, { maxDepth, maxValues } = settings;
      let { coerce, secret, values } = walk;${body}
      walk.depth = depth;
      walk.values = values;
      return input;
    }`)) as Step | undefined;
}
