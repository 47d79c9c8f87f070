import { fdatasync } from 'node:fs';
import { promisify } from 'node:util';
import { fileOutput, type Output } from './output.js';
import { cannot } from './status.js';

/** How many bytes are written between syncs. */
const SYNCED_AT_ONCE = 2 ** 23;

/** Writes to a regular file and syncs it in the background, so that the final sync is short. */
export function syncingOutput(fd: number, name: string): Output {
  const file = fileOutput(fd, name);
  let unsynced = 0;
  let syncing: Promise<void> | undefined;
  // The system reports such a failure only once, so it must be kept.
  let failure: unknown;
  const sync = async (): Promise<void> => {
    unsynced = 0;
    await promisify(fdatasync)(fd).catch((thrown: unknown) => (failure ??= thrown));
    syncing = undefined;
  };
  return {
    async write(data) {
      await file.write(data);
      if ((unsynced += data.length) >= SYNCED_AT_ONCE) syncing ??= sync();
    },
    async end() {
      await syncing;
      if (failure) throw cannot('write', name, failure);
    },
  };
}
