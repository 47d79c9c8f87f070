import { fstatSync, fsyncSync, ftruncateSync, readSync, writeSync } from 'node:fs';
import type { Publishable } from './publish.js';

const CHUNK_BYTES = 2 ** 20;

function copyRange(source: number, target: number, start: number, end: number): void {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let at = start; at < end;) {
    const length = readSync(source, buffer, 0, Math.min(CHUNK_BYTES, end - at), at);
    if (length === 0) throw new Error('its temporary file was truncated');
    at += writeSync(target, buffer, 0, length, at);
  }
}

/**
 * Copies one open file into another, which keeps its owner, permissions and hard links. The part
 * beyond the old length is written first, so a full disk is detected before any old byte changes.
 * It is synchronous, so that no signal handler can interrupt it.
 */
export function overwrite(source: number, target: number): Publishable {
  let earlierSize = 0;
  const undo = (): void => {
    ftruncateSync(target, earlierSize);
  };
  return {
    prepare() {
      earlierSize = fstatSync(target).size;
      const { size } = fstatSync(source);
      if (size <= earlierSize) return;
      process.on('exit', undo);
      copyRange(source, target, earlierSize, size);
      fsyncSync(target);
    },
    publish() {
      process.off('exit', undo);
      const { size } = fstatSync(source);
      copyRange(source, target, 0, Math.min(size, earlierSize));
      ftruncateSync(target, size);
      fsyncSync(target);
    },
  };
}
