// What a cell shows about its file's decimal mark, or its order of day and month.
import { YEAR_LAST } from './date-spellings.js';
import { DECIMAL_SPELLINGS } from './number-spellings.js';
import { INTEGER, type Spelling } from './spelling.js';

/** The sorts of column whose format is detected. */
export type Detected = 'number' | 'date';

const RIVALS: Record<Detected, readonly Spelling[]> = {
  number: DECIMAL_SPELLINGS,
  date: YEAR_LAST,
};

/**
 * The only format that reads a cell, `'ambiguous'` if two read it differently, or else `undefined`.
 */
export function evidenceIn(cell: string, sort: Detected): Spelling | 'ambiguous' | undefined {
  // Neither an integer nor a year-first date is evidence for a format.
  if (INTEGER.test(cell) || (sort === 'date' && /^\d{4}/.test(cell))) return undefined;
  const [one, other] = RIVALS[sort].filter(({ read }) => read(cell) !== undefined);
  if (!one || !other) return one;
  return one.read(cell) === other.read(cell) ? undefined : 'ambiguous';
}

/** The formats that these cells indicate. If `areAlike`, the first such cell is enough. */
export function formatsShownBy(
  cells: readonly string[],
  sort: Detected,
  areAlike: boolean,
): Spelling[] {
  const shown = new Set<Spelling>();
  for (const cell of cells) {
    const evidence = evidenceIn(cell, sort);
    if (typeof evidence === 'object') shown.add(evidence);
    if (areAlike && shown.size > 0) break;
  }
  return [...shown];
}
