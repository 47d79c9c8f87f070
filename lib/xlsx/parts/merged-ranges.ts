// A merged range shows only its first cell, though the others may still hold values. The ranges follow
// the rows in a sheet's part, so they are read in a pass of their own.
import { MAX_COLUMNS, rangeOf, type CellRange } from '../cell-reference.js';
import { LIMITS, tooLarge } from '../limits.js';
import type { Part } from './archive.js';
import { XmlParser } from './xml.js';

/** It captures the prefix. */
const END_OF_ROWS = /<\/([\w.-]{1,64}:)?sheetData\s{0,64}>/g;

/** More than that tag's length, since a chunk may end inside it. */
const OVERLAP = 256;

/** What follows the rows of a sheet. */
interface Tail {
  /** Its offset in the part's text. */
  readonly start: number;
  readonly prefix: string;
}

/** Unpacks a whole part, and returns its tail if that may have merged ranges. */
async function tailWithRanges(part: Part): Promise<Tail | undefined> {
  let tail: Tail | undefined;
  let mentionsRanges = false;
  let text = '';
  let length = 0;
  for await (const chunk of part.text({ cache: true })) {
    text = text.slice(-OVERLAP) + chunk;
    length += chunk.length;
    mentionsRanges ||= text.includes('mergeCell');
    if (!text.includes('sheetData')) continue;
    // The last match counts, as a cell may quote the tag in CDATA.
    for (const { 0: tag, 1: prefix = '', index } of text.matchAll(END_OF_ROWS)) {
      tail = { start: length - text.length + index + tag.length, prefix };
    }
  }
  return mentionsRanges ? tail : undefined;
}

/**
 * The merged ranges of a sheet, from the top. This also tests the checksum of the whole part, so that
 * no record is ever made of damaged bytes.
 */
export async function readMergedRanges(part: Part): Promise<CellRange[]> {
  const tail = await tailWithRanges(part);
  if (!tail) return [];
  const ranges: CellRange[] = [];
  const parser = new XmlParser(part, {
    open(name, { ref = '' }) {
      if (name === 'mergeCell' && ranges.push(rangeOf(ref)) > LIMITS.maxMergedRanges) {
        throw tooLarge('maxMergedRanges', 'merged ranges in a sheet');
      }
    },
  });
  parser.write(`<${tail.prefix}worksheet>`);
  let toSkip = tail.start;
  for await (const chunk of part.text()) {
    if (toSkip < chunk.length) parser.write(chunk.slice(Math.max(toSkip, 0)));
    toSkip -= chunk.length;
  }
  parser.end();
  return ranges.sort((one, other) => one.firstRow - other.firstRow);
}

/** Tells which cells the merged ranges cover, for rows in ascending order. */
export class CoveredCells {
  /** By column: the last row of the latest range there, and the row of a range that starts there. */
  readonly #lastRows = new Int32Array(MAX_COLUMNS);
  readonly #firstRows = new Int32Array(MAX_COLUMNS);
  #next = 0;

  constructor(readonly ranges: readonly CellRange[]) {}

  has(row: number, column: number): boolean {
    for (let range; (range = this.ranges[this.#next]) && range.firstRow <= row; this.#next++) {
      if (range.lastRow < row) continue;
      this.#lastRows.fill(range.lastRow, range.firstColumn, range.lastColumn + 1);
      this.#firstRows[range.firstColumn] = range.firstRow;
    }
    return (this.#lastRows[column] as number) >= row && this.#firstRows[column] !== row;
  }
}
