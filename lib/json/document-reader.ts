import { Err, Ok } from 'neverthrow';
import { warm } from '../core/engine.js';
import { Plan } from '../core/plan.js';
import type { Outcome, Runner } from '../core/runner.js';
import { FAILED, type Walk } from '../core/walk.js';
import { Fault } from '../errors/fault.js';
import { Problem } from '../errors/problem.js';
import { StructError } from '../errors/struct-error.js';
import { isSpace } from './bytes.js';
import { Cursor } from './cursor.js';
import { readJson, withoutNumberText, type Parsed } from './read.js';
import { scannerOf, type Scanner } from './scanner.js';
import { textOf } from './text.js';

/** The error of a problem that is found before any walk. */
export function errorOf(problem: Problem, input?: unknown, cause?: unknown): StructError {
  return new StructError([new Fault(problem, input, false).toIssue()], { cause });
}

/**
 * Conforms JSON documents by one runner: straight from their bytes if it can, else by the plain
 * path.
 */
export class DocumentReader<R extends Outcome | Promise<Outcome>> {
  readonly cursor: Cursor;
  #walk: Walk;
  #scanner: Scanner | undefined;

  constructor(
    readonly runner: Runner,
    spansLines: boolean,
    /** Runs a walk: at once, or with the checks that wait. */
    readonly run: (input: unknown, walk: Walk) => R,
  ) {
    this.cursor = new Cursor(spansLines);
    this.#walk = runner.newWalk();
  }

  /** Chooses the engine for the next `uses` documents. */
  prepare(uses: number): void {
    const { node } = this.runner;
    this.#scanner = warm(node, uses)
      ? scannerOf(node, Plan.of('conform', true, node.needsScope))
      : undefined;
  }

  /** Reads the value that starts here, or gives `FAILED`. The cursor is left after it. */
  scan(bytes: Uint8Array, start: number): unknown {
    const walk = this.#walk;
    this.cursor.moveTo(bytes, start);
    walk.values = 1;
    walk.forCallback = undefined;
    try {
      const value = this.#scanner?.(this.cursor, walk) ?? FAILED;
      if (value !== FAILED) return value;
    } catch {
      // The stack is full, and the plain path will say so.
    }
    if (this.#scanner) this.#walk = this.runner.newWalk();
    return FAILED;
  }

  /** The result for what `scan` gave, or `undefined` if the plain path must word its issues. */
  finish(scanned: unknown): R | Outcome | undefined {
    if (!this.#walk.scope) return new Ok(scanned);
    const result = this.#conform({ value: scanned, hasNumberText: this.cursor.hasNumberText });
    return result instanceof Err ? undefined : result;
  }

  /** The plain path, which is the reference: text, then a tree, then the walk. */
  readPlainly(document: unknown): R | Outcome {
    const text = textOf(document);
    const parsed = text instanceof Problem ? text : readJson(text);
    if (parsed instanceof Problem) {
      return new Err(errorOf(parsed, parsed.code === 'type' ? document : undefined));
    }
    return this.#conform(parsed);
  }

  /** Reads a document whose end is known. */
  read(bytes: Uint8Array, start: number, end: number): R | Outcome {
    const scanned = this.scan(bytes, start);
    const isWhole =
      scanned !== FAILED &&
      (this.cursor.at === end ||
        (this.cursor.at < end && bytes.subarray(this.cursor.at, end).every(isSpace)));
    return (
      (isWhole ? this.finish(scanned) : undefined) ?? this.readPlainly(bytes.subarray(start, end))
    );
  }

  #conform({ value, hasNumberText }: Parsed): R {
    const walk = this.runner.newWalk();
    if (hasNumberText) walk.forCallback = withoutNumberText;
    return this.run(value, walk);
  }
}
