// Finds the ways in which text can be split among a pattern's tokens.
import { MINUTE } from '../../values/calendar.js';
import { readOffset } from '../../values/iso-text.js';
import type { TokenNames } from './token-names.js';

/** The text of one token. */
export interface TokenMatch {
  readonly text: string;
  /** Its possible values. Only a name can have several, and literal text has none. */
  readonly values: readonly number[];
}

/** Returns each piece that a token could match at the start of some folded text. */
export type TokenReader = (text: string) => TokenMatch[];

/** Reads literal text. */
export function literalReader(literal: string): TokenReader {
  const pieces = [{ text: literal, values: [] }];
  return (text) => (text.startsWith(literal) ? pieces : []);
}

/**
 * Reads digits. A one-letter token has no fixed width, so it may leave a digit for the next token.
 */
export function numberReader(token: string): TokenReader {
  const digits = new RegExp(`^\\d{1,${token === 'yo' ? 4 : Math.max(token.length, 2)}}`);
  const hasFixedWidth = token.length > 1 && !/^[^y]o/.test(token);
  return (text) => {
    const [longest] = digits.exec(text) ?? [];
    if (longest === undefined) return [];
    const options = hasFixedWidth || longest.length === 1 ? [longest] : [longest, text.charAt(0)];
    return options.map((each) => ({ text: each, values: [Number(each)] }));
  };
}

/** Reads a name. One name may be a prefix of another, so all matches are returned. */
export function nameReader(names: TokenNames): TokenReader {
  const lengths = [...new Set(Array.from(names.keys(), (name) => name.length))];
  return (text) =>
    lengths.flatMap((length) => {
      const name = text.slice(0, length);
      const values = name.length === length && names.get(name);
      return values ? { text: name, values } : [];
    });
}

/** Reads a fraction of a second as milliseconds. Further digits are optional, and are truncated. */
export function fractionReader({ length }: string): TokenReader {
  const digits = new RegExp(`^\\d{${Math.min(length, 3)},${length}}`);
  return (text) => {
    const [found] = digits.exec(text) ?? [];
    return found ? [{ text: found, values: [Number(found.slice(0, 3).padEnd(3, '0'))] }] : [];
  };
}

/** Reads an offset in any ISO 8601 form, as milliseconds. */
export const offsetReader: TokenReader = (text) => {
  const [found = '', hours, minutes = '00'] = /^(?:Z|([+-]\d\d)(?::?(\d\d))?)/.exec(text) ?? [];
  const offset = readOffset(hours ? `${hours}:${minutes}` : found) * MINUTE;
  return Number.isNaN(offset) ? [] : [{ text: found, values: [offset] }];
};

/** Every way to split all of the text into one piece for each reader. */
export function splitsOf(text: string, readers: readonly TokenReader[]): TokenMatch[][] {
  const splits: TokenMatch[][] = [];
  const pieces: TokenMatch[] = [];
  const extend = (rest: string): void => {
    const reader = readers[pieces.length];
    if (!reader && rest === '') splits.push([...pieces]);
    for (const piece of reader?.(rest) ?? []) {
      pieces.push(piece);
      extend(rest.slice(piece.text.length));
      pieces.pop();
    }
  };
  extend(text);
  return splits;
}
