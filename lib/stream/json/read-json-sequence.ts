import { hintOf, reader } from '../../errors/hint.js';
import { Problem } from '../../errors/problem.js';
import { isSpace, QUOTE, RS } from '../../json/bytes.js';
import { readJson } from '../../json/read.js';
import { INVALID_BYTES, utf8Between } from '../../json/text.js';
import type { Infer, Shape } from '../../model/shape.js';
import type { Pipeline } from '../pipeline.js';
import type { ReadOptions } from '../read-session.js';
import type { Source } from '../source.js';
import { rawText } from '../text/record-buffer.js';
import type { ValueBytes, Resumable } from './chunk-cursor.js';
import { cutOff, CursorSplitter, SequenceSession } from './json-session.js';
import { isOpener, RecordEnd, WordEnd } from './value-end.js';

const CUT_NUMBER = /* @__PURE__ */ new Problem('syntax', {
  text: 'the number may be cut off',
  hint: 'after a record separator, a number must end with a line feed',
});

const NO_COMMAS = hintOf`remove the commas between values, or put the values in [ ] and use ${reader('readJsonArray')}`;

/** Emits each value of a JSON sequence. */
class Values extends CursorSplitter {
  /** Record separators are in use, so a truncated value cannot hide later values. */
  #isFramed = false;

  protected *split(): Resumable<void> {
    const { input, session } = this;
    for (;;) {
      if (session.isFull) yield;
      const byte = input.peekInChunk() ?? (yield* input.peek());
      if (byte === undefined) return;
      if (input.takeInChunk(RS)) this.#isFramed = true;
      else if (byte !== QUOTE && !isOpener(byte)) yield* this.#word();
      else if (!session.addInPlace(input)) yield* this.#record();
    }
  }

  *#record(): Resumable<void> {
    const { session } = this;
    const search = new RecordEnd();
    const piece = yield* this.input.piece(search);
    const { bytes, origin, isOverlong, reachesEnd } = piece;
    if (reachesEnd && !this.#isFramed && (search.mayHoldOthers || isOverlong)) throw cutOff(piece);
    if (isOverlong) session.addOverlongValue(origin.line, bytes);
    else session.addPiece(trimmed(piece));
  }

  *#word(): Resumable<void> {
    const { session } = this;
    const search = new WordEnd();
    const piece = yield* this.input.piece(search);
    const { bytes, origin, isOverlong } = piece;
    if (isOverlong) {
      session.addOverlong(origin.line, bytes);
      return;
    }
    const text = utf8Between(bytes, 0, bytes.length);
    // Concatenated files keep their byte-order marks.
    if (text === '\ufeff') return;
    const parsed = text instanceof Problem ? INVALID_BYTES : readJson(text, origin);
    const raw = rawText(bytes);
    if (parsed instanceof Problem) yield* this.#refuseText(parsed, raw, origin.line);
    else if (this.#isFramed && !search.isTerminated && /\d$/.test(raw)) {
      session.refuse(CUT_NUMBER, origin.line, raw);
    } else session.addBytes(session.documents.conform(parsed), origin.line, bytes, 0, bytes.length);
  }

  /** Text that is not JSON gives one Err, so that no part of it is mistaken for a record. */
  *#refuseText(problem: Problem, start: string, line: number): Resumable<void> {
    const rest = yield* this.input.piece(new RecordEnd(true));
    const raw =
      start + rawText(rest.isOverlong ? rest.bytes : trimmed(rest).bytes, rest.isOverlong);
    const hasComma = problem !== INVALID_BYTES && /^[-+.\deE]*,/.test(start);
    this.session.refuse(hasComma ? problem.with({ hint: NO_COMMAS }) : problem, line, raw);
  }
}

/**
 * Trims trailing whitespace from a malformed record, so that the error is reported on its own last
 * line.
 */
function trimmed(piece: ValueBytes): ValueBytes {
  const { bytes } = piece;
  return { ...piece, bytes: bytes.subarray(0, bytes.findLastIndex((byte) => !isSpace(byte)) + 1) };
}

/**
 * Streams and validates concatenated JSON values: pretty-printed, back to back, or a JSON text
 * sequence (RFC 7464). An invalid record yields an Err, and reading continues.
 */
export function readJsonSequence<S extends Shape>(
  shape: S,
  source: Source,
  options?: ReadOptions,
): Pipeline<Infer<S>> {
  const session = new SequenceSession('readJsonSequence', shape, options, true);
  return session.pipelineOfText(source, new Values(session));
}
