import { preview } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { dismissPromise, isObject } from '../values/brands.js';

/** A web `ReadableStream`, as far as it is used here. */
interface WebStream<T> {
  readonly locked?: boolean;
  getReader(): {
    readonly closed?: Promise<unknown>;
    read(): Promise<{ done: boolean; value?: T | undefined }>;
    cancel(): Promise<unknown>;
    releaseLock(): void;
  };
}

/** Values that come one after another: a Node or web stream, or a sync or async iterable. */
export type Items<T> = Iterable<T> | AsyncIterable<T> | WebStream<T>;

/** Text or bytes, whole or in chunks. */
export type Source = string | Uint8Array | Items<string | Uint8Array>;

/**
 * Ends a stream: damage that cannot be passed. It is thrown inside, and comes out as the last Err.
 */
export class FatalError extends Error {
  constructor(
    public problem: Problem,
    /** The text of the record that it cut short. */
    readonly raw?: string,
    /** Where that record starts. */
    readonly line?: number,
  ) {
    super();
  }
}

/** The fatal error of a source that is, or gives, the wrong sort of thing, which may be a secret. */
export function wrongSource(expected: string, found: unknown, hint?: string): FatalError {
  return new FatalError(
    new Problem('source', {
      text: `expected ${expected}, got ${isObject(found) || found === null ? preview(found) : `a value of type ${typeof found}`}`,
      hint,
    }),
  );
}

const READ_ALREADY = /* @__PURE__ */ new Problem('source', {
  text: 'the stream has already been read',
  hint: 'open it again',
});

/** What a source may have, of the ways to watch it and to close it. */
interface Closable {
  on?(event: 'error', listener: () => void): unknown;
  destroy?(): unknown;
  cancel?(): unknown;
  return?(): unknown;
}

/** Does something to a source that is done with, or whose faults will show when it is read. */
function quietly(action: () => unknown): void {
  try {
    dismissPromise(action());
  } catch {
    // Nobody is left to tell.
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
    // The only standard way to learn this: a body must not have been read from.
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

/** A hold on a source, by which it can be closed at any time: unread, or while a read waits. */
export class SourceReader<T> {
  isClosed = false;
  #closable: Closable;

  constructor(readonly items: Items<T>) {
    this.#closable = items as Closable;
    // A Node stream that fails before it is read would end the process.
    quietly(() => this.#closable.on?.('error', () => undefined));
  }

  /** The items as `for await` takes them. */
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

  /** Closes the source, and does not wait for that. */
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

/** The same generator, but ending it closes a source at once, also while a read waits. */
export function closing<T>(generator: AsyncGenerator<T>, close: () => void): AsyncGenerator<T> {
  for (const way of ['return', 'throw'] as const) {
    const end = generator[way].bind(generator);
    generator[way] = (value: unknown) => {
      close();
      return end(value);
    };
  }
  return generator;
}
