// Cells, by csv-parse on the whole file.
import { parse } from 'csv-parse/sync';

/** Where the two differ on purpose, for text in which `"` is the quote. */
const DIFFERENCES = [
  // After an unusual space, our quote must close on its own line.
  /[^\S \t\r\n][ \t]*"|"[ \t]*[^\S \t\r\n]/,
  // csv-parse opens a second quote after an empty one, and drops the spaces in it.
  /""[ \t]+"/,
];

/** csv-parse drops an escape before any character, and has none in a file without quotes. */
function escapesDifferently(text: string, { quote, escape }): boolean {
  if (!escape) return false;
  const rest =
    quote === false
      ? text
      : text.replace(/\\[\\"',;|\t\r\n]/g, (pair) =>
          /["']/.test(pair) && pair[1] !== (quote ?? '"') ? pair : '',
        );
  return rest.includes(escape);
}

/** csv-parse starts a comment after spaces too. */
function commentsDifferently(text: string, { comment }): boolean {
  return (
    !!comment &&
    text.split(/[\r\n]/).some((line) => !line.startsWith(comment) && line.includes(comment))
  );
}

/** The rows of a file, or `undefined` if its quotes are damaged or csv-parse is no reference for it. */
export function rowsIn(text: string, dialect): string[][] | undefined {
  const { delimiter, quote = '"', escape = quote, comment } = dialect;
  const asUsual = quote
    ? text.replaceAll('"', quote === '"' ? '"' : 'x').replaceAll(quote, '"')
    : '';
  if (DIFFERENCES.some((difference) => difference.test(asUsual))) return undefined;
  if (escapesDifferently(text, dialect) || commentsDifferently(text, dialect)) return undefined;
  try {
    return parse(text, {
      delimiter,
      quote,
      escape,
      comment,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      trim: true,
    });
  } catch {
    return undefined;
  }
}
