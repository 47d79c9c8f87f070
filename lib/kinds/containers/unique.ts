import { deriveKind, type Kind } from '../../compiler/kind.js';
import { Problem } from '../../errors/problem.js';
import { bareNode, type Node, type Plan } from '../../interpreter/node.js';
import { runUncounted } from '../../interpreter/trial.js';
import { failAt } from '../../interpreter/visit.js';
import { FAILED, type Walk } from '../../interpreter/walk.js';
import { isObject } from '../../values/brands.js';
import { createLongStringInterner } from '../../values/hashing.js';
import { isNumberText } from '../../values/number-text.js';

/** A string that is equal for equal simple values, regardless of key order. */
export function fingerprint(simple: unknown): string {
  if (!isObject(simple)) return JSON.stringify(simple);
  if (isNumberText(simple)) return String(simple.exact() ?? simple.text);
  if (Array.isArray(simple)) return `[${simple.map(fingerprint).join()}]`;
  const entries = Object.keys(simple).sort();
  return `{${entries.map((key) => JSON.stringify(key) + fingerprint(simple[key])).join()}}`;
}

/** Simplifies items that have been checked already, and leaves the walk as it was. */
function simplifyAgain(
  items: unknown[],
  item: Node,
  plan: Plan,
  walk: Walk,
): unknown[] | typeof FAILED {
  const step = plan.with({ direction: 'simplify' }).step(item);
  const { coerced, defaulted, skipsChecks, scope } = walk;
  const rich = scope?.rich;
  walk.skipsChecks = true;
  const simple: unknown[] = [];
  const mark = walk.faults.length;
  const failedAt = items.findIndex(
    (value) => simple[simple.push(runUncounted(step, value, walk)) - 1] === FAILED,
  );
  if (scope) scope.rich = rich;
  Object.assign(walk, { coerced, defaulted, skipsChecks });
  if (failedAt < 0) return simple;
  walk.locate(mark, failedAt);
  return FAILED;
}

/** Fails at each item whose simple value duplicates an earlier one. `items` are a plan's output. */
function hasNoRepeats(items: unknown[], item: Node, plan: Plan, walk: Walk): boolean {
  const isSimple = plan.direction === 'simplify' || item.passes !== undefined;
  const simple = isSimple ? items : simplifyAgain(items, item, plan, walk);
  if (simple === FAILED) return false;

  const intern = createLongStringInterner();
  const firstAt = new Map<unknown, number>();
  // Primitives are their own fingerprints, unless a string could collide with an object's.
  const hasObjects = simple.some(isObject);
  for (let index = 0; index < simple.length; index++) {
    const print = intern(hasObjects ? fingerprint(simple[index]) : simple[index]);
    const first = firstAt.get(print);
    if (first === undefined) {
      firstAt.set(print, index);
      continue;
    }
    const text = `is a duplicate of item ${first}`;
    const params = { unique: true, first };
    failAt(new Problem('constraint', { text, rule: 'unique', params }), index, undefined, walk);
    if (walk.halted) break;
  }
  return firstAt.size === simple.length;
}

/** An array's kind that also requires the values that `pick` returns to be unique. */
export function withoutRepeats(
  array: Kind,
  shape: Node,
  pick: (output: unknown[]) => unknown[],
): Kind {
  const node = bareNode(array);
  return deriveKind(array, {
    step(plan) {
      const step = plan.step(node);
      return (input, walk) => {
        const output = step(input, walk);
        const isValid =
          output !== FAILED && hasNoRepeats(pick(output as unknown[]), shape, plan, walk);
        return isValid ? output : FAILED;
      };
    },
  });
}
