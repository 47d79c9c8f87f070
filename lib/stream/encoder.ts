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
  readonly addingTo?: (output: JsonBuffer) => AddRecord;
  /** What comes after the records. */
  readonly tail?: () => string;
}

/** A call to encode text costs about as much as a short record, so this much is gathered first. */
const TEXT_PER_CALL = 4096;

/** Encodes a file into a buffer, which starts with the file's head. */
export class ByteEncoder {
  readonly output = new JsonBuffer();
  readonly #add: AddRecord;
  /** The text that follows the buffer's bytes. */
  #text = '';

  constructor(readonly encoder: Encoder) {
    const { head = '', encode, addingTo } = encoder;
    this.output.append(head);
    this.#add = addingTo?.(this.output) ?? ((record) => this.#gather(encode(record)));
  }

  /** Adds a record. On an Err, nothing is added. */
  write(record: unknown): Outcome {
    const { length } = this.output;
    const result = this.#add(record);
    if (result.isErr()) this.output.length = length;
    return result;
  }

  /** Adds the file's tail. */
  end(): void {
    this.#text += this.encoder.tail?.() ?? '';
  }

  /** Whether everything that was added has been taken. */
  get isEmpty(): boolean {
    return this.output.length === 0 && this.#text === '';
  }

  /** Returns what was added since the last call, as a view that is valid until the next write. */
  take(): Uint8Array {
    this.#encodeText();
    return this.output.drain();
  }

  #gather(piece: Result<string, StructError>): Outcome {
    if (piece.isOk() && (this.#text += piece.value).length >= TEXT_PER_CALL) this.#encodeText();
    return piece;
  }

  #encodeText(): void {
    this.output.append(this.#text);
    this.#text = '';
  }
}
