import { builtInFormat, parseNumberFormat, type NumberFormat } from '../cells/number-format.js';
import { LIMITS, tooLarge } from '../refusals.js';
import type { Part } from './archive.js';
import { parsePart } from './xml.js';

/** The number format of each cell style, by its index. A workbook may have no styles. */
export async function readStyles(part: Part | undefined): Promise<NumberFormat[]> {
  const custom = new Map<number, NumberFormat>();
  const formatIds: number[] = [];
  if (part) {
    await parsePart(part, {
      // Named styles and conditional formats have the same elements, under other parents.
      open(name, { numFmtId = '0', formatCode = '' }, parent) {
        if (name === 'xf' && parent === 'cellXfs') formatIds.push(Number(numFmtId));
        else if (name === 'numFmt' && parent === 'numFmts') {
          custom.set(Number(numFmtId), parseNumberFormat(formatCode));
        }
        if (formatIds.length + custom.size > LIMITS.maxStyles) {
          throw tooLarge('maxStyles', 'styles');
        }
      },
    });
  }
  return (formatIds.length > 0 ? formatIds : [0]).map((id) => custom.get(id) ?? builtInFormat(id));
}
