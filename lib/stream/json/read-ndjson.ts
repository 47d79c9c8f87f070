import { hintOf } from '../../errors/hint.js';
import { Problem } from '../../errors/problem.js';
import { CR, isSpace, LF, RS } from '../../json/bytes.js';
import { END_OF_TEXT } from '../../json/parser.js';
import { readJson } from '../../json/read.js';
import { utf8Between } from '../../json/text.js';
import type { Infer, Shape } from '../../model/shape.js';
import type { Pipeline } from '../pipeline.js';
import type { ReadOptions, Splitter } from '../read-session.js';
import { FatalError, type Source } from '../source.js';
import { RecordBuffer } from '../text/record-buffer.js';
import { SequenceSession, USE_ARRAY_READER, USE_AT, USE_SEQUENCE_READER } from './json-session.js';
import { isOpener } from './value-end.js';

const USE_OTHER_READERS = hintOf`${USE_SEQUENCE_READER}; for an array inside an object, ${USE_AT}`;

function notNdjson(opener: string, line: number): FatalError {
  const hint = opener.trimStart().startsWith('[') ? USE_ARRAY_READER : USE_OTHER_READERS;
  return new FatalError(
    new Problem('syntax', { text: 'the source is not one JSON record per line', hint }),
    opener,
    line,
  );
}

/**
 * Suggests the sequence reader for a line that has a record separator, a second value, or only `{`.
 */
function explainLine(syntax: Problem, text: string): Problem {
  const { expected, hint, params } = syntax.details;
  const found = text.charCodeAt((params?.column as number) - 1);
  const isSequence =
    found === RS || text.trimEnd() === '{' || (expected === END_OF_TEXT && isOpener(found));
  return isSequence && !hint ? syntax.with({ hint: USE_SEQUENCE_READER }) : syntax;
}

/** Splits only at line feeds, because U+2028 may occur in a string. */
class Lines implements Splitter {
  line = 1;
  readonly #unfinished: RecordBuffer;
  /** A first line that may open a multi-line JSON document. The next line decides. */
  #opener: { readonly text: string; readonly line: number } | undefined;

  constructor(readonly session: SequenceSession) {
    // The line ending does not count towards the record's size.
    this.#unfinished = new RecordBuffer(session.maxRecordBytes + 2);
  }

  get unread(): string {
    return this.#opener?.text ?? this.session.unreadText(this.#unfinished.bytes);
  }

  *take(chunk: Uint8Array | undefined): Generator<void, void> {
    yield* this.session.readChunk(chunk, this.#split(chunk ?? Uint8Array.of(LF)));
    if (!chunk) this.#settleOpener(undefined);
  }

  *#split(chunk: Uint8Array): Generator<void, void> {
    const end = chunk.lastIndexOf(LF) + 1;
    let at = 0;
    if (end > 0 && this.#unfinished.length > 0) {
      at = chunk.indexOf(LF) + 1;
      this.#finish(chunk.subarray(0, at));
    }
    while ((at = this.#readLines(chunk, at, end)) < end) yield;
    this.#unfinished.add(chunk.subarray(end));
  }

  /** Reads lines until the batch is full, and returns the index after them. */
  #readLines(chunk: Uint8Array, start: number, end: number): number {
    let at = start;
    for (; at < end && !this.session.isFull; this.line++) at = this.#readLine(chunk, at) + 1;
    return at;
  }

  #finish(rest: Uint8Array): void {
    const unfinished = this.#unfinished;
    unfinished.add(rest);
    if (unfinished.length > unfinished.maxBytes) this.#refuseOverlong(unfinished.bytes);
    else this.#readLine(unfinished.bytes, 0);
    unfinished.length = 0;
    this.line++;
  }

  /**
   * Reads a line and returns the index of its line feed, which the scanner usually finds anyway.
   */
  #readLine(bytes: Uint8Array, start: number): number {
    const { session } = this;
    const { documents } = session;
    const { cursor } = documents;
    const scanned = documents.scan(bytes, start);
    const stop = scanned === undefined ? start : cursor.skipSpaces(cursor.at);
    // A layout that was learnt from another file may span lines.
    const isWhole = scanned !== undefined && bytes[stop] === LF && cursor.lineFeeds === 0;
    const lineFeed = isWhole ? stop : bytes.indexOf(LF, start);
    const end = lineFeed > start && bytes[lineFeed - 1] === CR ? lineFeed - 1 : lineFeed;
    if (end - start > session.maxRecordBytes) {
      this.#refuseOverlong(bytes.subarray(start, end));
      return lineFeed;
    }
    if (isWhole) {
      if (this.#opener) this.#settleOpener(undefined);
      session.addBytes(documents.finish(scanned), this.line, bytes, start, end);
    } else if (!bytes.subarray(start, end).every(isSpace)) {
      const text = utf8Between(bytes, start, end);
      this.#settleOpener(text);
      const isTaken = session.count === 0 && typeof text === 'string' && this.#takeFirst(text);
      const origin = { line: this.line, column: 1 };
      if (!isTaken) session.addUnscanned(text, origin, bytes.subarray(start, end), explainLine);
    }
    return lineFeed;
  }

  /** A JSON document passed as NDJSON gets one explanatory Err, not one per line. */
  #takeFirst(text: string): boolean {
    const trimmed = text.trim();
    if (trimmed === '[') throw notNdjson(text, this.line);
    const isOpen = /^[[{]/.test(trimmed) && /[[{,]$/.test(trimmed);
    if (isOpen) this.#opener = { text, line: this.line };
    return isOpen;
  }

  /** Treats the first line as a malformed record, unless the next line is not valid JSON either. */
  #settleOpener(next: string | Problem | undefined): void {
    if (!this.#opener) return;
    const { text, line } = this.#opener;
    if (typeof next === 'string' && readJson(next) instanceof Problem) throw notNdjson(text, line);
    this.#opener = undefined;
    this.session.refuse(readJson(text, { line, column: 1 }) as Problem, line, text);
  }

  #refuseOverlong(sample: Uint8Array): void {
    this.#settleOpener(undefined);
    this.session.addOverlongValue(this.line, sample);
  }
}

/**
 * Streams and validates NDJSON (JSON Lines), and yields one `Result` per record. An invalid record
 * yields an Err, and reading continues.
 */
export function readNdjson<S extends Shape>(
  shape: S,
  source: Source,
  options?: ReadOptions,
): Pipeline<Infer<S>> {
  const session = new SequenceSession('readNdjson', shape, options, false);
  return session.pipelineOfText(source, new Lines(session));
}
