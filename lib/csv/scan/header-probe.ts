// Rules out, from its bytes, that a cell is one of the names of a repeated header.
import { textBetween } from '../../json/byte-text.js';
import type { RepeatedHeader } from '../../table/repeated-header.js';
import { byteOf } from '../syntax.js';

const HASHES = 4096;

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

/** Tests the cells of one file. Generated code uses its public members. */
export class HeaderProbe {
  /** Marks the bytes in which a name may end. That rules out most cells at once. */
  readonly endings: Uint8Array = MAY_ALWAYS_END.slice();
  readonly #hashes = new Uint8Array(HASHES);

  constructor(readonly repeats: RepeatedHeader) {
    for (const { text } of repeats.header.filter((cell) => cell.text !== '')) {
      const bytes = Uint8Array.from(text.replace(/[^a-z\d]/gi, ''), byteOf);
      this.#hashes[hashOf(bytes, 0, bytes.length)] = 1;
      const last = bytes.at(-1) ?? 0;
      this.endings[last] = this.endings[last ^ 32] = 1;
    }
  }

  /** Might the cell in this byte range be one of the names? */
  mayBeName(bytes: Uint8Array, start: number, end: number, quote: string | undefined): boolean {
    if (this.#hashes[hashOf(bytes, start, end)] === 0) return false;
    const text = textBetween(bytes, start, end)?.trim() ?? '';
    const inner = quote && text.startsWith(quote) ? text.slice(1, -1) : text;
    return inner !== '' && (this.repeats.isName(inner) || (!!quote && inner.includes(quote)));
  }
}
