import { once } from 'node:events';
import { createGzip } from 'node:zlib';
import type { Output } from './output.js';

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
