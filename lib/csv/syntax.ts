// The characters that give a file its structure, and what a cell's text is under them.
import { Cell, type Row } from '../table/row.js';
import { remembering } from '../values/remembering.js';
import { replaceMatches } from '../values/strings.js';
import type { ReadCsvOptions } from './options.js';

/** The structural characters. Each except `comment` is one ASCII character. */
export interface Syntax {
  readonly delimiter: string;
  readonly quote: string | undefined;
  /** Never the quote itself, which can always be doubled. */
  readonly escape: string | undefined;
  readonly comment: string | undefined;
}

/** The delimiters that are detected automatically, most likely first. */
export const COMMON_DELIMITERS: readonly string[] = [',', ';', '\t', '|'];

/** The delimiter of a file of one column, in which `12,5` is one cell. No row holds it unquoted. */
export const NO_DELIMITER = '\n';

/** The syntax that a call's options give, with this delimiter. */
export function syntaxOf(
  { quote = '"', escape, comment }: ReadCsvOptions,
  delimiter: string,
): Syntax {
  return {
    delimiter,
    quote: quote || undefined,
    escape: escape === quote ? undefined : escape,
    comment,
  };
}

/** The byte of a character of the syntax, or -1 if there is no such character. */
export function byteOf(mark: string | undefined): number {
  return mark?.charCodeAt(0) ?? -1;
}

/** A shared table that has 1 at the byte of each of these ASCII characters. */
export const byteSet: (marks: string) => Uint8Array = /* @__PURE__ */ remembering((marks) => {
  const isMark = new Uint8Array(256);
  for (const mark of marks) isMark[byteOf(mark)] = 1;
  return isMark;
});

/** The usual way to stop Excel from reading `00123` as a number. */
const TEXT_FORMULA = /^="([^"]*)"$/;

/** What a letter after a backslash stands for in the dumps of databases, which have no quotes. */
const CONTROLS = new Map(
  Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' }),
);

/** Longer text is not split into an array of all its pieces. */
const LONG_CELL = 2 ** 14;

/** A pattern that matches any of these ASCII characters. */
export function characterClass(marks: readonly (string | undefined)[]): string {
  const codes = marks.map((mark) => mark && `\\x${byteOf(mark).toString(16).padStart(2, '0')}`);
  return `[${codes.join('')}]`;
}

/** The pattern of an escape or a quote, and the character that it stands before. */
const escapeSequences = /* @__PURE__ */ new WeakMap<Syntax, RegExp>();

/** An escape before any other character is text, so `"C:\temp"` and `\N` lose nothing. */
function unescaped(text: string, syntax: Syntax): string {
  const { delimiter, quote, escape } = syntax;
  const controls = !quote && escape === '\\' ? CONTROLS : undefined;
  let pattern = escapeSequences.get(syntax);
  if (!pattern) {
    const special = [quote, escape, delimiter, ...COMMON_DELIMITERS, '\r', '\n'];
    const escaped = characterClass([...special, ...(controls?.keys() ?? [])]);
    pattern = new RegExp(characterClass([quote, escape]) + escaped, 'g');
    escapeSequences.set(syntax, pattern);
  }
  return replaceMatches(text, pattern, (pair) => {
    const mark = pair.charAt(1);
    return (mark !== delimiter && controls?.get(mark)) || mark;
  });
}

/** The cell that has this text between its quotes. */
export function quotedCell(inner: string, syntax: Syntax): Cell {
  const { quote = '', escape } = syntax;
  if (escape && inner.includes(escape)) return new Cell(unescaped(inner, syntax), true);
  if (!inner.includes(quote)) return new Cell(inner, true);
  const isShort = inner.length < LONG_CELL;
  return new Cell(
    isShort ? inner.split(quote + quote).join(quote) : unescaped(inner, syntax),
    true,
  );
}

/** The cell for unquoted text. If quoting is disabled, a cell with an escape counts as quoted. */
export function plainCell(written: string, syntax: Syntax): Cell {
  const { quote, escape } = syntax;
  const exact = !quote && escape && written.includes(escape) ? unescaped(written, syntax) : written;
  if (exact !== written) return new Cell(exact, true);
  const text = written.trim();
  const guarded = quote === '"' && text.startsWith('=') ? TEXT_FORMULA.exec(text)?.[1] : undefined;
  return new Cell(guarded ?? text, guarded !== undefined);
}

/** Is this text only spaces and the common delimiters? */
export function isBare(text: string): boolean {
  return !/[^\s,;|]/.test(text);
}

/** Is this a line of only spaces and delimiters, none of which is the file's own? */
export function isBareLine({ cells, text }: Row): boolean {
  return cells.length === 1 && !cells[0]?.isQuoted && isBare(text);
}
