// A spreadsheet runs a cell that starts with one of these characters. Text that only looks escaped
// is escaped too, so that it reads back unchanged.
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** Escapes text so that a spreadsheet does not run it as a formula. */
export function escapeFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** The text of a cell that `escapeFormula` may have written. */
export function unescapeFormula(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
