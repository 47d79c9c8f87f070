import { hintOf, option, reader, type Hint } from '../../errors/hint.js';
import type { Path } from '../../errors/issue.js';
import { printShortPath } from '../../errors/path.js';
import { listSome, quoteKey } from '../../errors/preview.js';
import { Problem } from '../../errors/problem.js';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_ARRAY,
  OPEN_OBJECT,
} from '../../json/bytes.js';
import { hintAt } from '../../json/parser.js';
import { readJson } from '../../json/read.js';
import { utf8Between } from '../../json/text.js';
import type { PipelineOptions } from '../../model/settings.js';
import type { Infer, Shape } from '../../model/shape.js';
import type { OptionSpecs } from '../option-specs.js';
import type { Pipeline } from '../pipeline.js';
import { READ_OPTIONS, type ReadOptions } from '../read-session.js';
import { FatalError, type Source } from '../source.js';
import type { ValueBytes, Resumable } from './chunk-cursor.js';
import {
  cutOff,
  CursorSplitter,
  JsonSession,
  lineOf,
  USE_SEQUENCE_READER,
} from './json-session.js';
import { ValueEnd } from './value-end.js';

/** The options of `readJsonArray`. */
export interface ReadArrayOptions extends ReadOptions {
  /** The path (keys and indexes) to an array nested in the document, such as `['features']`. */
  readonly at?: Path | undefined;
}

/** Declares `ReadArrayOptions`. */
export const ARRAY_OPTIONS: OptionSpecs<Omit<ReadArrayOptions, keyof PipelineOptions>> = {
  ...READ_OPTIONS,
  at: {
    must: [
      "a list of keys and indexes, such as ['features']",
      (at) =>
        Array.isArray(at) && at.every((step) => typeof step === 'string' || Number.isInteger(step)),
    ],
    argument: 'PATH',
    help: 'Path to the array of records in a JSON document, such as features or data.pages[0].rows',
  },
};

const USE_OTHER_READERS = hintOf`for one record per line, use ${reader('readNdjson')}; ${USE_SEQUENCE_READER}`;

const NO_ITEM = /* @__PURE__ */ new Problem('syntax', {
  text: 'invalid JSON: an item is missing',
  hint: 'look for a stray comma',
});

/** How many of an object's keys are listed when the key in `at` is not found. */
const KEYS_TO_SHOW = 20;

function fatalError(code: 'syntax' | 'missing' | 'type', text: string, hint?: Hint): FatalError {
  return new FatalError(new Problem(code, { text, hint }));
}

/**
 * Follows `at` into a document, emits each item of that array, and checks the syntax of the rest.
 */
class ArrayItems extends CursorSplitter {
  constructor(
    session: JsonSession,
    readonly at: Path,
  ) {
    super(session);
  }

  protected *split(): Resumable<void> {
    if ((yield* this.input.peek()) === undefined) {
      throw fatalError('syntax', 'the source is empty', 'an array with no records is []');
    }
    yield* this.#follow(0);
    if ((yield* this.input.peek()) !== undefined) {
      throw fatalError(
        'syntax',
        'there is more text after the end of the JSON',
        hintOf`${USE_OTHER_READERS}; both read an array as one record, whose shape is a list`,
      );
    }
  }

  /** Reads the container that the first `depth` steps of `at` lead to. */
  *#follow(depth: number): Resumable<void> {
    const step = this.at[depth];
    const isObject = typeof step === 'string';
    const closer = isObject ? CLOSE_OBJECT : CLOSE_ARRAY;
    const place = depth === 0 ? 'the top' : printShortPath(this.at.slice(0, depth));
    if (!(yield* this.input.take(isObject ? OPEN_OBJECT : OPEN_ARRAY))) {
      const hint =
        hintAt(String.fromCharCode((yield* this.input.peek()) ?? 0), 0) ??
        (this.at.length > 0
          ? hintOf`check ${option('at')}`
          : hintOf`${USE_OTHER_READERS}; for an array inside an object, use ${option('at')}`);
      throw yield* this.#unexpected(
        fatalError('type', `expected ${isObject ? 'an object' : 'an array'} at ${place}`, hint),
      );
    }

    const seen: (string | number)[] = [];
    let isFound = false;
    for (let index = 0; !(yield* this.input.take(closer)); index++) {
      if (index > 0) yield* this.#demand(COMMA, `',' or '${String.fromCharCode(closer)}'`);
      if (step === undefined) {
        yield* this.#items();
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
          `the key ${quoteKey(String(key))} appears twice at ${place}`,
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
        hintOf`check ${option('at')} against the keys there: ${keys}`,
      );
    }
  }

  /** Reads one item, and any that follow it in the same chunk. */
  *#items(): Resumable<void> {
    const { input, session } = this;
    do {
      if (session.isFull) yield;
      if (input.peekInChunk() === undefined) yield* input.peek();
      if (session.addInPlace(input)) continue;
      const piece = yield* this.#piece();
      if (piece.bytes.length === 0) session.refuse(NO_ITEM, piece.origin.line, '');
      else session.addPiece(piece);
    } while (input.takeInChunk(COMMA));
  }

  /**
   * Parses a value outside the array. An oversized value is skipped by matching only its brackets
   * and quotes.
   */
  #valueOf({ bytes, origin, isOverlong }: ValueBytes): unknown {
    if (isOverlong) return undefined;
    const text = utf8Between(bytes, 0, bytes.length);
    if (text instanceof Problem) throw new FatalError(text);
    const parsed = readJson(text, { ...origin, where: ' outside the array' });
    if (!(parsed instanceof Problem)) return parsed.value;
    throw new FatalError(parsed, undefined, lineOf(parsed));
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

  *#piece(): Resumable<ValueBytes> {
    yield* this.input.peek();
    const piece = yield* this.input.piece(new ValueEnd());
    if (piece.reachesEnd) throw cutOff(piece);
    return piece;
  }

  *#demand(byte: number, expected: string): Resumable<void> {
    if (!(yield* this.input.take(byte))) {
      throw yield* this.#unexpected(fatalError('syntax', `invalid JSON: expected ${expected}`));
    }
  }

  *#unexpected(otherwise: FatalError): Resumable<FatalError> {
    return (yield* this.input.peek()) === undefined ? cutOff() : otherwise;
  }
}

/**
 * Streams and validates the items of a JSON array of any size, and yields one `Result` per item. An
 * invalid item yields an Err, and reading continues.
 */
export function readJsonArray<S extends Shape>(
  shape: S,
  source: Source,
  options?: ReadArrayOptions,
): Pipeline<Infer<S>> {
  const session = new JsonSession('readJsonArray', shape, options, true, ARRAY_OPTIONS);
  return session.pipelineOfText(source, new ArrayItems(session, [...(options?.at ?? [])]));
}
