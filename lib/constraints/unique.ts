import type { Node } from '../core/node.js';
import type { Plan } from '../core/plan.js';
import { FAILED, type Walk } from '../core/walk.js';
import { Problem } from '../errors/problem.js';
import { isObject } from '../values/brands.js';

/** Equal for equal simple values, whatever the order of their keys. */
function fingerprint(simple: unknown): string {
  if (!isObject(simple)) return JSON.stringify(simple);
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
  const step = plan.turned('simplify').step(item);
  const { adjusted, scope } = walk;
  const { rich, isMuted = false } = scope ?? {};
  if (scope) scope.isMuted = true;
  const simple: unknown[] = [];
  const mark = walk.faults.length;
  const failedAt = items.findIndex(
    (value) => simple[simple.push(step(value, walk)) - 1] === FAILED,
  );
  if (scope) Object.assign(scope, { rich, isMuted });
  walk.adjusted = adjusted;
  if (failedAt < 0) return simple;
  walk.locate(mark, failedAt);
  return FAILED;
}

/** Fails at each item that has the simple value of an earlier one. `items` are a plan's output. */
export function hasNoRepeats(items: unknown[], item: Node, plan: Plan, walk: Walk): boolean {
  const isSimple = plan.direction === 'simplify' || item.passes !== undefined;
  const simple = isSimple ? items : simplifyAgain(items, item, plan, walk);
  if (simple === FAILED) return false;

  const firstAt = new Map<string, number>();
  for (const [index, value] of simple.entries()) {
    const print = fingerprint(value);
    const first = firstAt.get(print);
    if (first === undefined) {
      firstAt.set(print, index);
      continue;
    }
    const mark = walk.faults.length;
    const text = `repeats item ${first}`;
    walk.fail(new Problem('constraint', { text, rule: 'unique', params: { unique: true, first } }));
    walk.locate(mark, index);
    if (walk.halted) break;
  }
  return firstAt.size === simple.length;
}
