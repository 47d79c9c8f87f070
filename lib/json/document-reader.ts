import { Err, Ok } from 'neverthrow';
import { warm } from '../engine/codegen.js';
import { CachingPlan } from '../engine/plan.js';
import type { Outcome, Runner } from '../engine/runner.js';
import { Fault } from '../errors/fault.js';
import { Problem } from '../errors/problem.js';
import { StructError } from '../errors/struct-error.js';
import { FAILED, type Walk } from '../interpreter/walk.js';
import { isSpace } from './bytes.js';
import { Cursor } from './cursor.js';
import { readJson, withoutNumberText, type Parsed } from './read.js';
import { scannerOf, type Scanner } from './scanner.js';

/** The error of a problem that is found before any walk. */
export function errorOf(problem: Problem, cause?: unknown): StructError {
  return new StructError([new Fault(problem, undefined, false).toIssue()], { cause });
}

/**
 * Conforms JSON documents by one runner: straight from their bytes if it can, else by the plain
 * path.
 */
export class DocumentReader<R extends Outcome | Promise<Outcome>> {
  readonly cursor: Cursor;
  #walk: Walk;
  #scanner: Scanner | undefined;
  /** The scanner gives input, not rich values. */
  #scansInput = false;

  constructor(
    readonly runner: Runner,
    spansLines: boolean,
    /** Conforms an input, with or without async validation, on a given walk if there is one. */
    readonly run: (input: unknown, walk?: Walk) => R,
  ) {
    this.cursor = new Cursor(spansLines);
    this.#walk = runner.newWalk();
  }

  /** Chooses the engine for the next `uses` documents. */
  prepare(uses: number): void {
    const { node, settings } = this.runner;
    const isHot = warm(node, uses);
    // A user's code must run once and in declared order, while keys come in any order and a scanner
    // may give up.
    this.#scansInput = isHot && node.callsBack;
    // Such a scanner lets a defaulted key be absent, which with no defaults is an issue to report.
    const applies = isHot && (settings.defaults || !this.#scansInput);
    this.#scanner = applies
      ? scannerOf(node, CachingPlan.of('conform', true, this.#scansInput))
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

  /** The result for what `scan` gave. */
  finish(scanned: unknown): R | Outcome {
    if (!this.#scansInput) return new Ok(scanned);
    return this.#conform({ value: scanned, hasNumberText: this.cursor.hasNumberText });
  }

  /** The plain path, which is the reference: text, then a tree, then the walk. */
  readPlainly(text: string | Problem): R | Outcome {
    const parsed = text instanceof Problem ? text : readJson(text);
    return parsed instanceof Problem ? new Err(errorOf(parsed)) : this.#conform(parsed);
  }

  /** Reads a document whose end is known, or gives `undefined` if it needs the plain path. */
  readQuickly(bytes: Uint8Array, start: number, end: number): R | Outcome | undefined {
    const scanned = this.scan(bytes, start);
    const { at } = this.cursor;
    const isWhole =
      scanned !== FAILED && (at === end || (at < end && bytes.subarray(at, end).every(isSpace)));
    return isWhole ? this.finish(scanned) : undefined;
  }

  #conform({ value, hasNumberText }: Parsed): R {
    if (!hasNumberText) return this.run(value);
    const walk = this.runner.newWalk();
    walk.forCallback = withoutNumberText;
    return this.run(value, walk);
  }
}
