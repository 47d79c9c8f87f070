import { once } from 'node:events';
import { createGunzip, createGzip, type Gunzip } from 'node:zlib';
import type { Output } from './output/output.js';

/** Compresses an output as one gzip member, since some readers stop after the first. */
export function gzipped(output: Output): Output {
  const gzip = createGzip();
  const compressed: Buffer[] = [];
  gzip.on('data', (chunk: Buffer) => compressed.push(chunk));
  const passOn = (): Promise<void> => output.write(Buffer.concat(compressed.splice(0)));
  return {
    draft: output.draft,
    async write(data) {
      await new Promise((resolve) => gzip.write(data, resolve));
      await passOn();
    },
    async end() {
      await once(gzip.end(), 'end');
      await passOn();
      await output.end?.();
    },
  };
}

/** The next chunk of an input, or `undefined` at its end. */
type NextChunk = () => Promise<Uint8Array | undefined>;

/** Writes chunks until the input ends or the decompressor stops, and returns what it has left. */
async function feed(
  gunzip: Gunzip,
  first: Uint8Array,
  next: NextChunk,
): Promise<Uint8Array | undefined> {
  for (let chunk: Uint8Array | undefined = first; chunk; chunk = await next()) {
    const before = gunzip.bytesWritten;
    await new Promise<void>((resolve) => {
      const done = (): void => {
        gunzip.off('close', done);
        resolve();
      };
      // The callback of `write` may never run once the stream has ended.
      gunzip.on('close', done).write(chunk, done);
    });
    const used = gunzip.bytesWritten - before;
    if (used < chunk.length) return chunk.subarray(used);
  }
  gunzip.end();
  return undefined;
}

/**
 * Decompresses every member of a gzip file. Node stops at zero bytes after a member, which is how
 * block devices pad one, and would ignore any members after them.
 */
export async function* gunzipped(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  const next: NextChunk = async () => (await iterator.next()).value as Uint8Array | undefined;
  for (let chunk = await next(); chunk;) {
    const start = chunk.findIndex((byte) => byte !== 0);
    if (start < 0) {
      chunk = await next();
      continue;
    }
    const gunzip = createGunzip();
    const rest = feed(gunzip, chunk.subarray(start), next);
    rest.catch((thrown: unknown) => gunzip.destroy(thrown as Error));
    yield* gunzip as AsyncIterable<Uint8Array>;
    chunk = await rest;
  }
}
