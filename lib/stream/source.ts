import type { Hint } from '../errors/hint.js';
import { preview } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { dismissPromise, isObject } from '../values/brands.js';

/** The parts of a web `ReadableStream` that are used here. */
interface WebStream<T> {
  readonly locked?: boolean;
  getReader(): {
    readonly closed?: Promise<unknown>;
    read(): Promise<{ done: boolean; value?: T | undefined }>;
    cancel(): Promise<unknown>;
    releaseLock(): void;
  };
}

/** The parts of a Node stream of objects that are used here. */
interface ObjectStream<T> {
  readonly readableObjectMode?: boolean;
  readonly destroyed?: boolean;
  read(): T | null;
}

/** A sequence of values: a Node or web stream, or a sync or async iterable. */
export type Items<T> = Iterable<T> | AsyncIterable<T> | WebStream<T>;

/** The input of a reader: a string, a `Uint8Array`, or a stream or iterable of either. */
export type Source = string | Uint8Array | Items<string | Uint8Array>;

/** An unrecoverable error. It is thrown internally, and yielded as the stream's last Err. */
export class FatalError extends Error {
  constructor(
    public problem: Problem,
    /** The text of the interrupted record. */
    readonly raw?: string,
    /** Where that record starts. */
    readonly line?: number,
  ) {
    super();
  }
}

/**
 * The fatal error for a source or chunk of the wrong type. It does not show the value, which may be
 * a secret.
 */
export function wrongSource(expected: string, found: unknown, hint?: Hint): FatalError {
  return new FatalError(
    new Problem('source', {
      text: `expected ${expected}, got ${isObject(found) || found === null ? preview(found) : `a value of type ${typeof found}`}`,
      hint,
    }),
  );
}

/** The problem of a source that would look empty, because it has been read. */
export const READ_ALREADY = /* @__PURE__ */ new Problem('source', {
  text: 'the stream has already been read',
  hint: 'open it again',
});

/** The methods that a source may have for observing and closing it. */
interface Closable {
  on?(event: 'error', listener: () => void): unknown;
  destroy?(): unknown;
  cancel?(): unknown;
  return?(): unknown;
}

/**
 * Runs an action and ignores its errors: the source is finished, or will report them when it is
 * read.
 */
function quietly(action: () => unknown): void {
  try {
    dismissPromise(action());
  } catch {
    // There is no consumer to report this to.
  }
}

/** Has a web stream ended? This does not wait for data. */
async function hasEnded(stream: WebStream<unknown>): Promise<boolean> {
  const reader = stream.getReader();
  const { closed } = reader;
  // This rejects `closed`, unless that is settled already.
  reader.releaseLock();
  return (await closed?.then(() => true).catch(() => false)) ?? false;
}

/** Has a web stream been read or cancelled? It would then look like an empty one. */
async function isUsedUp(stream: WebStream<unknown>): Promise<boolean> {
  if (stream.locked) return true;
  if (!(await hasEnded(stream)) || typeof Response !== 'function') return false;
  try {
    // The only standard way to detect this: `Response` rejects a stream that has been read.
    new Response(stream as ReadableStream);
    return false;
  } catch {
    return true;
  }
}

/** Destroying a `node:http` request closes its socket, which the reply still needs. */
function detachServerSocket(source: unknown): void {
  const isRequest =
    isObject(source) && typeof source.method === 'string' && 'httpVersion' in source;
  // Node does the same when a `for await` loop over a request ends early.
  if (isRequest && !source.destroyed) Reflect.set(source, 'socket', null);
}

/** Wraps a source so that it can be closed at any time, including before or during a read. */
export class SourceReader<T> {
  isClosed = false;
  #closable: Closable;

  constructor(readonly items: Items<T>) {
    this.#closable = items as Closable;
    // A Node stream that fails before it is read would end the process.
    quietly(() => this.#closable.on?.('error', () => undefined));
  }

  /** The items as an iterable for `for await`. */
  open(): Iterable<T> | AsyncIterable<T> {
    const { items } = this;
    // A Node stream would just end again, as if it were empty.
    if (isObject(items) && items.readableEnded === true) throw new FatalError(READ_ALREADY);
    if (isObject(items) && 'getReader' in items) return this.#fromWebStream(items as WebStream<T>);
    if (isObject(items) && (Symbol.asyncIterator in items || Symbol.iterator in items)) {
      return items as Iterable<T>;
    }
    throw wrongSource(
      'a stream or an iterable',
      items,
      'for a Response pass its body, and for a Blob its stream()',
    );
  }

  /** The next item that a Node stream of objects has ready, or `null`. That is faster than awaiting it. */
  readBuffered(): T | null {
    const stream = this.items as unknown as ObjectStream<T>;
    return stream.readableObjectMode === true && !stream.destroyed ? stream.read() : null;
  }

  /** Makes ending `generator` close the source. */
  closedBy<Item>(generator: AsyncGenerator<Item>): AsyncGenerator<Item> {
    return closeOnReturn(generator, () => {
      this.close();
    });
  }

  /** Closes the source without waiting for it to finish closing. */
  close(): void {
    if (this.isClosed) return;
    const source = this.#closable;
    this.isClosed = true;
    quietly(() => {
      detachServerSocket(source);
      return source.destroy?.() ?? source.cancel?.() ?? source.return?.();
    });
  }

  // Not every browser can iterate over a web stream, and only its reader can cancel a waiting read.
  async *#fromWebStream(stream: WebStream<T>): AsyncGenerator<T> {
    if (await isUsedUp(stream)) throw new FatalError(READ_ALREADY);
    const reader = (this.#closable = stream.getReader());
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        yield next.value as T;
      }
    } finally {
      if (!this.isClosed) quietly(() => reader.cancel());
      reader.releaseLock();
    }
  }
}

/** Patches a generator so that ending it calls `close` at once, even during a pending read. */
export function closeOnReturn<T>(
  generator: AsyncGenerator<T>,
  close: () => void,
): AsyncGenerator<T> {
  for (const way of ['return', 'throw'] as const) {
    const end = generator[way].bind(generator);
    generator[way] = (value: unknown) => {
      close();
      return end(value);
    };
  }
  return generator;
}
