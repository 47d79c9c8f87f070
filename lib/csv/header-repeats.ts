// Concatenated files repeat their header among the rows.
import { Problem } from '../errors/problem.js';
import { textBetween } from '../json/byte-text.js';
import { byteOf, type Cell } from './syntax.js';
import { LONGEST_NORMALIZED_NAME } from './table.js';

/** The problem of a repeated header. */
export const HEADER_AGAIN = /* @__PURE__ */ new Problem('syntax', {
  text: 'the row repeats the header',
  hint: 'remove it, or if it is a record, put one of its cells in quotes',
});

const HASHES = 4096;

/** The problem of a repeated header with reordered columns, after which rows would be misread. */
export const OTHER_HEADER = /* @__PURE__ */ new Problem('syntax', {
  text: 'the row repeats the header with the columns in another order',
  hint: 'read the rest as a separate file, or if it is a record, put one of its cells in quotes',
});

function fold(name: string): string {
  return name.length > LONGEST_NORMALIZED_NAME ? name : name.toLowerCase().replace(/[\s_.-]/g, '');
}

function isAlphanumeric(byte: number): boolean {
  return ((byte | 32) - 0x61) >>> 0 < 26 || (byte ^ 0x30) < 10;
}

const MAY_ALWAYS_END = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(!isAlphanumeric(byte)),
);

/**
 * Hashes only the ASCII letters and digits, so that text and its folded form have the same hash.
 */
function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at] as number;
    if (isAlphanumeric(byte)) hash = (hash * 31 + (byte | 32)) & (HASHES - 1);
  }
  return hash;
}

/** Recognises a header's names in a row, in any order and letter case. */
export class HeaderRepeats {
  /** Marks the bytes in which a name may end. That rules out most cells at once. */
  readonly endings: Uint8Array = MAY_ALWAYS_END.slice();
  readonly #byFold: ReadonlyMap<string, Cell>;
  readonly #hashes = new Uint8Array(HASHES);

  constructor(readonly header: readonly Cell[]) {
    const names = header.filter(({ text }) => text !== '');
    this.#byFold = new Map(names.map((cell) => [fold(cell.text), cell]));
    for (const { text } of names) {
      const bytes = Uint8Array.from(text.replace(/[^a-z\d]/gi, ''), byteOf);
      this.#hashes[hashOf(bytes, 0, bytes.length)] = 1;
      const last = bytes.at(-1) ?? 0;
      this.endings[last] = this.endings[last ^ 32] = 1;
    }
  }

  /** Is this text one of the names? */
  isName(text: string): boolean {
    return this.#byFold.has(fold(text));
  }

  /** A fast test of whether the cell in this byte range might be one of the names. */
  mayBeName(bytes: Uint8Array, start: number, end: number, quote: string | undefined): boolean {
    if (this.#hashes[hashOf(bytes, start, end)] === 0) return false;
    const text = textBetween(bytes, start, end)?.trim() ?? '';
    const inner = quote && text.startsWith(quote) ? text.slice(1, -1) : text;
    return inner !== '' && (this.isName(inner) || (!!quote && inner.includes(quote)));
  }

  /** Whether these names are in the same order as in the header. */
  isInOrder(cells: readonly Cell[]): boolean {
    return cells.every(({ text }, index) => fold(text) === fold(this.header[index]?.text ?? ''));
  }

  /** Whether these cells repeat the header. A row with quotes that the header lacks is a record. */
  matches(cells: readonly Cell[]): boolean {
    const seen = new Set<Cell>();
    for (const { text, isQuoted } of cells) {
      if (text === '') continue;
      const name = this.#byFold.get(fold(text));
      if (!name || (isQuoted && !name.isQuoted)) return false;
      seen.add(name);
    }
    // A lone name may be a value, as "word" is in a list of words.
    return seen.size > 1 && seen.size === this.#byFold.size;
  }
}
