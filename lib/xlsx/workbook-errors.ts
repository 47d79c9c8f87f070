// The errors for a file that cannot be read as a workbook.
import type { Hint } from '../errors/hint.js';
import { printable, shorten } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { FatalError } from '../stream/source.js';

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
