import { Err, Ok } from 'neverthrow';
import { warm } from '../engine/codegen.js';
import type { Outcome, MaybePending, Runner } from '../engine/runner.js';
import { errorOf } from '../errors/fault.js';
import { Problem } from '../errors/problem.js';
import type { Walk } from '../interpreter/walk.js';
import { readJson, withoutNumberText, type Parsed } from './read.js';
import { sharedCursor } from './scan/cursor.js';
import type { Scanner } from './scan/part.js';
import { scannerOf } from './scan/scanners.js';
import { startsContainer } from './scan/values.js';

/** Conforms JSON documents with one runner: straight from bytes if it can, else by the plain path. */
export class DocumentReader<R extends MaybePending> {
  readonly cursor = sharedCursor();
  #walk: Walk;
  #isHot = false;
  #scanner: Scanner | undefined;

  constructor(
    readonly runner: Runner,
    /** In NDJSON a line feed is not whitespace, but the end of the record. */
    readonly spansLines: boolean,
    /** Conforms an input, with or without async validation, on a given walk if there is one. */
    readonly run: (input: unknown, walk?: Walk) => R,
  ) {
    this.#walk = runner.newWalk();
  }

  /** Chooses the engine for the next `uses` documents. */
  prepare(uses: number): void {
    const isHot = warm(this.runner.node, uses);
    if (isHot !== this.#isHot) this.#scanner = isHot ? this.#chooseScanner() : undefined;
    this.#isHot = isHot;
  }

  /** Reads the value that starts here and leaves the cursor after it, or gives up with `undefined`. */
  scan(bytes: Uint8Array, start: number): unknown {
    const { cursor } = this;
    const scanner = this.#scanner;
    if (!scanner) return undefined;
    try {
      cursor.begin(bytes, this.spansLines);
      this.#walk.values = 1;
      this.#walk.discarded = 0;
      const at = cursor.skipSpaces(start);
      // A number might continue in the next chunk.
      if (!startsContainer(cursor.bytes[at])) return undefined;
      const value = scanner.scan(cursor, at, this.#walk);
      if (value !== undefined) return value;
    } catch {
      // The stack or the memory is exhausted. The plain path will either report that or succeed.
    }
    this.#walk = this.runner.newWalk();
    return undefined;
  }

  /** The result for what `scan` has just returned. */
  finish(scanned: unknown): R | Outcome {
    if (this.#scanner?.product === 'rich') return new Ok(scanned);
    return this.conform({ value: scanned, hasNumberText: this.cursor.hasNumberText });
  }

  /** Reads bytes that are one whole document, or returns `undefined` if they need the plain path. */
  readQuickly(bytes: Uint8Array): R | Outcome | undefined {
    const { cursor } = this;
    const scanned = this.scan(bytes, 0);
    const isWhole = scanned !== undefined && cursor.skipSpaces(cursor.at) + 1 === cursor.deadEnd;
    cursor.release();
    return isWhole ? this.finish(scanned) : undefined;
  }

  /** The plain path, which is the reference: text, then a tree, then the walk. */
  readPlainly(text: string | Problem): R | Outcome {
    const parsed = text instanceof Problem ? text : readJson(text);
    return parsed instanceof Problem
      ? new Err(errorOf(parsed, this.runner.settings))
      : this.conform(parsed);
  }

  /** Conforms a parsed document. */
  conform({ value, hasNumberText }: Parsed): R {
    if (!hasNumberText) return this.run(value);
    const walk = this.runner.newWalk();
    walk.forCallback = withoutNumberText;
    return this.run(value, walk);
  }

  #chooseScanner(): Scanner | undefined {
    const { node, settings } = this.runner;
    const scanner = scannerOf(node, settings);
    // A scanner of input lets a defaulted key be absent, which without defaults is an issue.
    return scanner.product === 'input' && !settings.defaults ? undefined : scanner;
  }
}
