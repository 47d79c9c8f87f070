import { replaceMatches } from '../../values/strings.js';

// A spreadsheet runs a cell that starts with one of these characters. Text that only looks escaped
// is escaped too, so that it reads back unchanged.
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/**
 * Marks a cell whose inner apostrophes are escapes: `a,=b` is written as `\ta,'=b`. No other cell is
 * written with a leading tab, so an apostrophe inside any other is text.
 */
export const INNER_ESCAPE_MARKER = '\t';

// A spreadsheet that expects another delimiter or quote starts a new cell at any of these
// separators, and LibreOffice drops NUL. Only `=` is escaped there, as the other signs are common in prose.
const SEPARATOR = /[,;|\t\r\n]/.source;
const START = /[ "]*(?:=|\0[ "\0]*[=+\-@])/.source;

const INNER_FORMULA = /* @__PURE__ */ new RegExp(SEPARATOR + START);
const TO_ESCAPE = /* @__PURE__ */ new RegExp(`${SEPARATOR}(?='*${START})`, 'g');
const ESCAPED = /* @__PURE__ */ new RegExp(`${SEPARATOR}'(?='*${START})`, 'g');

/** Escapes text so that a spreadsheet does not run it as a formula. */
export function escapeLeadingFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Like `escapeLeadingFormula`, and also for each place where a spreadsheet may split the text. */
export function escapeFormulas(text: string): string {
  const cell = escapeLeadingFormula(text);
  const marked = INNER_ESCAPE_MARKER + cell;
  return INNER_FORMULA.test(marked)
    ? replaceMatches(marked, TO_ESCAPE, (separator) => `${separator}'`)
    : cell;
}

/** Escapes those places in JSON text, which has an `=` only inside a string. */
export function escapeFormulasInJson(json: string): string {
  if (!json.includes('=')) return json;
  return replaceMatches(json, /[,;|][ "]*=/g, (start) => String.raw`${start.slice(0, -1)}\u003d`);
}

function withoutLeadingEscape(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** The text of a cell for which `escapeFormulas` has added inner escapes, if it is one. */
export function tryUnescapeInner(cell: string): string | undefined {
  if (!cell.startsWith(INNER_ESCAPE_MARKER)) return undefined;
  const text = withoutLeadingEscape(
    replaceMatches(cell, ESCAPED, (pair) => pair.charAt(0)).slice(1),
  );
  return escapeFormulas(text) === cell ? text : undefined;
}

/** The text of a cell that `escapeFormulas` may have written. */
export function unescapeFormulas(cell: string): string {
  return tryUnescapeInner(cell) ?? withoutLeadingEscape(cell);
}
