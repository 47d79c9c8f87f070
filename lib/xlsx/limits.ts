// The limits of a workbook, which docs/xlsx.md compares with real ones.
import { pastLimit } from '../errors/problem.js';
import { FatalError } from '../stream/source.js';

const MIB = 2 ** 20;

/** What a workbook may have at most, by the `rule` of the error. */
export const LIMITS = {
  maxFileBytes: 512 * MIB,
  maxDirectoryBytes: 4 * MIB,
  maxParts: 2 ** 14,
  maxUnpackedBytes: 4096 * MIB,
  maxSharedStrings: 2 ** 23,
  maxSharedStringBytes: 512 * MIB,
  maxRelationshipBytes: 16 * MIB,
  maxSheets: 2 ** 12,
  maxStyles: 2 ** 18,
  maxFormatCharacters: 2 ** 18,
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
