import { writeFileSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { Socket } from 'node:net';
import { printable } from '../../errors/preview.js';
import { cannot } from '../status.js';
import type { Publishable } from './publish.js';

/** Where records go. */
export interface Output {
  /** Resolves when the data has been accepted, which applies backpressure. */
  write(data: string | Uint8Array): Promise<void>;
  /** Writes whatever is still buffered. */
  end?(): Promise<void>;
  /** Present if the data only reaches its file when it is published. */
  readonly draft?: Publishable | undefined;
}

/** The reader of an output has closed it, as `head` does. */
export class ClosedPipe extends Error {}

/** Rethrows anything except a `ClosedPipe`. */
export function unlessClosedPipe(thrown: unknown): void {
  if (!(thrown instanceof ClosedPipe)) throw thrown;
}

function writeError(path: string, thrown: unknown): Error {
  const isClosed = (thrown as NodeJS.ErrnoException).code === 'EPIPE';
  return isClosed ? new ClosedPipe() : cannot('write', path, thrown);
}

function shown(data: string | Uint8Array): string {
  return (typeof data === 'string' ? data : Buffer.from(data).toString()).replace(
    /[^\n]+/g,
    printable,
  );
}

/** Writes to an open file. A synchronous copy into the system's cache is faster than another thread. */
export function fileOutput(fd: number, name: string): Output {
  return {
    write(data) {
      try {
        writeFileSync(fd, data);
        return Promise.resolve();
      } catch (thrown) {
        return Promise.reject(writeError(name, thrown));
      }
    },
  };
}

/** Standard output or standard error. Control characters in the data are not sent to a terminal. */
export function standardOutput(
  stream: NodeJS.WriteStream & { fd: number } = process.stdout,
): Output {
  const { fd } = stream;
  // For a file, Node's stream does not check that all bytes were written.
  if (!(stream instanceof Socket)) return fileOutput(fd, 'the output');
  // The callback of `write` gets the same error.
  stream.on('error', () => undefined);
  return {
    write: (data) =>
      new Promise((resolve, reject) => {
        stream.write(stream.isTTY ? shown(data) : data, (error) => {
          if (error) reject(writeError('the output', error));
          else resolve();
        });
      }),
  };
}

/** Writes straight to an open device or named pipe. */
export function directOutput(file: FileHandle, path: string): Output {
  return {
    async write(data) {
      await file.writeFile(data).catch((thrown: unknown) => {
        throw writeError(path, thrown);
      });
    },
  };
}
