import type { Infer, Shape } from '../core/shape.js';
import { FAILED } from '../core/walk.js';
import { Problem } from '../errors/problem.js';
import { CR, isSpace, LF } from '../json/bytes.js';
import { unwrapped } from '../kinds/parts.js';
import { Reading, type Pending, type ReadOptions, type Splitter } from './reading.js';
import type { Results } from './results.js';
import { Breakdown, type Source } from './source.js';
import { rawText, Unfinished } from './unfinished.js';

const USE_ARRAY_READER = 'for a JSON array, use readJsonArray';

const USE_AT = 'for one object use parse, and for an array in it readJsonArray with at';
const ARRAY_FOR_OBJECT = /* @__PURE__ */ new Problem('type', {
  text: 'expected an object, got an array',
  hint: USE_ARRAY_READER,
});

function notNdjson(hint: string, raw: string): Breakdown {
  return new Breakdown(
    new Problem('syntax', { text: 'the source is not one JSON record a line', hint }),
    raw,
  );
}

/** Splits at line feeds, and only there: U+2028 may stand in a string. */
class Lines implements Splitter {
  line = 1;
  readonly #unfinished: Unfinished;
  #opensObject = false;

  constructor(readonly reading: Reading) {
    // A line's end is no part of its record.
    this.#unfinished = new Unfinished(reading.maxRecordBytes + 2);
  }

  get unread(): Uint8Array {
    return this.#unfinished.bytes;
  }

  take(chunk: Uint8Array = Uint8Array.of(LF)): void {
    const end = chunk.lastIndexOf(LF) + 1;
    let at = 0;
    if (end > 0 && this.#unfinished.length > 0) {
      at = chunk.indexOf(LF) + 1;
      this.#finish(chunk.subarray(0, at));
    }
    for (; at < end; this.line++) at = this.#readLine(chunk, at) + 1;
    this.#unfinished.add(chunk.subarray(end));
  }

  #finish(rest: Uint8Array): void {
    const unfinished = this.#unfinished;
    unfinished.add(rest);
    if (unfinished.length > unfinished.most) this.#refuseOverlong(unfinished.bytes);
    else this.#readLine(unfinished.bytes, 0);
    unfinished.length = 0;
    this.line++;
  }

  /** Gives the index of the line feed, which the scanner mostly finds on its way. */
  #readLine(bytes: Uint8Array, start: number): number {
    const { reading } = this;
    const { documents } = reading;
    const scanned = documents.scan(bytes, start);
    const isWhole = scanned !== FAILED && documents.cursor.peek() === LF;
    const lineFeed = isWhole ? documents.cursor.at : bytes.indexOf(LF, start);
    const end = lineFeed > start && bytes[lineFeed - 1] === CR ? lineFeed - 1 : lineFeed;
    if (end - start > reading.maxRecordBytes) {
      this.#refuseOverlong(bytes.subarray(start, end));
      return lineFeed;
    }
    const result =
      (isWhole ? documents.finish(scanned) : undefined) ??
      this.#readPlainly(bytes.subarray(start, end));
    if (result) reading.add(result, this.line, bytes, start, end);
    return lineFeed;
  }

  #readPlainly(line: Uint8Array): Pending | undefined {
    if (line.every(isSpace)) return undefined;
    const { reading } = this;
    const isTaken = reading.count < 2 && this.#refuseDocument(rawText(line));
    return isTaken ? undefined : reading.documents.readPlainly(line);
  }

  /**
   * One JSON document in place of NDJSON gets an Err that says so, not one for each of its lines.
   */
  #refuseDocument(raw: string): boolean {
    const { reading } = this;
    const text = raw.trim();
    if (reading.count === 1) {
      if (this.#opensObject && /^"[^"]*"\s*:/.test(text)) throw notNdjson(USE_AT, raw);
      return false;
    }
    this.#opensObject = text === '{';
    if (text === '[') throw notNdjson(USE_ARRAY_READER, raw);
    const wantsObjects = unwrapped(reading.documents.runner.node).kind.expected === 'an object';
    if (!wantsObjects || !/^\[\s*[{\]]/.test(text)) return false;
    if (!text.endsWith(']')) throw notNdjson(USE_ARRAY_READER, raw);
    // An array on one line may be just one bad record, so the stream goes on.
    reading.refuse(ARRAY_FOR_OBJECT, this.line, raw);
    return true;
  }

  #refuseOverlong(sample: Uint8Array): void {
    const opensArray =
      this.reading.count === 0 && rawText(sample, true).trimStart().startsWith('[');
    this.reading.addOverlong(
      this.line,
      sample,
      opensArray ? `raise maxRecordBytes, or ${USE_ARRAY_READER}` : undefined,
    );
  }
}

/** Reads one JSON record a line. A bad record is one Err, and never ends the stream. */
export function readNdjson<S extends Shape>(
  shape: S,
  source: Source,
  options?: ReadOptions,
): Results<Infer<S>> {
  const reading = new Reading('readNdjson', shape, options, false);
  return reading.results(source, new Lines(reading));
}
