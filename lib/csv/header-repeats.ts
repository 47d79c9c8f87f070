// Files that were joined have their header again among the rows.
import { Problem } from '../errors/problem.js';
import { textBetween } from '../json/byte-text.js';
import { byteOf, type Cell } from './syntax.js';

/** The problem of such a row. */
export const HEADER_AGAIN = /* @__PURE__ */ new Problem('syntax', {
  text: 'the row repeats the header',
  hint: 'remove it, or if it is a record, put one of its cells in quotes',
});

const HASHES = 4096;

/** The problem of one whose columns have moved, so that the rows after it would be misread. */
export const OTHER_HEADER = /* @__PURE__ */ new Problem('syntax', {
  text: 'the row repeats the header with the columns in another order',
  hint: 'read the rest as a separate file, or if it is a record, put one of its cells in quotes',
});

function fold(name: string): string {
  return name.toLowerCase().replace(/[\s_.-]/g, '');
}

function isAlphanumeric(byte: number): boolean {
  return ((byte | 32) - 0x61) >>> 0 < 26 || (byte ^ 0x30) < 10;
}

const MAY_ALWAYS_END = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(!isAlphanumeric(byte)),
);

/** A hash of just the ASCII letters and digits, which text has in common with its fold. */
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

  /** Might the cell that is written between these bytes be one? This is quicker to rule out. */
  mayBeName(bytes: Uint8Array, start: number, end: number, quote: string | undefined): boolean {
    if (this.#hashes[hashOf(bytes, start, end)] === 0) return false;
    const text = textBetween(bytes, start, end)?.trim() ?? '';
    const inner = quote && text.startsWith(quote) ? text.slice(1, -1) : text;
    return inner !== '' && (this.isName(inner) || (!!quote && inner.includes(quote)));
  }

  /** Does each of these names stand where the header has it? */
  isInOrder(cells: readonly Cell[]): boolean {
    return cells.every(({ text }, index) => fold(text) === fold(this.header[index]?.text ?? ''));
  }

  /** Are these cells the header again? One with quotes that the header does not have is a record. */
  matches(cells: readonly Cell[]): boolean {
    const seen = new Set<Cell>();
    for (const { text, isQuoted } of cells) {
      if (text === '') continue;
      const name = this.#byFold.get(fold(text));
      if (!name || (isQuoted && !name.isQuoted)) return false;
      seen.add(name);
    }
    // A lone name may well be a value, as "word" is in a list of words.
    return seen.size > 1 && seen.size === this.#byFold.size;
  }
}
