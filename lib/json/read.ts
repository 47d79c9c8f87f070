import { copyTree } from '../core/tree.js';
import type { Walk } from '../core/walk.js';
import { Problem } from '../errors/problem.js';
import { isNumberText } from '../values/number-text.js';
import { DigitKeepingParser } from './parser.js';

/** A value read from JSON text. */
export interface Parsed {
  readonly value: unknown;
  /** Some number in it is a `NumberText`. */
  readonly hasNumberText: boolean;
}

// Up to 15 digits with no exponent always survive a double. A match inside a string costs only time.
const MAY_LOSE_DIGITS = /(?:^|[\s:,[])-?(?:[\d.]{16}|[\d.]{1,15}[eE])/;

/** Reads JSON text as `JSON.parse` does, but keeps the digits of numbers that a double would lose. */
export function readJson(text: string): Parsed | Problem {
  if (!MAY_LOSE_DIGITS.test(text)) {
    try {
      return { value: JSON.parse(text), hasNumberText: false };
    } catch {
      // The host's message differs from host to host, and quotes text that may be a secret.
    }
  }
  const parser = new DigitKeepingParser(text);
  const value = parser.parse();
  return value instanceof Problem ? value : { value, hasNumberText: parser.hasNumberText };
}

/** Parsed input as a user's callback gets it: a number that no double holds comes as its digits. */
export function withoutNumberText(input: unknown, walk: Walk): unknown {
  return copyTree(input, walk, (leaf) => (isNumberText(leaf) ? (leaf.exact() ?? leaf.text) : leaf));
}
