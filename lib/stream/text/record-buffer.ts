/** How many bytes of an oversized record are kept to identify it. */
const SAMPLE = 1024;

/** No bytes. Creating even an empty array takes time. */
export const NO_BYTES = /* @__PURE__ */ new Uint8Array();

const LENIENT = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

/** A record that has begun in an earlier chunk. Past `maxBytes` bytes it is counted, but not kept. */
export class RecordBuffer {
  length = 0;
  #bytes = NO_BYTES;

  constructor(readonly maxBytes: number) {}

  /** Appends a copy of the piece, because the source may reuse its chunk. */
  add(piece: Uint8Array): void {
    if (this.#bytes === NO_BYTES) this.#bytes = new Uint8Array(SAMPLE);
    const needed = this.length + piece.length;
    if (needed > this.#bytes.length && needed <= this.maxBytes) {
      const grown = new Uint8Array(Math.min(needed * 2, this.maxBytes));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    const room = this.#bytes.length - this.length;
    if (room > 0) this.#bytes.set(piece.subarray(0, room), this.length);
    this.length = needed;
  }

  /** The buffered bytes, valid until more are added. */
  get bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.length);
  }
}

/** The text of a record, for a dead-letter file. Invalid bytes can only be shown as U+FFFD. */
export function rawText(bytes: Uint8Array, isOverlong = false): string {
  return LENIENT.decode(isOverlong ? bytes.subarray(0, SAMPLE) : bytes);
}
