import type { Node, Plan } from '../interpreter/node.js';
import { FAILED, type Step, type Walk } from '../interpreter/walk.js';
import { isObject, type UnknownRecord } from '../values/brands.js';
import { replaceMatches } from '../values/strings.js';

/**
 * A view of a record that lists `first` before its other keys, which a plain object cannot always
 * do.
 */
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

/** The declared order of each struct in a simple value whose object cannot keep it. */
export class KeyOrder extends Map<object, readonly string[]> {
  override set(record: object, order: readonly string[]): this {
    return isAtRisk(record) ? super.set(record, order) : this;
  }
}

/** Writes a simple value as JSON, with each struct in declared order. */
export function writeJson(simple: unknown, keyOrder: KeyOrder, space?: number | string): string {
  if (!isObject(simple)) return writePrimitive(simple);
  const hasSign = holdsNegativeZero(simple);
  if (keyOrder.size === 0 && !hasSign) return JSON.stringify(simple, undefined, space);
  const write = (negativeZero: number): string => {
    const replace = (_key: string, value: unknown): unknown => {
      const order = isObject(value) && keyOrder.get(value);
      return order ? inOrder(value, order) : Object.is(value, -0) ? negativeZero : value;
    };
    return JSON.stringify(simple, replace, space);
  };
  const text = write(0);
  if (!hasSign) return text;
  // `JSON.stringify` cannot write -0. Those are the places where the two texts differ.
  const marked = write(1);
  return replaceMatches(text, /0/g, (zero, at) => (marked[at] === zero ? zero : '-0'));
}

/** Writes a string, a finite number, a boolean or `null` as JSON. */
export function writePrimitive(value: unknown): string {
  return typeof value === 'number' ? writeNumber(value) : JSON.stringify(value);
}

function holdsNegativeZero(json: unknown): boolean {
  if (!isObject(json)) return Object.is(json, -0);
  if (Array.isArray(json)) return json.some(holdsNegativeZero);
  for (const key in json) if (holdsNegativeZero(json[key])) return true;
  return false;
}

/** Converts a simple value to text, or fails. */
export type Write = (simple: unknown, keyOrder: KeyOrder, walk: Walk) => unknown;

/** The step that simplifies a value, and then converts it to text with `write`. */
export function writingStep(
  node: Node,
  plan: Plan,
  write: Write = (simple, keyOrder) => writeJson(simple, keyOrder),
): Step {
  const simplify = plan.step(node);
  return (value, walk) => {
    const { watchesKeys } = walk;
    const keyOrder = (walk.keyOrder = new KeyOrder());
    walk.watchesKeys = true;
    const simple = simplify(value, walk);
    walk.watchesKeys = watchesKeys;
    walk.keyOrder = undefined;
    return simple === FAILED || simple === undefined ? simple : write(simple, keyOrder, walk);
  };
}

// eslint-disable-next-line no-control-regex -- JSON escapes just these, and lone surrogates
const NEEDS_ESCAPE = /["\\\u0000-\u001f\ud800-\udfff]/;

/** Escapes text for use between the quotes of a JSON string. */
export function escapeJson(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}

/** The text after the whole part of a number, by its hundredths. */
const FRACTIONS = /* @__PURE__ */ Array.from({ length: 100 }, (_, cents) =>
  String(cents / 100).slice(1),
);

/**
 * A finite number as JSON. Amounts with two decimals avoid the runtime's general algorithm, which
 * is slow.
 */
export function writeNumber(number: number): string {
  if (Number.isInteger(number)) return Object.is(number, -0) ? '-0' : `${number}`;
  const cents = Math.round(number * 100);
  if (!(cents > 0 && cents <= 0x7fff_ffff && cents / 100 === number)) return `${number}`;
  const whole = (cents / 100) | 0;
  return `${whole}${FRACTIONS[(cents | 0) - whole * 100] as string}`;
}
