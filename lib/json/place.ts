/** Where some text starts in its file. Both count from 1. */
export interface Origin {
  readonly line: number;
  /** Unknown if other values come before it on that line. */
  readonly column: number | undefined;
}

/** The start of a file. */
export const START: Origin = { line: 1, column: 1 };

/** The line and column of an index in some text, and both as words for a message. */
export function placeOf(
  text: string,
  index: number,
  origin: Origin,
): { line: number; column: number; place: string } {
  let { line, column: firstColumn } = origin;
  let lineStart = 0;
  for (let at = 0; at < index; at++) {
    if (text[at] !== '\n') continue;
    line++;
    lineStart = at + 1;
    firstColumn = 1;
  }
  const column = index - lineStart + (firstColumn ?? 1);
  const inLine = firstColumn ? `column ${column}` : `character ${column} of the record`;
  return { line, column, place: line === 1 ? inLine : `line ${line}, ${inLine}` };
}
