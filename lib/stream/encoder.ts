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

/** Encodes a file into a buffer, which starts with the file's head. */
export class ByteEncoder {
  readonly output = new JsonBuffer();
  readonly #add: AddRecord;

  constructor(readonly encoder: Encoder) {
    const { output } = this;
    const { head = '', encode, addingTo } = encoder;
    output.append(head);
    this.#add =
      addingTo?.(output) ??
      ((record) =>
        encode(record).map((text) => {
          output.append(text);
        }));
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
    this.output.append(this.encoder.tail?.() ?? '');
  }
}
