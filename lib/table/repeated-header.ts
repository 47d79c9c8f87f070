// Concatenated files repeat their header among the rows.
import { hintOf, option } from '../errors/hint.js';
import { Problem } from '../errors/problem.js';
import { FatalError } from '../stream/source.js';
import { LONGEST_NORMALIZED_NAME } from './column-names.js';
import type { Cell, Row, RowSource } from './row.js';

function fold(name: string): string {
  return name.length > LONGEST_NORMALIZED_NAME ? name : name.toLowerCase().replace(/[\s_.-]/g, '');
}

/** Recognises a header's names in a row, in any order and letter case. */
export class RepeatedHeader {
  readonly #byFold: ReadonlyMap<string, Cell>;

  constructor(
    readonly header: readonly Cell[],
    readonly hasQuotes = true,
    /** A lone name may be a value, as "word" is in a list of words, unless repeats are expected. */
    readonly fewestNames = 2,
  ) {
    const names = header.filter(({ text }) => text !== '');
    this.#byFold = new Map(names.map((cell) => [fold(cell.text), cell]));
  }

  /** Is this text one of the names? */
  isName(text: string): boolean {
    return this.#byFold.has(fold(text));
  }

  /** Whether these cells repeat the header with its columns in another order. */
  isReordered(cells: readonly Cell[]): boolean {
    return (
      this.matches(cells) &&
      cells.some(({ text }, index) => fold(text) !== fold(this.header[index]?.text ?? ''))
    );
  }

  /** The problem of a row that `matches`. In another order it is thrown, as later rows would be misread. */
  problemOf({ cells, text, line }: Row, { otherFixes }: RowSource): Problem {
    const isInOrder = !this.isReordered(cells);
    const problem = new Problem('syntax', {
      text: `the row repeats the header${isInOrder ? '' : ' with the columns in another order'}`,
      hint: [
        isInOrder
          ? hintOf`remove it, or if files have been joined, use ${option('repeatedHeaders', 'skip')}`
          : 'read the rest as a separate file',
        hintOf`, or if it is a record, ${otherFixes?.repeatedHeader ?? ''}use ${option('repeatedHeaders', 'record')}`,
      ],
    });
    if (isInOrder) return problem;
    throw new FatalError(problem, text, line);
  }

  /** Whether these cells repeat the header. A row with quotes that the header lacks is a record. */
  matches(cells: readonly Cell[]): boolean {
    const seen = new Set<Cell>();
    for (const { text, isQuoted } of cells) {
      if (text === '') continue;
      const name = this.#byFold.get(fold(text));
      if (!name || (this.hasQuotes && isQuoted && !name.isQuoted)) return false;
      seen.add(name);
    }
    return seen.size >= this.fewestNames && seen.size === this.#byFold.size;
  }
}
