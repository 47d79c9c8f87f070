// Finds where rows end, which csv-parse cannot tell without holding a row of any length, and
// cannot go on telling after a damaged one.
import { Problem } from '../errors/problem.js';
import { CR, LF, QUOTE, SPACE, TAB } from '../json/bytes.js';
import { utf8Between } from '../json/text.js';
import { overlong } from '../stream/reading.js';
import { rawText, Unfinished } from '../stream/unfinished.js';

/** The text of one row, without its line end. */
export interface Row {
  readonly line: number;
  readonly text: string;
  /** Why it cannot be read. */
  readonly flaw: Problem | undefined;
  /** A quote stands inside a cell that has none around it, as in `5" disk`. */
  readonly hasStrayQuote: boolean;
}

// Where in a cell the next byte stands.
const AT_START = 0;
const IN_PLAIN = 1;
const IN_QUOTES = 2;
const AFTER_QUOTE = 3;
const AFTER_QUOTE_AND_SPACE = 4;

function badQuote(openedOn: number, fate: string): Problem {
  return new Problem('syntax', {
    text: `a quote that opens on line ${openedOn} ${fate}`,
    hint: 'close it at the end of its cell, and write a quote inside it twice',
  });
}

/** In a run of bytes with no quote, space or line end, only the last affects the place in a cell. */
function lastOfRun(chunk: Uint8Array, start: number): number {
  let at = start;
  while (at < chunk.length && (chunk[at] as number) > QUOTE) at++;
  return at > start ? at - 1 : at;
}

/** Cuts chunks into rows at each LF, CR or CRLF that is not in quotes. */
export class Rows {
  /** The line on which the present row starts. */
  line = 1;
  readonly unfinished: Unfinished;
  readonly #delimiter: number;
  #place = AT_START;
  #lastByte: number | undefined;
  #presentLine = 1;
  #openedOn = 1;
  #flaw: Problem | undefined;
  #hasStrayQuote = false;

  constructor(delimiter: string, maxRowBytes: number) {
    this.#delimiter = delimiter.charCodeAt(0);
    this.unfinished = new Unfinished(maxRowBytes);
  }

  /** Has an open quote taken in the lines after its own? Asked at the end, those are lost. */
  get hasSwallowedLines(): boolean {
    const endsLine = this.#lastByte === LF || this.#lastByte === CR;
    return this.#place === IN_QUOTES && this.#presentLine - Number(endsLine) > this.#openedOn;
  }

  /** The rows that end in this chunk, or with the source if it is `undefined`. */
  take(chunk: Uint8Array | undefined): Row[] {
    if (!chunk) return this.#end();
    const rows: Row[] = [];
    let start = 0;
    for (
      let at = this.#toLineEnd(chunk, 0);
      at < chunk.length;
      at = this.#toLineEnd(chunk, at + 1)
    ) {
      const endsCrlf = chunk[at] === LF && (at > 0 ? chunk[at - 1] : this.#lastByte) === CR;
      if (!endsCrlf) this.#presentLine++;
      if (this.#place === IN_QUOTES) continue;
      if (!endsCrlf) rows.push(this.#finish(chunk, start, at));
      start = at + 1;
    }
    this.unfinished.add(chunk.subarray(start));
    this.#lastByte = chunk.at(-1) ?? this.#lastByte;
    return rows;
  }

  #end(): Row[] {
    if (this.#place === IN_QUOTES) this.#flaw = badQuote(this.#openedOn, 'is never closed');
    return this.unfinished.length > 0 ? [this.#finish(new Uint8Array(), 0, 0)] : [];
  }

  /** Follows the quotes up to the next CR or LF, and gives its index. */
  #toLineEnd(chunk: Uint8Array, start: number): number {
    const delimiter = this.#delimiter;
    let place = this.#place;
    let at = start;
    for (; at < chunk.length; at++) {
      if (place < AFTER_QUOTE) at = lastOfRun(chunk, at);
      const byte = chunk[at];
      if (byte === LF || byte === CR) break;
      if (place === IN_QUOTES) place = byte === QUOTE ? AFTER_QUOTE : IN_QUOTES;
      else if (byte === delimiter) place = AT_START;
      else if (place !== IN_PLAIN) place = this.#placeAfter(byte, place);
      else if (byte === QUOTE) this.#hasStrayQuote = true;
    }
    this.#place = place;
    return at;
  }

  /** Takes a byte at a cell's start, or after its closing quote. Spaces may stand there. */
  #placeAfter(byte: number | undefined, place: number): number {
    if (byte === SPACE || byte === TAB) return place === AT_START ? place : AFTER_QUOTE_AND_SPACE;
    if (place === AT_START) {
      if (byte !== QUOTE) return IN_PLAIN;
      this.#openedOn = this.#presentLine;
      return IN_QUOTES;
    }
    if (place === AFTER_QUOTE && byte === QUOTE) return IN_QUOTES;
    this.#flaw ??= badQuote(this.#openedOn, `closes inside a cell on line ${this.#presentLine}`);
    return IN_PLAIN;
  }

  #finish(chunk: Uint8Array, start: number, end: number): Row {
    const { unfinished } = this;
    let row: Row;
    if (unfinished.length === 0) row = this.#rowOf(chunk, start, end, end - start);
    else {
      unfinished.add(chunk.subarray(start, end));
      row = this.#rowOf(unfinished.bytes, 0, unfinished.bytes.length, unfinished.length);
    }
    unfinished.length = 0;
    this.line = this.#presentLine;
    this.#place = AT_START;
    this.#flaw = undefined;
    this.#hasStrayQuote = false;
    return row;
  }

  #rowOf(bytes: Uint8Array, start: number, end: number, length: number): Row {
    const { most } = this.unfinished;
    const text = length > most ? overlong(most) : utf8Between(bytes, start, end);
    const isText = typeof text === 'string';
    return {
      line: this.line,
      text: isText ? text : rawText(bytes.subarray(start, end), length > most),
      flaw: this.#flaw ?? (isText ? undefined : text),
      hasStrayQuote: this.#hasStrayQuote,
    };
  }
}
