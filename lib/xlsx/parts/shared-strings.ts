import type { Cell } from '../../table/row.js';
import { storedTextCell } from '../cells/stored-values.js';
import { LIMITS, tooLarge } from '../limits.js';
import type { Part } from './archive.js';
import { parsePart } from './xml.js';

/** The cells of this many short strings are cached. It is a power of two. */
const CACHED = 2 ** 15;

const LONGEST_CACHED = 256;

/** The texts that a workbook's cells refer to by index. They are kept as UTF-8, outside the heap. */
export class SharedStrings {
  readonly #bytes: Uint8Array;
  /** Where each string starts, and then where the last one ends. */
  readonly #starts: Uint32Array;
  #count = 0;
  readonly #encoder = new TextEncoder();
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  readonly #cachedIndexes = new Int32Array(CACHED).fill(-1);
  readonly #cachedCells = Array<Cell>(CACHED);

  /** `partSize` bounds the strings. Memory that is never written to is never committed. */
  constructor(partSize: number) {
    // A part in UTF-16 takes two bytes where UTF-8 may take three.
    this.#bytes = new Uint8Array(Math.ceil(1.5 * partSize));
    this.#starts = new Uint32Array(Math.ceil(partSize / '<si/>'.length) + 1);
  }

  add(text: string): void {
    if (this.#count === LIMITS.maxSharedStrings) {
      throw tooLarge('maxSharedStrings', 'shared strings');
    }
    let end = this.#starts[this.#count] as number;
    if (text !== '') end += this.#encoder.encodeInto(text, this.#bytes.subarray(end)).written;
    this.#starts[++this.#count] = end;
  }

  /** The cell of the string at an index, if there is one. */
  cellAt(index: number): Cell | undefined {
    if (!(Number.isInteger(index) && index >= 0 && index < this.#count)) return undefined;
    const slot = index & (CACHED - 1);
    if (this.#cachedIndexes[slot] === index) return this.#cachedCells[slot];
    const bytes = this.#bytes.subarray(this.#starts[index], this.#starts[index + 1]);
    const cell = storedTextCell(this.#decoder.decode(bytes));
    if (bytes.length <= LONGEST_CACHED) {
      this.#cachedIndexes[slot] = index;
      this.#cachedCells[slot] = cell;
    }
    return cell;
  }
}

/** A cell's text so far, with the next of its differently formatted runs. */
export function withRun(text: string, run: string): string {
  if (text.length > LIMITS.maxXmlToken) throw tooLarge('maxXmlToken', 'characters in one cell');
  return text + run;
}

/** Reads the shared strings, of which a workbook may have none. */
export async function readSharedStrings(part: Part | undefined): Promise<SharedStrings> {
  if (!part) return new SharedStrings(0);
  if (part.size > LIMITS.maxSharedStringBytes) {
    throw tooLarge('maxSharedStringBytes', 'bytes of shared strings');
  }
  const strings = new SharedStrings(part.size);
  let runs = '';
  await parsePart(part, {
    close(name, text) {
      if (name === 't') runs = withRun(runs, text);
      else if (name === 'si') {
        strings.add(runs);
        runs = '';
      }
    },
  });
  return strings;
}
