import type { Node } from '../core/node.js';
import type { Plan } from '../core/plan.js';
import { FAILED, type Step } from '../core/walk.js';
import { isObject, type UnknownRecord } from '../values/brands.js';

/** A view of a record that lists `first` before its other keys, which no plain object can do. */
function inOrder(record: UnknownRecord, first: readonly string[]): UnknownRecord {
  const keys = new Set([
    ...first.filter((key) => Object.hasOwn(record, key)),
    ...Object.keys(record),
  ]);
  return new Proxy(record, { ownKeys: () => [...keys] });
}

/**
 * An object lists keys such as "2019" first, so only one that starts with a digit can be out of
 * order.
 */
function isAtRisk(record: object): boolean {
  for (const first in record) return first < ':' && first >= '0';
  return false;
}

function writeJson(
  simple: unknown,
  keyOrder: Map<object, readonly string[]>,
  space?: number | string,
): string {
  if (![...keyOrder.keys()].some(isAtRisk)) return JSON.stringify(simple, undefined, space);
  const reorder = (_key: string, value: unknown): unknown => {
    const order = isObject(value) && keyOrder.get(value);
    return order ? inOrder(value, order) : value;
  };
  return JSON.stringify(simple, reorder, space);
}

/** The step that simplifies a value and then writes it, with each struct in declared order. */
export function writingStep(node: Node, plan: Plan, space?: number | string): Step {
  const simplify = plan.step(node);
  return (value, walk) => {
    const { watchesKeys } = walk;
    const keyOrder = (walk.keyOrder = new Map<object, readonly string[]>());
    walk.watchesKeys = true;
    const simple = simplify(value, walk);
    walk.watchesKeys = watchesKeys;
    walk.keyOrder = undefined;
    if (simple === FAILED || simple === undefined) return simple;
    return isObject(simple) ? writeJson(simple, keyOrder, space) : JSON.stringify(simple);
  };
}

// eslint-disable-next-line no-control-regex -- JSON escapes just these, and lone surrogates
const NEEDS_ESCAPE = /["\\\u0000-\u001f\ud800-\udfff]/;

/** Text as it stands between the quotes of a JSON string. */
export function escape(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}
