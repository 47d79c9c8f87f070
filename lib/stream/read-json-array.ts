import type { Path } from '../errors/issue.js';
import { printShortPath } from '../errors/path.js';
import { listSome, quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT } from '../json/bytes.js';
import { readJson } from '../json/read.js';
import { hintAt } from '../json/syntax-hint.js';
import { utf8Between } from '../json/text.js';
import type { Requirements } from '../model/options.js';
import type { Infer, Shape } from '../model/shape.js';
import { Feed, type Piece, type Resumable } from './feed.js';
import { JsonReading } from './json-reading.js';
import { READ_OPTIONS, type ReadOptions, type Splitter } from './reading.js';
import type { Results } from './results.js';
import { FatalError, type Source } from './source.js';

/** The options of `readJsonArray`. */
export interface ReadArrayOptions extends ReadOptions {
  /** The keys and indexes that lead to the array, if it is not the whole document. */
  readonly at?: Path | undefined;
}

const ARRAY_OPTIONS: Requirements = {
  ...READ_OPTIONS,
  at: [
    "a list of keys and indexes, such as ['features']",
    (at) =>
      Array.isArray(at) && at.every((step) => typeof step === 'string' || Number.isInteger(step)),
  ],
};

const USE_NDJSON = 'for one record a line, use readNdjson';

const NO_ITEM = /* @__PURE__ */ new Problem('syntax', {
  text: 'invalid JSON: an item is missing',
  hint: 'look for a stray comma',
});

/** So many of an object's keys are shown where `at` is not among them. */
const KEYS_TO_SHOW = 20;

function fatalError(code: 'syntax' | 'missing' | 'type', text: string, hint?: string): FatalError {
  return new FatalError(new Problem(code, { text, hint }));
}

/** Follows `at` into a document, hands on each item of the array there, and checks the rest. */
class ArrayItems implements Splitter {
  readonly #feed: Feed;
  readonly #work = this.#document();

  constructor(
    readonly reading: JsonReading,
    readonly at: Path,
  ) {
    this.#feed = new Feed(reading.maxRecordBytes);
  }

  get line(): number {
    return this.#feed.line;
  }

  get unread(): Uint8Array {
    return this.#feed.unfinished.bytes;
  }

  take(chunk: Uint8Array | undefined): void {
    this.reading.prepare(chunk);
    this.#feed.refill(chunk);
    this.#work.next();
  }

  *#document(): Resumable<void> {
    if ((yield* this.#feed.peek()) === undefined) {
      throw fatalError('syntax', 'the source is empty', 'an array with no records is []');
    }
    yield* this.#follow(0);
    if ((yield* this.#feed.peek()) !== undefined) {
      throw fatalError('syntax', 'there is more after the end of the JSON', USE_NDJSON);
    }
  }

  /** Reads the container that the first `depth` steps of `at` lead to. */
  *#follow(depth: number): Resumable<void> {
    const step = this.at[depth];
    const isObject = typeof step === 'string';
    const closer = isObject ? CLOSE_OBJECT : CLOSE_ARRAY;
    const place = depth === 0 ? 'the top' : printShortPath(this.at.slice(0, depth));
    if (!(yield* this.#feed.take(isObject ? OPEN_OBJECT : OPEN_ARRAY))) {
      const hint =
        hintAt(String.fromCharCode((yield* this.#feed.peek()) ?? 0), 0) ??
        (this.at.length > 0
          ? 'check the option at'
          : `${USE_NDJSON}; for an array inside an object, give at`);
      throw yield* this.#unexpected(
        fatalError('type', `expected ${isObject ? 'an object' : 'an array'} at ${place}`, hint),
      );
    }

    const seen: (string | number)[] = [];
    let isFound = false;
    for (let index = 0; !(yield* this.#feed.take(closer)); index++) {
      if (index > 0) yield* this.#demand(COMMA, `',' or '${String.fromCharCode(closer)}'`);
      if (step === undefined) {
        this.#conform(yield* this.#piece());
        continue;
      }
      const key = isObject ? yield* this.#key() : index;
      if (seen.length < KEYS_TO_SHOW) seen.push(key);
      if (key !== step) {
        this.#valueOf(yield* this.#piece());
        continue;
      }
      if (isFound) {
        throw fatalError(
          'syntax',
          `the key ${quoteKey(String(key))} comes twice at ${place}`,
          'only the first was read',
        );
      }
      isFound = true;
      yield* this.#follow(depth + 1);
    }
    if (step !== undefined && !isFound) {
      const keys = listSome(seen, (key) => quoteKey(String(key)), KEYS_TO_SHOW) || 'none';
      throw fatalError(
        'missing',
        `there is no ${quoteKey(String(step))} at ${place}`,
        `check the option at against the keys there: ${keys}`,
      );
    }
  }

  #conform({ bytes, start, end, line, isOverlong }: Piece): void {
    const { reading } = this;
    const { documents } = reading;
    if (isOverlong) reading.addOverlong(line, bytes.subarray(start, end));
    else if (start === end) reading.refuse(NO_ITEM, line, '');
    else {
      const result = documents.readQuickly(bytes, start, end);
      if (result) reading.addBytes(result, line, bytes, start, end);
      else reading.addUnscanned(utf8Between(bytes, start, end), line, bytes.subarray(start, end));
    }
  }

  /**
   * A value outside the records. One too long to hold is passed by its brackets and quotes alone.
   */
  #valueOf({ bytes, start, end, isOverlong }: Piece): unknown {
    if (isOverlong) return undefined;
    const text = utf8Between(bytes, start, end);
    if (text instanceof Problem) throw new FatalError(text);
    const parsed = readJson(text);
    if (parsed instanceof Problem) throw fatalError('syntax', 'invalid JSON outside the array');
    return parsed.value;
  }

  *#key(): Resumable<string> {
    const piece = yield* this.#piece();
    const key = piece.isOverlong ? '…' : this.#valueOf(piece);
    if (typeof key !== 'string') {
      throw fatalError('syntax', 'invalid JSON: expected a key in double quotes');
    }
    yield* this.#demand(COLON, "':'");
    return key;
  }

  *#piece(): Resumable<Piece> {
    yield* this.#feed.peek();
    const { line } = this;
    const piece = yield* this.#feed.value();
    if (!piece) throw new FatalError(cutOff().problem, undefined, line);
    return piece;
  }

  *#demand(byte: number, expected: string): Resumable<void> {
    if (!(yield* this.#feed.take(byte))) {
      throw yield* this.#unexpected(fatalError('syntax', `invalid JSON: expected ${expected}`));
    }
  }

  *#unexpected(otherwise: FatalError): Resumable<FatalError> {
    return (yield* this.#feed.peek()) === undefined ? cutOff() : otherwise;
  }
}

function cutOff(): FatalError {
  return fatalError(
    'syntax',
    'the JSON is cut off',
    'the source ends early, or a quote or bracket is never closed',
  );
}

/**
 * Reads the items of one JSON array, however large. A bad item is one Err, and the next is read.
 */
export function readJsonArray<S extends Shape>(
  shape: S,
  source: Source,
  options?: ReadArrayOptions,
): Results<Infer<S>> {
  const reading = new JsonReading('readJsonArray', shape, options, true, ARRAY_OPTIONS);
  return reading.results(source, new ArrayItems(reading, [...(options?.at ?? [])]));
}
