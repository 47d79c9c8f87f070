import { isObject } from '../values/brands.js';
import type { Issue } from './issue.js';
import { printPath, printShortPath } from './path.js';
import { printable } from './preview.js';

const BRAND = /* @__PURE__ */ Symbol.for('structable.StructError');

// Calling `Error` captures a stack, which costs more than a whole walk.
function StacklessError(): void {
  // Only its prototype is wanted.
}
StacklessError.prototype = Error.prototype;

/** Where a record stands in its stream. Both count from 1; values that are no text have no line. */
export interface Position {
  readonly record: number;
  readonly line?: number;
}

/** Writes an issue as one line, `path: message`. */
function printIssue({ path, message }: Issue): string {
  return printable(path.length > 0 ? `${printShortPath(path)}: ${message}` : message);
}

/** Everything that was wrong with one input. It has a stack only if it was thrown. */
export class StructError extends (StacklessError as unknown as new () => Error) {
  override name = 'StructError';
  /** The walk stopped early, at `maxIssues` or another limit, so there may be more issues. */
  readonly truncated: boolean;
  /** What a callback threw, if one did. */
  declare cause?: unknown;
  /** From a stream: where the record stands. */
  declare position?: Position;
  /** From a stream: this error ended it early, so later records were not read. */
  declare fatal?: boolean;
  /** From a reader: the record's text, secrets and all. It is not enumerable. */
  declare readonly raw?: string;
  /** From `contracts`: the status of the reply, if one came. */
  declare status?: number;
  #issues: readonly Issue[] | (() => readonly Issue[]);
  #message: string | undefined;

  /** Takes the issues, or a function that makes them when they are first read. */
  constructor(
    issues: readonly Issue[] | (() => readonly Issue[]),
    options?: { readonly truncated?: boolean; readonly cause?: unknown },
  ) {
    super();
    this.#issues = issues;
    this.truncated = options?.truncated ?? false;
    if (options?.cause !== undefined) this.cause = options.cause;
  }

  /** The issues, in declared order. */
  get issues(): readonly Issue[] {
    if (typeof this.#issues === 'function') this.#issues = this.#issues();
    return this.#issues;
  }

  /** One `path: message` line an issue. */
  override get message(): string {
    return (this.#message ??= this.issues.map(printIssue).join('\n'));
  }

  override set message(message: string) {
    this.#message = message;
  }

  /** The messages by printed path, for a form. Those about the whole input are under `''`. */
  byPath(): Record<string, string[]> {
    // With no prototype, a path such as `constructor` is a key like any other.
    const messages = Object.create(null) as Record<string, string[]>;
    for (const { path, message } of this.issues) (messages[printPath(path)] ??= []).push(message);
    return { ...messages };
  }

  /** The error as plain JSON. */
  toJSON(): {
    name: string;
    message: string;
    issues: readonly Issue[];
    truncated: boolean;
    fatal?: boolean;
  } {
    return {
      name: this.name,
      message: this.message,
      issues: this.issues,
      truncated: this.truncated,
      ...(this.fatal && { fatal: true }),
    };
  }

  /** @internal */
  get [BRAND](): true {
    return true;
  }
}

/** Is this a `StructError`, of this or any other copy of the package? */
export function isStructError(value: unknown): value is StructError {
  try {
    return isObject(value) && BRAND in value;
  } catch {
    return false;
  }
}

/** Gives an error the stack of its caller, for throwing. */
export function withStack(error: StructError): StructError {
  const frames = (new Error().stack ?? '').replace(/^Error\n.*\n/, '');
  return Object.defineProperty(error, 'stack', {
    value: `${error.name}: ${error.message}\n${frames}`,
    writable: true,
    configurable: true,
  });
}
