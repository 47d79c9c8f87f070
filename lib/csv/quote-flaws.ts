// What can be wrong with a row's quotes.
import { Problem } from '../errors/problem.js';

/** The fix for a file in which a backslash stands before the quotes inside a cell. */
export const GIVE_ESCAPE = String.raw`if a backslash escapes quotes in this file, use the option escape: '\\'`;

/** The problem of a misplaced quote. `fate` completes the message. */
export function badQuote(openedOn: number, fate: string, followsBackslash: boolean): Problem {
  return new Problem('syntax', {
    text: `a quote that opens on line ${openedOn} ${fate}`,
    hint: followsBackslash
      ? GIVE_ESCAPE
      : 'close it at the end of its cell and double any quote inside it, or if quotes are text in this file, use the option quote: false',
  });
}
