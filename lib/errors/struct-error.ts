import { isObject } from '../values/brands.js';
import type { Wording } from './hint.js';
import type { Issue, MessageStyle } from './issue.js';
import { printPath, printShortPath } from './path.js';
import { printable } from './preview.js';
import { redacted } from './redaction.js';

const BRAND = /* @__PURE__ */ Symbol.for('structable.StructError');

// Calling `Error` captures a stack, which costs more than a whole walk.
function StacklessError(): void {
  // Only its prototype is used.
}
StacklessError.prototype = Error.prototype;

/**
 * The position of a record in a stream. Both numbers start at 1. Input that is not text has no
 * line.
 */
export interface Position {
  readonly record: number;
  readonly line?: number;
}

/** Formats an issue as one line, `path: message`. */
export function printIssue({ path, message }: Issue): string {
  return printable(path.length > 0 ? `${printShortPath(path)}: ${message}` : message);
}

/** A validation error, with the issues of one input. It has a stack trace only if it was thrown. */
export class StructError extends (StacklessError as unknown as new () => Error) {
  override name = 'StructError';
  /**
   * Whether validation stopped early, at `maxIssues` or another limit, so there may be more issues.
   */
  readonly truncated: boolean;
  /** The exception that a callback threw, if any. */
  declare cause?: unknown;
  /** Set by streams: the position of the record. */
  declare position?: Position;
  /**
   * Set by streams: `true` if this error ended the stream early, so later records were not read.
   */
  declare fatal?: boolean;
  /** Set by readers: the record's original text, including any secrets. It is not enumerable. */
  declare readonly raw?: string;
  /** Set by `contracts`: the HTTP status, if there was a response. */
  declare status?: number;
  readonly #source: readonly Issue[] | ((style?: MessageStyle) => readonly Issue[]);
  #issues: readonly Issue[] | undefined;
  #message: string | undefined;

  /** Takes the issues, or a function that creates them when they are first read. */
  constructor(
    issues: readonly Issue[] | (() => readonly Issue[]),
    options?: { readonly truncated?: boolean; readonly cause?: unknown },
  ) {
    super();
    this.#source = issues;
    this.truncated = options?.truncated ?? false;
    if (options?.cause !== undefined) this.cause = options.cause;
  }

  /** The issues, in declared order. */
  get issues(): readonly Issue[] {
    return (this.#issues ??= this.issuesIn());
  }

  /** @internal The issues, with their messages written anew in a style. */
  issuesIn(style?: MessageStyle): readonly Issue[] {
    const source = this.#source;
    return typeof source === 'function' ? source(style) : source;
  }

  /** One `path: message` line per issue. */
  override get message(): string {
    return (this.#message ??= this.issues.map(printIssue).join('\n'));
  }

  override set message(message: string) {
    this.#message = message;
  }

  /**
   * Groups the messages by path, as field errors for a form. Messages about the whole input are
   * under `''`. They leave out the text of any exception, so they can be sent to a client.
   */
  byPath(): Record<string, string[]> {
    // With no prototype, a path such as `constructor` is a key like any other.
    const messages = Object.create(null) as Record<string, string[]>;
    for (const { path, message } of this.issues.map(redacted)) {
      (messages[printPath(path)] ??= []).push(message);
    }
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

/** Type guard for `StructError`. Unlike `instanceof`, it works across copies of the package. */
export function isStructError(value: unknown): value is StructError {
  try {
    return isObject(value) && BRAND in value;
  } catch {
    return false;
  }
}

/** Adds the caller's stack trace to an error that is about to be thrown. */
export function withStack(error: StructError): StructError {
  const frames = (new Error().stack ?? '').replace(/^Error\n.*\n/, '');
  return Object.defineProperty(error, 'stack', {
    value: `${error.name}: ${error.message}\n${frames}`,
    writable: true,
    configurable: true,
  });
}

/** The lines of an error's message, with its hints in an audience's words. */
export function messageLines(error: StructError, wording?: Wording): string[] {
  return error.issuesIn({ wording }).map(printIssue);
}
