import { HOT } from '../../engine/codegen.js';
import { Runner, type MaybePending } from '../../engine/runner.js';
import { hintOf, optionAs, reader } from '../../errors/hint.js';
import { Problem } from '../../errors/problem.js';
import { unwrapped } from '../../fields/parts.js';
import { nodeOf } from '../../interpreter/node.js';
import { DocumentReader } from '../../json/document-reader.js';
import type { Origin } from '../../json/parser.js';
import { readJson } from '../../json/read.js';
import { utf8Between } from '../../json/text.js';
import { settingsOf } from '../../model/settings.js';
import type { Shape } from '../../model/shape.js';
import { requirementsOf, type OptionSpecs } from '../option-specs.js';
import { RAISE_LIMIT, READ_OPTIONS, ReadSession, type Splitter } from '../read-session.js';
import { FatalError } from '../source.js';
import { rawText } from '../text/record-buffer.js';
import { ChunkCursor, type ValueBytes, type Resumable } from './chunk-cursor.js';

/** The hint for an array where separate records were expected. */
export const USE_ARRAY_READER = hintOf`for a JSON array, use ${reader('readJsonArray')}`;

/** The hint for records that are inside a document. */
export const USE_AT = hintOf`use ${optionAs('readJsonArray with at', 'at')}`;

/** By the first character of a value that is too long to be a record. */
const OVERLONG_HINTS = /* @__PURE__ */ new Map([
  ['[', USE_ARRAY_READER],
  ['{', hintOf`if it contains the records, ${USE_AT}`],
]);

/** The hint for concatenated values in a layout that the current reader does not accept. */
export const USE_SEQUENCE_READER = hintOf`for values that follow each other, use ${reader('readJsonSequence')}`;

const ARRAY_FOR_OBJECT = /* @__PURE__ */ new Problem('type', {
  text: 'expected an object, got an array',
  hint: USE_ARRAY_READER,
});

const CUT_OFF = /* @__PURE__ */ new Problem('syntax', {
  text: 'the JSON is cut off',
  hint: 'the source ends early, or a quote or bracket is never closed',
});

/** The error for a source that ends too soon, perhaps inside a value. */
export function cutOff(piece?: ValueBytes): FatalError {
  return new FatalError(
    CUT_OFF,
    piece && rawText(piece.bytes, piece.isOverlong),
    piece?.origin.line,
  );
}

/** The line of the file that has a syntax error. */
export function lineOf({ details }: Problem): number {
  return details.params?.line as number;
}

/** A pass over a source whose records are JSON. */
export class JsonSession extends ReadSession {
  readonly documents: DocumentReader<MaybePending>;

  constructor(
    where: string,
    shape: Shape,
    options: unknown,
    spansLines: boolean,
    specs: OptionSpecs = READ_OPTIONS,
  ) {
    const node = nodeOf(shape, where);
    super(settingsOf(where, options, node.settings, requirementsOf(specs)), node);
    const runner = new Runner(this.node, 'conform', this.settings);
    this.documents = new DocumentReader(runner, spansLines, (input, walk) =>
      runner.runSync(input, walk),
    );
  }

  /** Runs `split`, which emits the records of this chunk. */
  *readChunk(chunk: Uint8Array | undefined, split: Iterable<void>): Resumable<void> {
    // A full chunk justifies generating code.
    if (chunk) this.documents.prepare(Math.min(HOT, chunk.length >> 6));
    try {
      yield* split;
    } finally {
      this.documents.cursor.release();
    }
  }

  /** Adds the record at the cursor's position, if the scanner can read it within the chunk. */
  addInPlace(input: ChunkCursor): boolean {
    const { documents } = this;
    const { chunk, at: start, line } = input;
    const scanned = documents.scan(chunk, start);
    const { at: end, lineFeeds } = documents.cursor;
    if (scanned === undefined || end - start > this.maxRecordBytes) return false;
    input.passValue(end, lineFeeds);
    this.addBytes(documents.finish(scanned), line, chunk, start, end);
    return true;
  }

  /** Adds a record that `addInPlace` could not read. */
  addPiece({ bytes, origin, isOverlong, isJoined }: ValueBytes): void {
    const { length } = bytes;
    const result = isJoined && !isOverlong ? this.documents.readQuickly(bytes) : undefined;
    if (result) this.addBytes(result, origin.line, bytes, 0, length);
    else if (isOverlong) this.addOverlong(origin.line, bytes);
    else this.addUnscanned(utf8Between(bytes, 0, length), origin, bytes);
  }

  /** Adds a record that the scanner has not read, given its text and its bytes. */
  addUnscanned(
    text: string | Problem,
    origin: Origin,
    bytes: Uint8Array,
    explain?: (syntax: Problem, text: string) => Problem,
  ): void {
    if (text instanceof Problem) {
      this.refuse(text, origin.line, rawText(bytes));
      return;
    }
    const parsed = readJson(text, origin);
    if (parsed instanceof Problem) {
      this.refuse(explain?.(parsed, text) ?? parsed, lineOf(parsed), text);
    } else this.addBytes(this.documents.conform(parsed), origin.line, bytes, 0, bytes.length);
  }

  /**
   * Rejects an oversized top-level value. If it is the first, it may contain all the records.
   */
  addOverlongValue(line: number, sample: Uint8Array): void {
    const start = this.count === 0 ? rawText(sample, true).trimStart() : '';
    const other = OVERLONG_HINTS.get(start.charAt(0));
    this.addOverlong(line, sample, other && hintOf`${RAISE_LIMIT}, or ${other}`);
  }
}

/** A pass over records that are not in an array. If the first is one, it may hold them all. */
export class SequenceSession extends JsonSession {
  override addBytes(
    result: MaybePending,
    line: number,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): void {
    const text =
      this.count === 0 && this.#isWrongType(result) ? rawText(bytes.subarray(start, end)) : '';
    if (text !== '' && /^\s*\[\s*[{\]]/.test(text)) this.refuse(ARRAY_FOR_OBJECT, line, text);
    else super.addBytes(result, line, bytes, start, end);
  }

  /** Only the result can tell, because a `dict` reads `[]`, and a hook may read any array. */
  #isWrongType(result: MaybePending): boolean {
    if (typeof result === 'function' || result.isOk()) return false;
    const [issue] = result.error.issues;
    return (
      !!unwrapped(this.node).kind.takesRecords && issue?.code === 'type' && issue.path.length === 0
    );
  }
}

/** A splitter written as a generator, which pauses between chunks and when the batch is full. */
export abstract class CursorSplitter implements Splitter {
  protected readonly input: ChunkCursor;
  readonly #work = this.split();

  constructor(readonly session: JsonSession) {
    this.input = new ChunkCursor(session.maxRecordBytes);
  }

  get line(): number {
    return this.input.line;
  }

  get unread(): string {
    return this.session.unreadText(this.input.unfinished.bytes);
  }

  take(chunk: Uint8Array | undefined): Resumable<void> {
    this.input.refill(chunk);
    return this.session.readChunk(chunk, this.#resume());
  }

  *#resume(): Resumable<void> {
    while (!this.#work.next().done && this.session.isFull) yield;
  }

  /** Reads the whole source from the cursor. */
  protected abstract split(): Resumable<void>;
}
