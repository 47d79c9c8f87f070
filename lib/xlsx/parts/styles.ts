import { copyString } from '../../values/strings.js';
import { builtInFormat, parseNumberFormat, type NumberFormat } from '../cells/number-format.js';
import { LIMITS, tooLarge } from '../limits.js';
import type { Part } from './archive.js';
import { parsePart } from './xml.js';

/** The number format of each cell style, by its index. A workbook may have no styles. */
export async function readStyles(part: Part | undefined): Promise<NumberFormat[]> {
  const custom = new Map<number, NumberFormat>();
  const formatIds: number[] = [];
  let codeCharacters = 0;
  if (part) {
    await parsePart(part, {
      // Named styles and conditional formats have the same elements, under other parents.
      open(name, { numFmtId = '0', formatCode = '' }, parent) {
        if (name === 'xf' && parent === 'cellXfs') {
          if (formatIds.push(Number(numFmtId)) > LIMITS.maxStyles) {
            throw tooLarge('maxStyles', 'styles');
          }
        } else if (name === 'numFmt' && parent === 'numFmts') {
          // An empty code takes memory too.
          codeCharacters += formatCode.length + 1;
          if (codeCharacters > LIMITS.maxFormatCharacters) {
            throw tooLarge('maxFormatCharacters', 'characters of number formats');
          }
          custom.set(Number(numFmtId), parseNumberFormat(copyString(formatCode)));
        }
      },
    });
  }
  return (formatIds.length > 0 ? formatIds : [0]).map((id) => custom.get(id) ?? builtInFormat(id));
}
