import { peekRejectsTable } from './library.js';

/** The size of a chunk. */
export const CHUNK_BYTES = 2 ** 20;

/** The chunk of a file that starts at an offset. */
export async function chunkAt(file: File, offset: number): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(offset, offset + CHUNK_BYTES).arrayBuffer());
  } catch (cause) {
    throw new Error('The file cannot be read. If it has changed, choose it again.', { cause });
  }
}

/** The bytes of a file. `onProgress` is told how far the reading has come. */
export async function* chunksOf(
  file: File,
  onProgress?: (fraction: number) => void,
): AsyncGenerator<Uint8Array> {
  for (let offset = 0; offset < file.size; offset += CHUNK_BYTES) {
    onProgress?.(offset / file.size);
    yield await chunkAt(file, offset);
  }
}

/** Whether a file is a table of rejects, as the page or the command has written it. */
export async function isRejectsTable(file: File): Promise<boolean> {
  return (await peekRejectsTable(chunksOf(file))).table !== undefined;
}
