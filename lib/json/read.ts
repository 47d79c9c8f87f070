import { Problem, wrongType } from '../errors/problem.js';
import { treeCopier } from '../interpreter/tree.js';
import type { Walk } from '../interpreter/walk.js';
import type { Traits } from '../model/traits.js';
import { isNumberText } from '../values/number-text.js';
import { BACKSLASH, CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from './bytes.js';
import { DigitKeepingParser, MAX_BUILT_DEPTH, START } from './parser.js';

/** A value read from JSON text. */
export interface Parsed {
  readonly value: unknown;
  /** Some number in it is a `NumberText`. */
  readonly hasNumberText: boolean;
}

// Up to 15 digits with no exponent always survive a double. A match inside a string costs only
// time.
const MAY_LOSE_DIGITS = /\d(?:[\d.]{15}|[eE][+-]?\d+(?:[\s,\]}]|$))/;

/** `JSON.parse` builds every level, but in shorter text they take too little memory to matter. */
const LONG_TEXT = 2 ** 20;

/** Whether long text nests so deeply that `JSON.parse` might exhaust the memory. */
function isTooDeep(text: string): boolean {
  if (text.length < LONG_TEXT) return false;
  let depth = 0;
  for (let at = 0; at < text.length && depth <= MAX_BUILT_DEPTH; at++) {
    const unit = text.charCodeAt(at);
    if (unit === OPEN_ARRAY || unit === OPEN_OBJECT) depth++;
    else if (unit === CLOSE_ARRAY || unit === CLOSE_OBJECT) depth--;
    else if (unit === QUOTE) at = closingQuote(text, at);
  }
  return depth > MAX_BUILT_DEPTH;
}

/** The index of the quote that ends the string which opens at `start`, or else the text's length. */
function closingQuote(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

/**
 * Reads JSON text as `JSON.parse` does, but keeps the digits of numbers that a double would lose.
 */
export function readJson(text: string, origin = START): Parsed | Problem {
  let builtDepth = MAX_BUILT_DEPTH;
  if (!MAY_LOSE_DIGITS.test(text) && !isTooDeep(text)) {
    try {
      return { value: JSON.parse(text), hasNumberText: false };
    } catch (thrown) {
      // The native message differs between runtimes, and quotes text that may be a
      // secret.
      if ((thrown as Error).name === 'SyntaxError') builtDepth = 0;
    }
  }
  const parser = new DigitKeepingParser(text, origin, builtDepth);
  const value = parser.parse();
  return value instanceof Problem ? value : { value, hasNumberText: parser.hasNumberText };
}

const TOO_LONG = /* @__PURE__ */ wrongType(
  'a number that a double can represent exactly',
  'a callback would receive it rounded, so send it as text',
);

const withExactDoubles = /* @__PURE__ */ treeCopier((leaf, walk) =>
  isNumberText(leaf) ? (leaf.exact() ?? walk.fail(TOO_LONG, leaf)) : leaf,
);

/**
 * Prepares parsed input for a user's callback. A single number that a double cannot represent
 * exactly is passed as text to whatever reads number text, and rounded for a `num` unless the call is
 * `lossless`. Anywhere else its value would change, so it fails.
 */
export function withoutNumberText(input: unknown, walk: Walk, kind?: Traits): unknown {
  if (isNumberText(input)) {
    const rounds = kind?.richType === 'number' && !kind.isWhole && !walk.settings.lossless;
    if (rounds) return Number(input.text);
    if (!kind || kind.takesNumbers) return input.exact() ?? input.text;
  }
  return withExactDoubles(input, walk);
}
