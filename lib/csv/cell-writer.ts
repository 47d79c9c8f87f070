import { hintOf, option, optionAs, type Hint } from '../errors/hint.js';
import { Problem } from '../errors/problem.js';
import { writeJson, writeNumber, type KeyOrder } from '../json/write.js';
import type { NotationSettings } from '../notation/column-notation.js';
import { misleadingDays } from '../notation/locale-dates.js';
import { decimalMarkOf, MAY_BE_GROUPED } from '../notation/numbers.js';
import type { Column } from '../table/columns.js';
import {
  escapeFormulas,
  escapeFormulasInJson,
  escapeLeadingFormula,
  INNER_ESCAPE_MARKER,
} from '../table/cells/formula-escaping.js';
import { isJsonText, isJsonWord } from '../table/cells/json-cell.js';
import { namesCommaColumn } from '../table/table-context.js';
import { isObject } from '../values/brands.js';
import { replaceMatches } from '../values/strings.js';
import type { CsvSettings } from './options.js';
import { characterClass, syntaxOf, type Syntax } from './syntax.js';

/**
 * Returns the cell for a value that is neither absent nor a `maybe` field's `null`, or a `Problem`.
 */
export type WriteCell = (simple: unknown, keyOrder: KeyOrder) => string | Problem;

// Any common delimiter, because the spreadsheet that opens the file may use a different one.
const MAY_BE_SPLIT = /[,;|\t]/;

/** Text that would read back changed without quotes. */
const NEEDS_QUOTES = /^\s|\s$|^$|^sep=/i;

/**
 * Text that needs no quoting in the usual dialects. It has no `=`, so it cannot start with `sep=`.
 */
const HARMLESS = /^[a-zA-Z\d](?:[\w .:/@()+-]*[\w.)])?$/;

const NUMBER_TEXT = /^-?\d[\d./e+-]*$/;

/** The problem of a value that CSV cannot represent. */
export function unwritable(text: string, hint: Hint): Problem {
  return new Problem('format', { text, hint });
}

const QUOTE_FALSE = optionAs('quote: false', 'quote', false);

/** The problem of a cell that needs quotes when quoting is disabled. */
export const NO_QUOTES = /* @__PURE__ */ unwritable(
  'would read back changed without quotes',
  hintOf`leave out ${QUOTE_FALSE}`,
);
const NO_ESCAPE = /* @__PURE__ */ unwritable(
  'contains the delimiter or a line break',
  hintOf`leave out ${QUOTE_FALSE}, or use ${option('escape')}`,
);
const READS_AS_NULL = /* @__PURE__ */ unwritable(
  'matches a value in nulls, and would read back as empty',
  hintOf`choose another value for ${optionAs('nulls', 'nulls')}`,
);
const HALF_A_CHARACTER = /* @__PURE__ */ unwritable(
  'contains half of a surrogate pair, which UTF-8 cannot encode',
  'split text only between characters',
);

/** A field that takes text too would read `-0` as text, so it gets `0`. */
function numberText(number: number, { content, field }: Column): string {
  const text = writeNumber(number);
  const readsAsText =
    text === '-0' && content === 'either' && typeof field.coerce(text).unwrapOr(0) === 'string';
  return readsAsText ? '0' : text;
}

/** Writes simple values as cells that read back the same. */
export class CellWriter {
  readonly syntax: Syntax;
  /** The characters that need quoting or escaping. */
  readonly #special: RegExp;
  /** The characters that are escaped or doubled. */
  readonly #escaped: RegExp;
  readonly #hasFastPaths: boolean;
  readonly #decimalMark: string | undefined;
  readonly #isMisleadingDay: ((day: string) => boolean) | undefined;

  /** `notation` is that of the columns which it writes. */
  constructor(
    readonly settings: CsvSettings,
    notation: NotationSettings,
  ) {
    const { delimiter = ',', locale } = settings;
    const { quote, escape } = (this.syntax = syntaxOf(settings, delimiter));
    const special = [delimiter, quote, escape, '\r', '\n'];
    this.#special = new RegExp(characterClass(special));
    this.#escaped = new RegExp(characterClass(quote ? [quote, escape] : special), 'g');
    this.#hasFastPaths = !/[\w .:/@()+-]/.test(special.join(''));
    this.#decimalMark = decimalMarkOf(notation);
    this.#isMisleadingDay = locale === undefined ? undefined : misleadingDays(locale);
  }

  /** The writer of a column whose words for an empty cell are `nulls`. */
  column(column: Column, nulls: readonly string[]): WriteCell {
    const write: WriteCell = (simple, keyOrder) => {
      const cell = this.#value(simple, column, nulls, keyOrder);
      if (typeof cell !== 'string') return cell;
      const isQuoted = !column.holdsText && cell[0] === this.syntax.quote;
      if (nulls.includes(isQuoted ? cell.slice(1, -1) : cell)) return READS_AS_NULL;
      return /\p{Cs}/u.test(cell) ? HALF_A_CHARACTER : cell;
    };
    const fast = this.#hasFastPaths ? this.#fastWriter(column) : undefined;
    if (!fast) return write;
    return (simple, keyOrder) => {
      const cell = fast(simple);
      return cell === undefined || nulls.includes(cell) ? write(simple, keyOrder) : cell;
    };
  }

  /** The cell of some text. */
  text(text: string, needsQuotes = false): string | Problem {
    const cell = this.#withoutFormulas(text);
    const { quote, escape } = this.syntax;
    if (quote) {
      return this.cell(cell, needsQuotes || MAY_BE_SPLIT.test(cell) || NEEDS_QUOTES.test(cell));
    }
    if (cell === text || !cell.startsWith(INNER_ESCAPE_MARKER)) {
      return this.cell(cell, needsQuotes || NEEDS_QUOTES.test(cell));
    }
    // With no quotes, an escape keeps a reader from trimming the tab.
    const rest = this.cell(cell.slice(1), needsQuotes || /\s$/.test(cell));
    return typeof rest === 'string' ? `${escape as string}${INNER_ESCAPE_MARKER}${rest}` : rest;
  }

  /** Puts quotes or escapes into a cell that needs them. */
  cell(cell: string, needsQuotes = false): string | Problem {
    if (!needsQuotes && !this.#special.test(cell)) return cell;
    const { quote, escape = quote } = this.syntax;
    if (needsQuotes && !quote) return NO_QUOTES;
    if (!escape) return NO_ESCAPE;
    const inner = replaceMatches(cell, this.#escaped, (mark) => escape + mark);
    return quote ? quote + inner + quote : inner;
  }

  /** A fast path for a column's common values, if there is one. */
  #fastWriter({ content }: Column): ((simple: unknown) => string | undefined) | undefined {
    if (content === 'number') {
      const isPlain = !this.#isCommaLikely() && (this.#decimalMark ?? '.') === '.';
      return (simple) =>
        typeof simple === 'number' && (isPlain || Number.isSafeInteger(simple))
          ? writeNumber(simple)
          : undefined;
    }
    if (content === 'date') return this.#isMisleadingDay ? undefined : (simple) => simple as string;
    if (content !== 'text') return undefined;
    return (simple) =>
      typeof simple === 'string'
        ? HARMLESS.test(simple)
          ? simple
          : undefined
        : typeof simple === 'boolean'
          ? `${simple}`
          : undefined;
  }

  #value(
    simple: unknown,
    column: Column,
    nulls: readonly string[],
    keyOrder: KeyOrder,
  ): string | Problem {
    const { content, field, mayBeAbsent } = column;
    if (content === 'json' || isObject(simple)) {
      return this.cell(this.#json(writeJson(simple, keyOrder)));
    }
    const text = typeof simple === 'number' ? numberText(simple, column) : String(simple);
    if (content === 'number' && NUMBER_TEXT.test(text)) return this.cell(this.#number(text));
    if (content === 'date' && this.#isMisleadingDay?.(text)) return this.text(`${text}T00:00:00Z`);
    if (typeof simple !== 'string') {
      return this.cell(field.format ? text : this.#unmistakable(text));
    }

    const hasQuotes = !!this.syntax.quote;
    const looksLikeWord = content === 'either' && isJsonWord(text);
    if (content === 'either' && (isJsonText(text) || (looksLikeWord && !hasQuotes))) {
      return this.cell(this.#json(JSON.stringify(text)), hasQuotes);
    }
    if (field.format?.kinds?.includes('num') && /^-\p{Sc}?\d[^=+@(]*$/u.test(text)) {
      return this.cell(text);
    }
    // An empty cell reads back as empty text in a field that needs a value.
    const isRequiredText =
      content === 'text' && !mayBeAbsent && !field.maybe && column.path.length === 1;
    if (text === '' && !hasQuotes && isRequiredText) return '';
    return this.text(
      text,
      looksLikeWord || nulls.includes(text) || nulls.includes(escapeLeadingFormula(text)),
    );
  }

  #withoutFormulas(text: string): string {
    if (this.settings.escapeFormulas === false) return text;
    // Inner escapes start with a tab, which only quotes or an escape can keep.
    const { quote, escape } = this.syntax;
    return (quote ?? escape) ? escapeFormulas(text) : escapeLeadingFormula(text);
  }

  #json(text: string): string {
    return this.settings.escapeFormulas === false ? text : escapeFormulasInJson(text);
  }

  #number(text: string): string {
    return this.#decimalMark ? text.replace('.', this.#decimalMark) : this.#unmistakable(text);
  }

  #isCommaLikely(): boolean {
    if (this.#decimalMark) return this.#decimalMark === ',';
    return this.syntax.delimiter === ';' || namesCommaColumn(this.settings);
  }

  /** With decimal commas or semicolons, `1.234` could be read as 1234, so a zero is appended. */
  #unmistakable(text: string): string {
    return this.#isCommaLikely() && MAY_BE_GROUPED.test(text) ? `${text}0` : text;
  }
}
