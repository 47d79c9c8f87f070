import { messageOf, preview } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { isObject } from '../values/brands.js';

/** A web `ReadableStream`, as far as it is used here. */
interface WebStream<T> {
  getReader(): {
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
export class Breakdown extends Error {
  constructor(
    readonly problem: Problem,
    /** The text of the record that it cut short. */
    readonly raw?: string,
  ) {
    super();
  }
}

/** The problem that whatever ended a stream stands for. */
export function problemOf(thrown: unknown): Problem {
  return thrown instanceof Breakdown
    ? thrown.problem
    : new Problem('source', { text: 'the source failed', quote: messageOf(thrown) });
}

/** The breakdown of a source that is, or gives, the wrong sort of thing. */
export function wrongSource(expected: string, found: unknown, hint?: string): Breakdown {
  return new Breakdown(
    new Problem('source', { text: `expected ${expected}, got ${preview(found)}`, hint }),
  );
}

// Not every browser can iterate over a web stream.
async function* fromWebStream<T>(stream: WebStream<T>): AsyncGenerator<T> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      yield next.value as T;
    }
  } finally {
    // A stream that has failed rejects this with the error that is on its way out already.
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
}

/** Items as `for await` takes them. Leaving that loop closes their source. */
export function iterableOf<T>(items: Items<T>): Iterable<T> | AsyncIterable<T> {
  if (isObject(items) && (Symbol.asyncIterator in items || Symbol.iterator in items)) {
    return items as Iterable<T> | AsyncIterable<T>;
  }
  if (isObject(items) && 'getReader' in items) return fromWebStream(items as WebStream<T>);
  throw wrongSource('a stream or an iterable', items);
}

/** A Node stream that fails before it is read would end the process. Reading finds the error. */
export function holdErrors(source: unknown): void {
  if (isObject(source) && typeof source.on === 'function') {
    (source.on as (event: string, listener: () => void) => void)('error', () => undefined);
  }
}
