// What the code for each sort of cell shares. It uses these variables of a row's function:
//   bytes, words, ascii        the input
//   text, textStart, textEnd   the window of `ascii`
//   start, end                 the cell's text, without quotes; the code moves `end` from `start` past it
//   isQuoted, value            whether the cell is in quotes, and what the code makes of it
// Code for a cell that is not the usual one does `break usual`.
import { code, joined, type Code } from '../../compiler/code.js';
import { passesAll } from '../../compiler/scalar.js';
import type { ConstrainedScalar } from '../../model/scalar.js';
import { byteOf, type Syntax } from '../syntax.js';
import type { Column } from '../table.js';

/**
 * What a scanner produces: rich records, raw records for a `Sink`, or the input of `takingCells`.
 */
export type Product = 'rich' | 'raw' | 'input';

/** A column of the file that has a field. */
export interface Place {
  readonly column: Column;
  /** The index of its cell in a row. */
  readonly index: number;
  readonly nulls: readonly string[];
  readonly syntax: Syntax;
  readonly product: Product;
}

function fourTimes(mark: string): number {
  return byteOf(mark) * 0x01010101;
}

/** Moves `end` to the first byte that is part of the syntax, a control character or not ASCII. */
export function emitSpan({ delimiter, quote, escape }: Syntax): Code {
  // Subtracting n from a smaller byte sets its top bit, so each term finds one sort of byte.
  const finding = (word: Code | number): Code => code`((word ^ ${word}) - 0x01010101)`;
  const stop = quote
    ? code`(isQuoted ? ${fourTimes(quote)} : ${fourTimes(delimiter)})`
    : fourTimes(delimiter);
  const terms = [
    code`word`,
    // Flipping bit 1 makes the usual quote 0x20, next to the control characters.
    quote === '"' ? code`((word ^ 0x02020202) - 0x21212121)` : code`(word - 0x20202020)`,
    finding(code`stop`),
    ...[quote === '"' ? undefined : quote, escape].flatMap((mark) =>
      mark ? finding(fourTimes(mark)) : [],
    ),
  ];
  return code`
      for (const stop = ${stop}; ; end += 4) {
        const word = words.getInt32(end, true), marks = (${joined(terms, code` | `)}) & 0x80808080;
        if (marks === 0) continue;
        end += (31 - Math.clz32(marks & -marks)) >> 3;
        break;
      }`;
}

/** Leaves the fast path unless `value` is defined and meets the constraints. */
export function emitConstraints({ constraints }: ConstrainedScalar): Code {
  const tests = constraints.map(({ holds }) => holds);
  return code`if (value === undefined || !(${passesAll(tests, code`value`)})) break usual;`;
}
