// How a writer turns records into a file, apart from where they come from.
import type { Result } from 'neverthrow';
import type { Outcome } from '../engine/runner.js';
import type { StructError } from '../errors/struct-error.js';
import { JsonBuffer } from '../json/json-buffer.js';

/** Adds a record to a buffer. On an Err, it may have added a part. */
type AddRecord = (record: unknown) => Outcome;

/** Encodes a file, one record at a time. */
export interface Encoder {
  /** What comes before the records. */
  readonly head?: string | undefined;
  readonly encode: (record: unknown) => Result<string, StructError>;
  /** Makes a faster way to add the UTF-8 of what `encode` returns to a buffer. */
  readonly byteWriterFor?: (output: JsonBuffer) => AddRecord;
  /** What comes after the records. */
  readonly tail?: () => string;
}

/** A call to encode text costs about as much as a short record, so this much is gathered first. */
const TEXT_PER_CALL = 4096;

/** The bytes of a file, as an encoder adds to them. They start with the file's head. */
export class EncodedOutput {
  readonly buffer = new JsonBuffer();
  readonly #add: AddRecord;
  /** The text that follows the buffer's bytes. */
  #text = '';

  constructor(readonly encoder: Encoder) {
    const { head = '', encode, byteWriterFor } = encoder;
    this.buffer.append(head);
    this.#add = byteWriterFor?.(this.buffer) ?? ((record) => this.#gather(encode(record)));
  }

  /** Adds a record. On an Err, nothing is added. */
  write(record: unknown): Outcome {
    const { length } = this.buffer;
    const result = this.#add(record);
    if (result.isErr()) this.buffer.length = length;
    return result;
  }

  /** Adds the file's tail. */
  end(): void {
    this.#text += this.encoder.tail?.() ?? '';
  }

  /** Whether everything that was added has been taken. */
  get isEmpty(): boolean {
    return this.buffer.length === 0 && this.#text === '';
  }

  /** Returns how many bytes `take` would return now. */
  measure(): number {
    this.#encodeText();
    return this.buffer.length;
  }

  /** Returns what was added since the last call, as a view that is valid until the next write. */
  take(): Uint8Array {
    this.#encodeText();
    return this.buffer.drain();
  }

  #gather(piece: Result<string, StructError>): Outcome {
    if (piece.isOk() && (this.#text += piece.value).length >= TEXT_PER_CALL) this.#encodeText();
    return piece;
  }

  #encodeText(): void {
    this.buffer.append(this.#text);
    this.#text = '';
  }
}
