import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';

/** Linux's own limit, which also ends a cycle. */
const MAX_LINKS = 40;

/**
 * The real path of the file that writing to `path` would change or create. Unlike `realpath`, it
 * follows a symbolic link whose target does not exist yet.
 */
export function linkTarget(path: string): string {
  let next = path;
  for (let links = 0; links <= MAX_LINKS; links++) {
    if (next.endsWith('/')) throw new Error('it names a folder');
    // `join` and the default `realpathSync` would cancel `link/..` before following the link.
    const folder = realpathSync.native(dirname(next));
    const file = join(folder, basename(next));
    if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
    const target = readlinkSync(file);
    next = isAbsolute(target) ? target : folder + sep + target;
  }
  throw new Error('too many symbolic links encountered');
}
