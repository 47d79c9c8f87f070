// What a bad row or header suggests about the dialect of its file.
import { hintOf, option, optionAs, reader, type Hint } from '../errors/hint.js';
import { quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import type { Row, RowSource } from '../table/row.js';
import { NO_DELIMITER, type Syntax } from './syntax.js';

/** The marks with which programs start a comment. */
const COMMENT_MARK = /^(?:#|\/\/)/;

const IN_OTHER_QUOTES = /^(['"`])(.+)\1$/;

const GIVE_ESCAPE = hintOf`if a backslash escapes quotes in this file, use ${option('escape', '\\')}`;

/** The problem of a misplaced quote. `fate` completes the message. */
export function badQuote(openedOn: number, reason: string, followsBackslash: boolean): Problem {
  return new Problem('syntax', {
    text: `a quote that opens on line ${openedOn} ${reason}`,
    summary: 'a quote is misplaced or not closed',
    hint: followsBackslash
      ? GIVE_ESCAPE
      : hintOf`close it at the end of its cell and double any quote inside it, or if quotes are text in this file, use ${option('quote', false)}`,
  });
}

function rowHint({ text, cells }: Row, { quote, escape, delimiter }: Syntax): Hint | undefined {
  const [mark] = COMMENT_MARK.exec(text) ?? [];
  if (mark) return hintOf`if the line is a comment, use ${option('comment', mark)}`;
  if (quote && !escape && text.includes(`\\${quote}`)) return GIVE_ESCAPE;
  if (quote && (text.endsWith('\\') || text.includes(`\\${delimiter}`))) {
    return hintOf`if the file is a database dump with no quotes, use ${option('quote', false)} and use ${option('escape', '\\')}`;
  }
  const hasApostrophes =
    cells.some((cell) => !cell.isQuoted && cell.text.startsWith("'")) &&
    cells.some((cell) => cell.text.endsWith("'"));
  return hasApostrophes
    ? hintOf`if apostrophes enclose the cells, use ${option('quote', "'")}`
    : undefined;
}

function headerHint({ text }: Row, namesSome: boolean): Hint | undefined {
  if (/^\s*[[{]/.test(text)) {
    return hintOf`for JSON, use ${reader('readNdjson')} or ${reader('readJsonArray')}`;
  }
  return namesSome
    ? undefined
    : hintOf`add a header, or use ${option('delimiter')} or ${optionAs('header: false', 'header', false)}`;
}

/** Finds a name that only matches in another dialect, so that its column is not treated as absent. */
function hiddenName({ cells }: Row, isAbsent: (name: string) => boolean): Problem | undefined {
  const hidden = (name: string, how: string, fix: Hint): Problem =>
    new Problem('syntax', {
      text: `the header has the column ${quoteKey(name)} ${how}`,
      hint: hintOf`use ${fix}, or rename that column`,
    });
  const first = cells[0]?.text ?? '';
  const [mark] = COMMENT_MARK.exec(first) ?? [];
  const uncommented = first.slice(mark?.length).trim();
  if (mark && isAbsent(uncommented)) {
    return hidden(uncommented, 'in a comment', option('comment', mark));
  }
  for (const { text } of cells) {
    const [, quote, name = ''] = IN_OTHER_QUOTES.exec(text) ?? [];
    if (quote && isAbsent(name)) {
      return hidden(name, 'in a different kind of quotes', option('quote', quote));
    }
  }
  return undefined;
}

/** A file of this syntax, as a source of rows. */
export function csvSource(syntax: Syntax): RowSource {
  return {
    delimiter: syntax.delimiter === NO_DELIMITER ? undefined : syntax.delimiter,
    suggestsDecimalComma: syntax.delimiter === ';',
    hasQuotes: true,
    otherFixes: {
      shortRow: ', or put quotes around a cell that contains a line break',
      repeatedHeader: 'put one of its cells in quotes or ',
    },
    longRowHint: 'put quotes around a cell that contains the delimiter',
    headerHint,
    hiddenName,
    rowHint: (row) => rowHint(row, syntax),
  };
}
