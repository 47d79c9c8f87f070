// Suggests the option that a file needs, based on a bad row.
import { quoteKey } from '../errors/preview.js';
import { COMMENT_MARK } from './disguised-names.js';
import type { Header } from './header.js';
import { GIVE_ESCAPE } from './quote-flaws.js';
import type { Row } from './row.js';
import type { Syntax } from './syntax.js';

const FOR_DUMPS = String.raw`if the file is a database dump with no quotes, use the option quote: false and use the option escape: '\\'`;

const SUMMARY =
  /^(?:(?:grand |sub-?)?totale?s?|sum|summe|gesamt\w*|(?:end)?saldo|(?:closing )?balance|source|notes?)\b|^\(?\d+ (?:rows?|records?)\b/i;

/** Text such as `$`, `m2`, `(°C)` or a question, which is not meant as a number. */
const WORDS = /^[([{]?[\p{L}°]|^\D+$/u;

/** Whether every number or date column of the row is empty or has only words. */
function hasOnlyWords({ cells }: Row, { places }: Header): boolean {
  const texts = [...places].flatMap(
    ([{ detects }, index]) => (detects && cells[index]?.text) || [],
  );
  return texts.length > 0 && texts.every((text) => WORDS.test(text));
}

/** The fix for a row that is not a record, or is in another dialect, if it looks like one. */
export function adviceFor(
  row: Row,
  isFirst: boolean,
  header: Header,
  syntax: Syntax,
): string | undefined {
  const texts = row.cells.map(({ text }) => text);
  const [mark] = COMMENT_MARK.exec(row.text) ?? [];
  if (mark) return `if the line is a comment, use the option comment: ${quoteKey(mark)}`;
  if (syntax.quote && !syntax.escape && row.text.includes(`\\${syntax.quote}`)) return GIVE_ESCAPE;
  if (syntax.quote && (row.text.endsWith('\\') || row.text.includes(`\\${syntax.delimiter}`))) {
    return FOR_DUMPS;
  }
  const hasApostrophes = row.cells.some(({ text, isQuoted }) => !isQuoted && text.startsWith("'"));
  if (hasApostrophes && texts.some((text) => text.endsWith("'"))) {
    return `if apostrophes enclose the cells, use the option quote: "'"`;
  }
  if (!isFirst && SUMMARY.test(texts.find(Boolean) ?? '')) {
    return 'if the file ends with totals or notes, use the option skipFooter';
  }
  return isFirst && hasOnlyWords(row, header)
    ? 'if the row contains units or descriptions, use the option skipRows'
    : undefined;
}
