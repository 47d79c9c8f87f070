// How a scanner reads and conforms one part of its container.
import { allOf, code, constant, type Code } from '../../compiler/code.js';
import type { Kind } from '../../compiler/kind.js';
import { emitPasses } from '../../compiler/scalar.js';
import { failed } from '../../compiler/site.js';
import { CachingPlan } from '../../engine/plan.js';
import type { Node } from '../../interpreter/node.js';
import { deferredStep, FAILED, type Step, type Walk } from '../../interpreter/walk.js';
import type { Test } from '../../model/scalar.js';
import { isObject } from '../../values/brands.js';
import { QUOTE } from '../bytes.js';
import type { Cursor } from './cursor.js';
import { readNumber } from './numbers.js';
import { readTimestamp } from './strings.js';
import { readPrimitive, readWord, startsContainer, startsNumber } from './values.js';

/** Reads the value at this index and moves the cursor past it, or gives up with `undefined`. */
export type Scan = (cursor: Cursor, at: number, walk: Walk) => unknown;

/** What a scanner makes: the rich value, or the input without the keys that its structs strip. */
export type Product = 'rich' | 'input';

/** Reads a shape's value, given that it is an object or an array. Its function may be replaced by one that suits the data better. */
export interface Scanner {
  readonly scan: Scan;
  readonly product: Product;
}

/** A member or an item. */
export interface ScannedPart {
  readonly node: Node;
  readonly read: Scan;
  /** `read` does more than read JSON: any object that it returns is the rich value. */
  readonly readsRich: boolean;
}

const readDate: Scan = (cursor, at, walk) =>
  cursor.bytes[at] === QUOTE
    ? readTimestamp(cursor, at, walk.settings.lossless)
    : readWord(cursor, at);

const readRounding: Scan = (cursor, at, walk) =>
  startsNumber(cursor.bytes[at])
    ? readNumber(cursor, at, !walk.settings.lossless)
    : readPrimitive(cursor, at);

/** A part that has a scanner. Any other value, such as `null` for an absent one, is left to its step. */
export function scannedPart(node: Node, scanner: Scanner): ScannedPart {
  const readsRich = scanner.product === 'rich';
  const read: Scan = (cursor, at, walk) => {
    if (startsContainer(cursor.bytes[at])) return scanner.scan(cursor, at, walk);
    const value = readPrimitive(cursor, at);
    // A `NumberText` would pass for a rich object.
    return readsRich && isObject(value) ? undefined : value;
  };
  return { node, read, readsRich };
}

/** A part that has no scanner, in a container whose scanner makes `product`. */
export function plainPart(node: Node, product: Product, readAnyValue: Scan): ScannedPart {
  const { scalar }: Kind = node.kind;
  const fast = product === 'rich' ? scalar?.fast : undefined;
  if (fast?.takesTimestamps && scalar?.constraints.length === 0) {
    return { node, read: readDate, readsRich: true };
  }
  return { node, read: fast?.takesNearestDouble ? readRounding : readAnyValue, readsRich: false };
}

/** The rich value of an optional member that is missing, `null` or blank. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol('absent');

/** Returns the rich value of an input or `ABSENT`, or gives up with `undefined`. */
export type Conformer = (input: unknown, walk: Walk) => unknown;

/** A step that is rarely needed is not generated until it is. */
function deferredStepOf(node: Node): Step {
  return deferredStep(() => stepOf(node));
}

function stepOf(node: Node): Step {
  return CachingPlan.of('conform', true, false).step(node);
}

/** Runs a shape's step in a scanner. */
export function conformerOf(node: Node): Conformer {
  const step = deferredStepOf(node);
  return (input, walk) => {
    const output = step(input, walk);
    return output === FAILED ? undefined : output === undefined ? ABSENT : output;
  };
}

/** Reads the values at one place in the records. */
export interface ValueReader {
  readonly read: Scan;
  /** It returns every string as it is, so the caller may read one itself. */
  readonly takesAnyText: boolean;
}

/**
 * Reads a part and conforms it. Unlike generated code, this is shared by all parts, so V8 has
 * optimised it before a large definition has used each of them much.
 */
export function conformingReader({ node, read, readsRich }: ScannedPart): ValueReader {
  const { kind, passes } = node;
  const conform = conformerOf(node);
  const takesNull = !!node.definition.maybe || !!kind.takesAnyJson;
  const onlyTest = passes?.length === 1 ? passes[0] : undefined;
  const isRich: Test | undefined = readsRich
    ? isObject
    : (onlyTest ?? (passes && ((value) => passes.every((test) => test(value)))));
  return {
    takesAnyText: !!(kind.keepsSpaces && kind.holds?.('') && (kind.takesAnyJson ?? onlyTest)),
    read(cursor, at, walk) {
      const value = read(cursor, at, walk);
      if (value === undefined || (value === null ? takesNull : isRich?.(value))) return value;
      return conform(value, walk);
    },
  };
}

/** Statements that conform what has been read into `value`, and give up if that fails. */
export function emitConform({ node, readsRich }: ScannedPart, value: Code): Code {
  const { optional, maybe, default: fallback } = node.definition;
  const needsStep = allOf(
    optional && fallback === undefined && code`${value} !== undefined`,
    maybe && code`${value} !== null`,
    readsRich
      ? code`(typeof ${value} !== "object" || ${value} === null)`
      : node.passes && code`!(${emitPasses(node, value)})`,
  );
  const step = readsRich || node.passes ? deferredStepOf(node) : stepOf(node);
  return code`
    if (${needsStep} && (${value} = ${constant(code`step`, step)}(${value}, walk)) === ${failed}) return;`;
}
