import { fstatSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { draftOutput } from './draft.js';
import { gzipped } from './gzip.js';
import { directOutput, standardOutput, type Output } from './output.js';
import { cannot } from './status.js';

async function openFile(path: string): Promise<Output> {
  const earlier = statSync(path, { throwIfNoEntry: false });
  // `/dev/stdout` may lead to a log, which must be added to and not replaced.
  const standard = [process.stdout, process.stderr].find(({ fd }) => {
    const { dev, ino } = fstatSync(fd);
    return dev === earlier?.dev && ino === earlier.ino;
  });
  if (standard) return standardOutput(standard);
  if (earlier && !earlier.isFile()) return directOutput(await open(path, 'w'), path);
  return draftOutput(path);
}

/** Opens a file, or standard output for `-`. A device or a named pipe is written directly. */
export async function openOutput(path: string): Promise<Output> {
  if (path === '-') return standardOutput();
  try {
    const output = await openFile(path);
    return /\.gz$/i.test(path) ? gzipped(output) : output;
  } catch (thrown) {
    throw cannot('write', path, thrown);
  }
}
