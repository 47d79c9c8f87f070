import { rawText } from './record-buffer.js';

/** The lines and texts of consecutive records. Bytes are decoded only if their record fails. */
export class RecordTexts {
  readonly #lines: number[];
  readonly #sources: (string | Uint8Array)[];
  readonly #starts: number[];
  readonly #ends: number[];
  #count = 0;

  /** `first` is the number of the first record that will be added. Growing past `capacity` is slower. */
  constructor(
    readonly first: number,
    capacity = 0,
  ) {
    this.#lines = Array<number>(capacity);
    this.#sources = Array<string>(capacity);
    this.#starts = Array<number>(capacity);
    this.#ends = Array<number>(capacity);
  }

  /** Adds the next record: a whole text, or a range of bytes that will not change. */
  add(line: number, source: string | Uint8Array, start = 0, end = source.length): void {
    const index = this.#count++;
    this.#lines[index] = line;
    this.#sources[index] = source;
    this.#starts[index] = start;
    this.#ends[index] = end;
  }

  /** The line on which a record starts. */
  lineOf(record: number): number {
    return this.#lines[record - this.first] as number;
  }

  /** The text of a record. */
  rawOf(record: number): string {
    const index = record - this.first;
    const source = this.#sources[index] as string | Uint8Array;
    if (typeof source === 'string') return source;
    return rawText(source.subarray(this.#starts[index], this.#ends[index]));
  }

  /** The length of a record's text, or 0 if it was not added. */
  lengthOf(record: number): number {
    const index = record - this.first;
    return (this.#ends[index] ?? 0) - (this.#starts[index] ?? 0);
  }
}
