// How a scanner reads and conforms one part of its container.
import { allOf, code, constant, type Code } from '../../compiler/code.js';
import type { Kind } from '../../compiler/kind.js';
import { emitPasses } from '../../compiler/scalar.js';
import { failed } from '../../compiler/site.js';
import { CachingPlan } from '../../engine/plan.js';
import type { Node } from '../../interpreter/node.js';
import { deferredStep, type Step, type Walk } from '../../interpreter/walk.js';
import { QUOTE } from '../bytes.js';
import type { Cursor } from './cursor.js';
import { readNumber } from './numbers.js';
import { readTimestamp } from './strings.js';
import { readValue, readWord, startsNumber } from './values.js';

/** Reads the value at this index and moves the cursor past it, or gives up with `undefined`. */
export type Scan = (cursor: Cursor, at: number, walk: Walk) => unknown;

/** What a scanner makes: the rich value, or the input without its unknown keys. */
export type Product = 'rich' | 'input';

/** Reads one container of a shape. Its function may be replaced by one that suits the data better. */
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

/** The letter that `null` starts with. */
const LOWER_N = 0x6e;

const readDate: Scan = (cursor, at, walk) =>
  cursor.bytes[at] === QUOTE
    ? readTimestamp(cursor, at, walk.settings.lossless)
    : readWord(cursor, at);

const readRounding: Scan = (cursor, at, walk) =>
  startsNumber(cursor.bytes[at])
    ? readNumber(cursor, at, !walk.settings.lossless)
    : readValue(cursor, at);

/** Blank text and `null` may stand for a container that is absent. */
function readingWith(scanner: Scanner): Scan {
  return (cursor, at, walk) => {
    const byte = cursor.bytes[at];
    return byte === QUOTE || byte === LOWER_N
      ? readValue(cursor, at)
      : scanner.scan(cursor, at, walk);
  };
}

/** A part of a container whose scanner makes `product`. The part may have a scanner of its own. */
export function partOf(node: Node, product: Product, scanner: Scanner | undefined): ScannedPart {
  if (scanner) return { node, read: readingWith(scanner), readsRich: scanner.product === 'rich' };
  const { scalar }: Kind = node.kind;
  const fast = product === 'rich' ? scalar?.fast : undefined;
  if (fast?.takesTimestamps && scalar?.constraints.length === 0) {
    return { node, read: readDate, readsRich: true };
  }
  return { node, read: fast?.takesNearestDouble ? readRounding : readValue, readsRich: false };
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
  // A step that is rarely needed is not generated until it is.
  const makeStep = (): Step => CachingPlan.of('conform', true, false).step(node);
  const step = readsRich || node.passes ? deferredStep(makeStep) : makeStep();
  return code`
    if (${needsStep} && (${value} = ${constant(code`step`, step)}(${value}, walk)) === ${failed}) return;`;
}
