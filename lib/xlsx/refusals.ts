// The limits of a workbook, and the errors for a file that cannot be read as one.
import type { Hint } from '../errors/hint.js';
import { printable, shorten } from '../errors/preview.js';
import { pastLimit, Problem } from '../errors/problem.js';
import { FatalError } from '../stream/source.js';

const MIB = 2 ** 20;

/** What a workbook may have at most, by the `rule` of the error. docs/xlsx.md has the reasons. */
export const LIMITS = {
  maxFileBytes: 512 * MIB,
  maxDirectoryBytes: 4 * MIB,
  maxParts: 2 ** 14,
  maxUnpackedBytes: 4096 * MIB,
  maxSharedStrings: 2 ** 23,
  maxSharedStringBytes: 512 * MIB,
  maxSheets: 2 ** 12,
  maxStyles: 2 ** 18,
  maxMergedRanges: 2 ** 20,
  maxXmlToken: 2 * MIB,
  maxXmlDepth: 64,
} as const;

/** The error for a workbook that has more of some things than a limit allows. */
export function tooLarge(
  rule: keyof typeof LIMITS,
  things: string,
  limit: number = LIMITS[rule],
): FatalError {
  const text = `the workbook has more than ${limit.toLocaleString('en-US')} ${things}`;
  return new FatalError(
    pastLimit(rule, limit, text, 'copy its table into smaller workbooks, or save it as CSV'),
  );
}

/** The error for a file that is something other than an .xlsx workbook. */
export function notWorkbook(what: string, hint: Hint): FatalError {
  return new FatalError(new Problem('encoding', { text: `the source is ${what}`, hint }));
}

/** The error for a workbook that is damaged in some way, which may quote the file. */
export function damaged(how: string): FatalError {
  return new FatalError(
    new Problem('syntax', {
      text: `the workbook is damaged or cut off: ${printable(shorten(how, 200))}`,
      hint: 'get the file again, or repair it in a spreadsheet program and save it',
    }),
  );
}
