// Splits chunks of bytes into rows and cells, in any dialect. It continues after a malformed row,
// and buffers a long row only up to the size limit.
import type { Problem } from '../errors/problem.js';
import { textBetween } from '../json/byte-text.js';
import { BACKSLASH, CR, LF, SPACE, TAB } from '../json/bytes.js';
import { utf8Between } from '../json/text.js';
import { overlong } from '../stream/read-session.js';
import { NO_BYTES, rawText, RecordBuffer } from '../stream/text/record-buffer.js';
import {
  EMPTY_CELL,
  isBlankRow,
  MAX_CELLS,
  TOO_MANY_CELLS,
  type Cell,
  type Row,
} from '../table/row.js';
import { concat } from '../values/encoding.js';
import { badQuote } from './dialect-hints.js';
import { byteOf, byteSet, isBareLine, plainCell, quotedCell, type Syntax } from './syntax.js';

// The tokenizer's states within a row.
const AT_START = 0;
const IN_PLAIN = 1;
const IN_QUOTES = 2;
const AFTER_QUOTE = 3;
const AFTER_QUOTE_AND_SPACE = 4;
const IN_COMMENT = 5;

const TOO_WIDE = /* @__PURE__ */ TOO_MANY_CELLS.with({
  hint: 'check the line ends and the delimiter of the file',
});

/** Takes whole rows from an index on, and returns the index after them. */
type ScanRows = (start: number) => number;

/** What is known of the row that is being read. */
class RowState {
  state = AT_START;
  /** The offset at which each cell ends, or its complement if the cell is in quotes. */
  readonly ends: number[] = [];
  /** How many bytes of the comment mark it starts with, or -1 if it is not a comment. */
  commentBytes = 0;
  isEscaped = false;
  lineEnds = 0;
  openedOn = 0;
  problem: Problem | undefined;
  /** The current cell has `\"`, which may be meant as an escape. */
  hasBackslashQuote = false;
  /** Such a cell has continued past a line end. */
  mayHaveRunOn = false;
}

/** The index of the last byte before the next special one after `start`. */
function lastOrdinaryByte(isSpecial: Uint8Array, chunk: Uint8Array, start: number): number {
  let at = start + 1;
  while (at < chunk.length && isSpecial[chunk[at] as number] === 0) at++;
  return at - 1;
}

/** Emits each row of a file, except for comments. */
export class Tokenizer {
  /** The line on which the current row starts. */
  line = 1;
  readonly unfinished: RecordBuffer;
  readonly #delimiter: number;
  readonly #quote: number;
  readonly #escape: number;
  readonly #comment: Uint8Array;
  /** Marks the bytes that mean something inside a cell. */
  readonly #isSpecial: Uint8Array;
  readonly #isSpecialInQuotes: Uint8Array;
  readonly #spaces = new SpaceReader();
  #row = new RowState();
  #lastByte = 0;
  /**
   * A row has shown that `\"` is meant as an escape, so such a cell must not continue onto the next
   * line.
   */
  #meansEscapes = false;
  /** Bytes that must be read again before the rest of the chunk. */
  #bytesToReread: Uint8Array | undefined;

  constructor(
    readonly syntax: Syntax,
    maxRowBytes: number,
    readonly onRow: (row: Row) => void,
    readonly onComment?: (line: number) => void,
  ) {
    this.#delimiter = byteOf(syntax.delimiter);
    this.#quote = byteOf(syntax.quote);
    this.#escape = byteOf(syntax.escape);
    this.#comment = syntax.comment ? new TextEncoder().encode(syntax.comment) : NO_BYTES;
    const marks = `\r\n${syntax.quote ?? ''}${syntax.escape ?? ''}`;
    this.#isSpecialInQuotes = byteSet(marks);
    this.#isSpecial = byteSet(marks + syntax.delimiter);
    this.unfinished = new RecordBuffer(maxRowBytes);
  }

  /**
   * Reads some bytes, and pauses whenever `batch` is full. Before each row, `scan` may take whole
   * rows, and returns where it stopped.
   */
  *read(
    bytes: Uint8Array,
    scan?: ScanRows,
    batch?: { readonly isFull: boolean },
  ): Generator<void, void> {
    for (let at = 0; at < bytes.length;) {
      if (batch?.isFull) yield;
      if (scan && this.unfinished.length === 0 && this.#lastByte !== CR) at = scan(at);
      if (batch?.isFull) continue;
      if (at < bytes.length) at = this.#read(bytes, at);
      const bytesToReread = this.#bytesToReread;
      this.#bytesToReread = undefined;
      if (bytesToReread) yield* this.read(bytesToReread, undefined, batch);
    }
  }

  /** Like `read`, with no pause. */
  readAll(bytes: Uint8Array): void {
    this.read(bytes).next();
  }

  /** Reads to the end of a row or of the chunk, and returns the index to continue from. */
  #read(chunk: Uint8Array, start: number): number {
    const { unfinished } = this;
    // The previous row may have ended in the middle of a CRLF.
    if (unfinished.length === 0 && this.#lastByte === CR) {
      this.#lastByte = LF;
      return chunk[start] === LF ? start + 1 : start;
    }
    const end = this.#toRowEnd(chunk, start);
    const length = unfinished.length + end - start;
    const row = this.#row;
    const next = Math.min(end + 1, chunk.length);
    if (row.mayHaveRunOn && (length > unfinished.maxBytes || (row.problem && end < chunk.length))) {
      this.#bytesToReread = this.#rewindRow(chunk.subarray(start, next));
    } else if (end < chunk.length && unfinished.length === 0) {
      this.#finish(chunk, start, end, length);
    } else {
      unfinished.add(chunk.subarray(start, end));
      if (end < chunk.length) this.#finish(unfinished.bytes, 0, unfinished.bytes.length, length);
    }
    return next;
  }

  /**
   * Call this before `end`. If a cell such as `"tv 32\""` has swallowed the rest of the file, it
   * returns the bytes from that row on, which must be read again.
   */
  rewindUnclosedRow(): Uint8Array | undefined {
    const { mayHaveRunOn, state, problem } = this.#row;
    return mayHaveRunOn && (state === IN_QUOTES || problem) ? this.#rewindRow(NO_BYTES) : undefined;
  }

  /** Ends the file. Returns the last row if an unclosed quote has swallowed later lines. */
  end(): Row | undefined {
    const row = this.#row;
    const { bytes, length } = this.unfinished;
    if (row.state === IN_QUOTES) {
      row.problem = badQuote(row.openedOn, 'is never closed', row.hasBackslashQuote);
      const endsLine = this.#lastByte === LF || this.#lastByte === CR;
      const lastLine = this.line + row.lineEnds - Number(endsLine);
      if (lastLine > row.openedOn) return this.#rowOf(bytes, 0, bytes.length, length);
    }
    if (length > 0) this.#finish(bytes, 0, bytes.length, length);
    return undefined;
  }

  /** The index of the line end that ends the row, or else the chunk's length. */
  #toRowEnd(chunk: Uint8Array, start: number): number {
    const row = this.#row;
    const offset = this.unfinished.length - start;
    let previous = this.#lastByte;
    let at = start;
    for (; at < chunk.length; at++) {
      const byte = chunk[at] as number;
      if (byte === LF || byte === CR) {
        const endsCrlf = byte === LF && previous === CR;
        if (!endsCrlf && this.#endsRow(at + offset)) break;
        if (!endsCrlf) row.lineEnds++;
        row.isEscaped = false;
      } else if (row.commentBytes < 0 || !this.#isComment(byte)) {
        this.#take(byte, previous, at + offset);
        if (!row.isEscaped && row.commentBytes < 0) at = this.#skip(chunk, at, at + offset);
      }
      previous = chunk[at] as number;
    }
    this.#lastByte = chunk[at] ?? previous;
    return at;
  }

  /**
   * Skips the bytes after `start` that do not change the state, and returns the index of the last.
   */
  #skip(chunk: Uint8Array, start: number, offset: number): number {
    const row = this.#row;
    if (row.state === IN_PLAIN) return lastOrdinaryByte(this.#isSpecial, chunk, start);
    if (row.state === IN_QUOTES) {
      const mayEndRow = row.hasBackslashQuote || this.#spaces.hasOtherSpace;
      return mayEndRow
        ? lastOrdinaryByte(this.#isSpecialInQuotes, chunk, start)
        : this.#skipQuoted(chunk, start);
    }
    if (chunk[start] !== this.#delimiter || this.#keepsCellAt(offset)) return start;
    // Cells beyond the limit are not kept, so only one that may open a quote matters.
    return chunk.lastIndexOf(
      this.#delimiter,
      lastOrdinaryByte(this.#isSpecialInQuotes, chunk, start),
    );
  }

  /** Like `lastOrdinaryByte` for quoted text, but it counts the line ends instead of stopping at them. */
  #skipQuoted(chunk: Uint8Array, start: number): number {
    const isSpecial = this.#isSpecialInQuotes;
    let lineEnds = 0;
    let at = start + 1;
    for (; at < chunk.length; at++) {
      const byte = chunk[at] as number;
      if (isSpecial[byte] === 0) continue;
      if (byte > CR) break;
      if (byte === CR || chunk[at - 1] !== CR) lineEnds++;
    }
    this.#row.lineEnds += lineEnds;
    return at - 1;
  }

  #isComment(byte: number): boolean {
    const row = this.#row;
    if (row.state === IN_COMMENT) return true;
    row.commentBytes = byte === this.#comment[row.commentBytes] ? row.commentBytes + 1 : -1;
    if (row.commentBytes === this.#comment.length) row.state = IN_COMMENT;
    return row.state === IN_COMMENT;
  }

  /** Processes a byte that does not end a line, at this offset in its row. */
  #take(byte: number, previous: number, offset: number): void {
    const row = this.#row;
    const { state } = row;
    if (row.isEscaped) row.isEscaped = false;
    else if (byte === this.#escape && (state === IN_QUOTES || this.#quote < 0)) {
      row.isEscaped = true;
      if (state === AT_START) row.state = IN_PLAIN;
    } else if (state === IN_QUOTES) {
      if (byte !== this.#quote) return;
      row.state = AFTER_QUOTE;
      row.hasBackslashQuote ||= previous === BACKSLASH && this.#escape < 0;
    } else if (byte === this.#delimiter) this.#endCell(offset);
    else if (state === AT_START) this.#startCell(byte);
    else if (state !== IN_PLAIN) this.#takeAfterQuote(byte);
  }

  #startCell(byte: number): void {
    const row = this.#row;
    if (byte === this.#quote && this.#spaces.isComplete) {
      row.state = IN_QUOTES;
      row.openedOn = this.line + row.lineEnds;
      row.hasBackslashQuote = false;
    } else if ((byte > SPACE && byte < 0x80) || !this.#spaces.take(byte)) row.state = IN_PLAIN;
  }

  #takeAfterQuote(byte: number): void {
    const row = this.#row;
    if (row.state === AFTER_QUOTE && byte === this.#quote) row.state = IN_QUOTES;
    else if (this.#spaces.take(byte)) row.state = AFTER_QUOTE_AND_SPACE;
    else {
      this.#refuseQuote(`closes inside a cell on line ${this.line + row.lineEnds}`);
      row.state = IN_PLAIN;
    }
  }

  #keepsCellAt(offset: number): boolean {
    return offset <= this.unfinished.maxBytes && this.#row.ends.length < MAX_CELLS;
  }

  #endCell(offset: number): void {
    const row = this.#row;
    if (this.#keepsCellAt(offset)) row.ends.push(row.state > IN_PLAIN ? ~offset : offset);
    row.state = AT_START;
    this.#spaces.reset();
  }

  /** Does a line end at this offset end the row? */
  #endsRow(offset: number): boolean {
    const row = this.#row;
    if (row.state !== IN_QUOTES) return !row.isEscaped;
    // A quote after an unusual space may be text, and must not swallow the next row either.
    if (this.#spaces.hasOtherSpace || (row.hasBackslashQuote && this.#meansEscapes)) {
      this.#refuseQuote('is not closed on that line');
      return true;
    }
    row.mayHaveRunOn ||= row.hasBackslashQuote && offset <= this.unfinished.maxBytes;
    return false;
  }

  #refuseQuote(fate: string): void {
    const row = this.#row;
    row.problem ??= badQuote(row.openedOn, fate, row.hasBackslashQuote);
  }

  /**
   * `"tv 32\""` is a valid start of a longer cell. Returns the row's bytes to be read again, now that
   * it is known to be a complete cell.
   */
  #rewindRow(rest: Uint8Array): Uint8Array {
    const bytes = concat([this.unfinished.bytes, rest]);
    this.#meansEscapes = true;
    this.#lastByte = 0;
    this.#startRow();
    return bytes;
  }

  #startRow(): void {
    this.unfinished.length = 0;
    this.#row = new RowState();
    this.#spaces.reset();
  }

  #finish(bytes: Uint8Array, start: number, end: number, length: number): void {
    const { state, lineEnds } = this.#row;
    const row = state === IN_COMMENT ? undefined : this.#rowOf(bytes, start, end, length);
    if (!row) this.onComment?.(this.line);
    this.line += lineEnds + 1;
    this.#startRow();
    if (row) this.onRow(row);
  }

  #rowOf(bytes: Uint8Array, start: number, end: number, length: number): Row {
    const { line } = this;
    const { maxBytes } = this.unfinished;
    const text = length > maxBytes ? overlong(maxBytes) : utf8Between(bytes, start, end);
    const { problem, lineEnds } = this.#row;
    const spansLines = lineEnds > 0;
    if (typeof text !== 'string') {
      const raw = rawText(bytes.subarray(start, end), length > maxBytes);
      return { line, text: raw, problem: problem ?? text, cells: [], spansLines };
    }
    if (problem ?? !this.#keepsCellAt(length)) {
      return { line, text, problem: problem ?? TOO_WIDE, cells: [], spansLines };
    }

    this.#endCell(length);
    let from = 0;
    const cells = this.#row.ends.map((cellEnd): Cell => {
      if (cellEnd === from) {
        from++;
        return EMPTY_CELL;
      }
      const to = cellEnd < 0 ? ~cellEnd : cellEnd;
      const written =
        text.length === length
          ? text.slice(from, to)
          : (textBetween(bytes, start + from, start + to) as string);
      from = to + 1;
      return cellEnd < 0
        ? quotedCell(written.trim().slice(1, -1), this.syntax)
        : plainCell(written, this.syntax);
    });
    return { line, text, problem, cells };
  }
}

/** The rows of a whole file that are not blank. */
export function rowsIn(bytes: Uint8Array, syntax: Syntax): Row[] {
  const rows: Row[] = [];
  const tokenizer = new Tokenizer(
    syntax,
    Infinity,
    (row) => isBlankRow(row) || isBareLine(row) || rows.push(row),
  );
  tokenizer.readAll(bytes);
  tokenizer.readAll(tokenizer.rewindUnclosedRow() ?? NO_BYTES);
  const unclosed = tokenizer.end();
  return unclosed ? [...rows, unclosed] : rows;
}

/** Recognises the spaces around a cell's quotes, a byte of UTF-8 at a time. */
class SpaceReader {
  /** One of them was not a plain space or a tab. */
  hasOtherSpace = false;
  #codePoint = 0;
  #missingBytes = 0;

  /** It is not in the middle of a character. */
  get isComplete(): boolean {
    return this.#missingBytes === 0;
  }

  /** Starts again, for the next cell. */
  reset(): void {
    this.hasOtherSpace = false;
    this.#missingBytes = 0;
  }

  /** Is this byte a space, or may it be part of one? */
  take(byte: number): boolean {
    if (byte === SPACE || byte === TAB) return true;
    if (this.#missingBytes > 0) {
      this.#codePoint = (this.#codePoint << 6) | (byte & 0x3f);
      this.#missingBytes--;
    } else {
      // No space has more than three bytes.
      if (byte >= 0xf0) return false;
      this.#missingBytes = byte < 0xc0 ? 0 : byte < 0xe0 ? 1 : 2;
      this.#codePoint = this.isComplete ? byte : byte & (0x3f >> this.#missingBytes);
    }
    this.hasOtherSpace = true;
    return !this.isComplete || String.fromCharCode(this.#codePoint).trim() === '';
  }
}
