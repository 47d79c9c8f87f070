/** The index of a key that is not there, as `indexOf` gives it. */
export const UNKNOWN = -1;

const BUCKETS = 256;

/** Tells most keys apart without looking at all their bytes. */
function bucketOf(bytes: Uint8Array, start: number, end: number): number {
  const length = end - start;
  const nextToLast = length > 2 ? (bytes[end - 3] as number) : 0;
  return (length * 31 + nextToLast * 13 + (bytes[end - 2] as number)) & (BUCKETS - 1);
}

/** Finds a struct's keys by their bytes. */
export class KeyTable {
  /** Each key as `JSON.stringify` writes it, quotes and all. */
  readonly #spellings: Uint8Array[];
  readonly #buckets: (number[] | undefined)[] = Array.from({ length: BUCKETS });

  constructor(readonly keys: readonly string[]) {
    this.#spellings = keys.map((key) => new TextEncoder().encode(JSON.stringify(key)));
    this.#spellings.forEach((spelling, index) => {
      (this.#buckets[bucketOf(spelling, 0, spelling.length)] ??= []).push(index);
    });
  }

  /** Where the key of this index ends, if it follows the quote at `start`; else 0. */
  endOf(index: number, bytes: Uint8Array, start: number): number {
    if (index >= this.#spellings.length) return 0;
    const spelling = this.#spellings[index] as Uint8Array;
    const { length } = spelling;
    if (start + length > bytes.length) return 0;
    // Backwards, as the keys of one record often start alike.
    for (let at = length - 1; at > 0; at--) if (bytes[start + at] !== spelling[at]) return 0;
    return start + length;
  }

  /** The index of the quoted key, with no escapes, between these bytes. */
  find(bytes: Uint8Array, start: number, end: number): number {
    const candidates = this.#buckets[bucketOf(bytes, start, end)];
    if (candidates) {
      for (const index of candidates) if (this.endOf(index, bytes, start) === end) return index;
    }
    return UNKNOWN;
  }
}
