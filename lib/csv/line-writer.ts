// Joins cells into a line that reads back as a record, and not as an empty row, a comment or the
// header.
import { hintOf, option, optionAs, type Hint } from '../errors/hint.js';
import type { Problem } from '../errors/problem.js';
import type { Column } from '../table/columns.js';
import type { Nulls } from '../table/table-context.js';
import { isJsonWord } from '../table/cells/json-cell.js';
import { RepeatedHeader } from '../table/repeated-header.js';
import type { Cell } from '../table/row.js';
import { NO_QUOTES, unwritable, type CellWriter } from './cell-writer.js';
import { isBare, plainCell, quotedCell } from './syntax.js';

const OR_NDJSON: Hint = [', or ', { text: 'write NDJSON', topic: 'ndjson output' }];

/** The problem of a record, or of a struct that may be absent, that has nothing to write. */
export const ALL_EMPTY = /* @__PURE__ */ unwritable(
  'has only empty cells, and would read back as absent',
  ['fill a field', OR_NDJSON],
);
const LOOKS_LIKE_NO_RECORD = /* @__PURE__ */ unwritable(
  'would read back as a comment or as the header, and no cell can be quoted to prevent that',
  [
    hintOf`change ${option('comment')}, ${optionAs('header', 'header', false)} or ${optionAs('quote', 'quote')}`,
    OR_NDJSON,
  ],
);

/** PostgreSQL's `COPY` stops at this line, and reports success. */
const END_OF_COPY = '\\.';

/** Writes the lines of one file. */
export class LineWriter {
  #repeats: RepeatedHeader | undefined;
  /** The cell that is the least likely to be a column's name. */
  readonly #probed: number;

  constructor(
    readonly columns: readonly Column[],
    readonly cells: CellWriter,
    readonly nulls: Nulls,
  ) {
    this.#probed = Math.max(
      0,
      columns.findIndex(({ notationType }) => notationType),
    );
  }

  /** Writes the header, and remembers it so that no record is written to look like it. */
  header(names: string[]): string | Problem {
    const line = this.#joined(names, () => true);
    this.#repeats = new RepeatedHeader(names.map((name) => this.#readBack(name)));
    return line;
  }

  /** The line of a record that has these cells. It may put quotes around one of them. */
  record(row: string[]): string | Problem {
    const { quote } = this.cells.syntax;
    if (!row.some(Boolean)) {
      if (this.cells.settings.emptyRows === 'keep') return this.#joined(row, () => false);
      // A reader skips an empty row unless it has quotes, so quote a cell whose field does not read
      // `""` as text.
      const index = this.columns.findIndex(({ holdsText }) => !holdsText);
      if (index < 0 || !quote) return ALL_EMPTY;
      row[index] = quote + quote;
    }
    if (!quote && row.length === 1 && this.#misleadsAlone(row[0] as string)) return NO_QUOTES;
    const mayQuote = (index: number): boolean =>
      this.#meansTheSameInQuotes(row[index] as string, index);
    for (let index = 0; this.#isHeader(row); index++) {
      if (index === row.length) return LOOKS_LIKE_NO_RECORD;
      if (mayQuote(index)) this.#quote(row, index);
    }
    return this.#joined(row, mayQuote);
  }

  /**
   * In a one-column file, a reader may mistake these delimiters for an empty row or a wider header.
   */
  #misleadsAlone(cell: string): boolean {
    const pieces = cell.split(/[,;|\t]/);
    return (
      isBare(cell) || (pieces.length > 1 && pieces.some((piece) => this.#repeats?.isName(piece)))
    );
  }

  #joined(row: string[], mayQuote: (index: number) => boolean): string | Problem {
    const { delimiter, comment } = this.cells.syntax;
    const { lineEnd = '\n' } = this.cells.settings;
    if (row.length === 1 && row[0] === END_OF_COPY && mayQuote(0)) this.#quote(row, 0);
    const line = row.join(delimiter) + lineEnd;
    if (!comment || !line.startsWith(comment)) return line;
    return mayQuote(0) && this.#quote(row, 0)
      ? row.join(delimiter) + lineEnd
      : LOOKS_LIKE_NO_RECORD;
  }

  #meansTheSameInQuotes(cell: string, index: number): boolean {
    const column = this.columns[index] as Column;
    const { content, holdsText } = column;
    if (holdsText && this.nulls(column).includes(cell)) return false;
    return content === 'either' ? cell !== '' && !isJsonWord(cell) : cell !== '' || !holdsText;
  }

  #quote(row: string[], index: number): boolean {
    const { text, isQuoted } = this.#readBack(row[index] as string);
    const cell = isQuoted ? undefined : this.cells.cell(text, true);
    if (typeof cell === 'string') row[index] = cell;
    return typeof cell === 'string';
  }

  #isHeader(row: readonly string[]): boolean {
    const repeats = this.#repeats;
    if (!repeats?.isName(this.#readBack(row[this.#probed] as string).text)) return false;
    return repeats.matches(row.map((cell) => this.#readBack(cell)));
  }

  #readBack(cell: string): Cell {
    const { syntax } = this.cells;
    return syntax.quote && cell.startsWith(syntax.quote)
      ? quotedCell(cell.slice(1, -1), syntax)
      : plainCell(cell, syntax);
  }
}
