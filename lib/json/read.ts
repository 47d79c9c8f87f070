import { Problem, wrongType } from '../errors/problem.js';
import { copyTree } from '../interpreter/tree.js';
import type { Walk } from '../interpreter/walk.js';
import { isNumberText } from '../values/number-text.js';
import { DigitKeepingParser } from './parser.js';
import { START } from './place.js';

/** A value read from JSON text. */
export interface Parsed {
  readonly value: unknown;
  /** Some number in it is a `NumberText`. */
  readonly hasNumberText: boolean;
}

// Up to 15 digits with no exponent always survive a double. A match inside a string costs only
// time.
const MAY_LOSE_DIGITS = /\d(?:[\d.]{15}|[eE][+-]?\d+(?:[\s,\]}]|$))/;

/**
 * Reads JSON text as `JSON.parse` does, but keeps the digits of numbers that a double would lose.
 */
export function readJson(text: string, origin = START): Parsed | Problem {
  if (!MAY_LOSE_DIGITS.test(text)) {
    try {
      return { value: JSON.parse(text), hasNumberText: false };
    } catch {
      // The native message differs between runtimes, and quotes text that may be a
      // secret.
    }
  }
  const parser = new DigitKeepingParser(text, origin);
  const value = parser.parse();
  return value instanceof Problem ? value : { value, hasNumberText: parser.hasNumberText };
}

const TOO_LONG = /* @__PURE__ */ wrongType(
  'a number that a double can represent exactly',
  'a callback would receive it rounded, so send it as text',
);

/**
 * Prepares parsed input for a user's callback. A single number that a double cannot represent
 * exactly is passed as text to whatever reads number text, and rounded for a `num`. Anywhere else
 * its value would change, so it fails.
 */
export function withoutNumberText(input: unknown, walk: Walk, kind?: string): unknown {
  if (isNumberText(input)) {
    if (kind === 'num') return Number(input.text);
    if ([undefined, 'int', 'bigint', 'rat'].includes(kind)) return input.exact() ?? input.text;
  }
  return copyTree(input, walk, (leaf) =>
    isNumberText(leaf) ? (leaf.exact() ?? walk.fail(TOO_LONG, leaf)) : leaf,
  );
}
