// Detects a column name that only matches in another dialect, so that it is not treated as absent.
import { preview, quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';

const QUOTED = /^(['"`])(.+)\1$/;

/** The marks with which programs start a comment. */
export const COMMENT_MARK = /^(?:#|\/\/)/;

function disguised(name: string, how: string, option: string): Problem {
  return new Problem('syntax', {
    text: `the header has the column ${quoteKey(name)} ${how}`,
    hint: `use the option ${option}, or rename that column`,
  });
}

/**
 * The problem of a header in which a comment mark or quotes hide a name that `isLeftOut` matches.
 */
export function disguisedName(
  cells: readonly string[],
  isLeftOut: (name: string) => boolean,
): Problem | undefined {
  const [first = ''] = cells;
  const [mark] = COMMENT_MARK.exec(first) ?? [];
  const uncommented = first.slice(mark?.length).trim();
  if (mark && isLeftOut(uncommented)) {
    return disguised(uncommented, 'in a comment', `comment: ${quoteKey(mark)}`);
  }
  for (const cell of cells) {
    const [, quote, name = ''] = QUOTED.exec(cell) ?? [];
    if (quote && isLeftOut(name)) {
      return disguised(name, 'in a different kind of quotes', `quote: ${preview(quote)}`);
    }
  }
  return undefined;
}
