import { CellWriter } from '../csv/cell-writer.js';
import type { ReadCsvOptions } from '../csv/options.js';
import { NO_DELIMITER, syntaxOf, type Syntax } from '../csv/syntax.js';
import type { Issue } from '../errors/issue.js';
import type { StructError } from '../errors/struct-error.js';
import { DEFAULTS } from '../model/settings.js';
import { uniqueNamer } from '../table/column-names.js';
import { unescapeFormulas } from '../table/cells/formula-escaping.js';
import type { HeaderInfo } from '../table/header-info.js';
import { EMPTY_CELL, UNREADABLE_CELL, type Cell } from '../table/row.js';
import { columnIn } from '../xlsx/cell-reference.js';
import {
  CAUSES,
  LINE,
  notationsText,
  originalRowLabel,
  rowsOfText,
  unreadableLabel,
  type Notations,
} from './rejects-table.js';

/** The table that a rejected row comes from. */
export interface SourceTable {
  readonly header: HeaderInfo;
  readonly options: ReadCsvOptions;
  /** The notations that the definition's module will not supply. */
  readonly notations: Notations;
  /** Set if it is itself a table of rejects. */
  readonly annotationIndexes?: readonly number[] | undefined;
}

/** A spreadsheet may pad a header with thousands of empty cells. */
const MOST_TRAILING_BLANKS = 100;

/** The index of each column of a table that is to be copied, by a unique name. */
function columnsToCopy({
  header: { columns },
  annotationIndexes = [],
}: SourceTable): Map<string, number> {
  const nameAt = uniqueNamer(columns);
  const indexes = [
    ...columns.slice(0, columns.findLastIndex(Boolean) + 1 + MOST_TRAILING_BLANKS).keys(),
  ];
  return new Map(
    indexes.filter((at) => !annotationIndexes.includes(at)).map((at) => [nameAt(at), at]),
  );
}

/** A spreadsheet shows these as they are, so they need no escape. */
const NUMBER_OR_DASHES = /^-(?:\d[\d.,]*|-*)$/;

/** Writes a table of rejects, with the columns of the first table that it is given. */
export class RejectsTableWriter {
  /** What comes before the rows. */
  readonly head: string;
  readonly #names: readonly string[];
  readonly #notations: readonly string[];
  readonly #cells: CellWriter;

  constructor(first: SourceTable) {
    const { columns, delimiter = ',' } = first.header;
    const indexes = columnsToCopy(first);
    const notations = notationsText(first.notations);
    this.#names = [...indexes.keys()];
    this.#notations = notations.split('&');
    this.#cells = new CellWriter({ ...DEFAULTS, delimiter }, {});
    const names = [...indexes.values()].map((index) => columns[index] as string);
    const cells = [...names, LINE, `${CAUSES} ${notations}`.trim()].map((name) => this.#cell(name));
    // Excel needs the byte-order mark to read UTF-8.
    this.head = `\ufeff${this.#line(cells)}`;
  }

  /**
   * Makes the function that writes a rejected row of a table, or returns `undefined` if that table has
   * other columns or notations.
   */
  rowWriter(
    source: SourceTable,
  ): ((error: StructError, line: string, causes: string) => string) | undefined {
    const byName = columnsToCopy(source);
    const indexes = this.#names.flatMap((name) => byName.get(name) ?? []);
    const notations = notationsText(source.notations).split('&').filter(Boolean);
    const isAlike =
      indexes.length === this.#names.length &&
      indexes.length === byName.size &&
      notations.every((each) => this.#notations.includes(each));
    if (!isAlike) return undefined;

    const { header, options, annotationIndexes = [] } = source;
    const syntax = syntaxOf({ ...options, comment: undefined }, header.delimiter ?? NO_DELIMITER);
    const known = new Set([...indexes, ...annotationIndexes]);
    return ({ raw = '', issues }, line, causes) => {
      const cells = cellsOf(raw, syntax);
      const written = indexes.map((index) => {
        const { text, isQuoted } = cells[index] ?? EMPTY_CELL;
        return this.#cell(
          options.escapeFormulas === false ? text : unescapeFormulas(text),
          isQuoted,
        );
      });
      const isMalformed =
        issues.some(({ path, code }) => path.length === 0 && MALFORMED.includes(code)) ||
        cells.some(({ text }, index) => text !== '' && !known.has(index));
      const earlierCauses = cells[annotationIndexes[1] ?? -1]?.text ?? '';
      const notes = [
        ...this.#unreadableLabels(indexes, written, issues, earlierCauses),
        ...(isMalformed ? [`${originalRowLabel(this.#readBack(written))} ${raw}`] : []),
      ];
      const note = notes.length > 0 ? `${causes}. ${notes.join(' ')}` : causes;
      return this.#line([...written, this.#cell(line), this.#cell(note)]);
    };
  }

  /** The cells that will be read from those that have been written. */
  #readBack(written: readonly string[]): readonly Cell[] {
    const [row] = rowsOfText(this.#line([...written, LINE]), this.#cells.syntax);
    return row?.cells.slice(0, -1) ?? [];
  }

  /** A label for each cell that a workbook had no value for, as an issue or an earlier table of rejects says. */
  #unreadableLabels(
    indexes: readonly number[],
    written: readonly string[],
    issues: readonly Issue[],
    earlierCauses: string,
  ): string[] {
    const columns = issues.flatMap(({ rule, params }) =>
      rule === UNREADABLE_CELL ? columnIn(params?.cell as string) : [],
    );
    if (columns.length === 0 && earlierCauses === '') return [];
    return this.#readBack(written)
      .map(unreadableLabel)
      .filter(
        (label, at) => columns.includes(indexes[at] as number) || earlierCauses.includes(label),
      );
  }

  #cell(text: string, isQuoted = false): string {
    const isSafe = text === '' || NUMBER_OR_DASHES.test(text);
    // Only a writer with no quotes can fail.
    return (isSafe ? this.#cells.cell(text, isQuoted) : this.#cells.text(text, isQuoted)) as string;
  }

  #line(cells: readonly string[]): string {
    return `${cells.join(this.#cells.syntax.delimiter)}\n`;
  }
}

/** The codes of a row that could not be split into its columns, or whose text is not all there. */
const MALFORMED: readonly string[] = ['syntax', 'encoding', 'limit'];

/** The cells of a row. If its quotes are wrong, they are those of its first line with quotes as text. */
function cellsOf(raw: string, syntax: Syntax): readonly Cell[] {
  const [row] = rowsOfText(raw, syntax);
  return (row?.problem ? rowsOfText(raw, { ...syntax, quote: undefined })[0] : row)?.cells ?? [];
}
