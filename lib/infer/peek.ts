// Peeks at the start of a source without consuming it.
import { chunksOf, piecesIn } from '../stream/chunks.js';
import { SourceReader, type Items, type Source } from '../stream/source.js';
import { Transcoder } from '../stream/transcoder.js';

type Piece = string | Uint8Array;

/** The approximate number of bytes examined. */
const ENOUGH = 2 ** 18;

/** A source that has been looked into. */
export interface Peeked {
  /** Its first lines, or all of it. It is empty if they cannot be decoded. */
  readonly start: string;
  readonly chunks: Source;
  readonly close: () => void;
}

async function textOf(pieces: readonly Piece[], encoding: string | undefined): Promise<string> {
  const decoder = new TextDecoder();
  let text = '';
  try {
    for await (const bytes of chunksOf(new SourceReader(pieces), new Transcoder(encoding))) {
      text += decoder.decode(bytes, { stream: true });
    }
  } catch {
    // The reader meets the same fault, and explains it.
  }
  return text;
}

/**
 * Reads the start of a source. If the source fails, the error is rethrown when `chunks` is read.
 */
export async function peeked(source: Source, encoding: string | undefined): Promise<Peeked> {
  const reader = new SourceReader(source as Items<Piece>);
  const rest = piecesIn(reader);
  const held: Piece[] = [];
  let length = 0;
  let failure: { thrown: unknown } | undefined;
  try {
    for (
      let next;
      length < ENOUGH && !(next = await rest.next()).done;
      length += next.value.length
    ) {
      // A copy, as the source may reuse its chunk.
      held.push(next.value.slice());
    }
  } catch (thrown) {
    failure = { thrown };
  }
  async function* chunks(): AsyncGenerator<Piece> {
    yield* held;
    if (failure) throw failure.thrown;
    yield* rest;
  }
  const text = await textOf(held, encoding);
  const lastEnd = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
  return {
    start: length >= ENOUGH && lastEnd > 0 ? text.slice(0, lastEnd + 1) : text,
    chunks: chunks(),
    close() {
      reader.close();
    },
  };
}
