// A regular file is written to a temporary one first, so that a failed run leaves it as it was.
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import {
  fdatasync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  readlinkSync,
  readSync,
  realpathSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { promisify } from 'node:util';
import { cannot } from '../status.js';
import { fileOutput, type Output } from './output.js';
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
function overwrite(source: number, target: number): Publishable {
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

/** How many bytes are written between syncs. */
const SYNCED_AT_ONCE = 2 ** 23;

/** Writes to a regular file and syncs it in the background, so that the final sync is short. */
function syncingOutput(fd: number, name: string): Output {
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

interface TemporaryFile {
  readonly path: string;
  readonly fd: number;
}

const OWNER_ONLY = 0o600;

/** A process that passed such a descriptor would not see a file that was renamed over its path. */
const DESCRIPTOR_PATH = /^\/(?:dev|proc\/[^/]+)\/fd\//;

function createTemporary(folder: string, target: string, mode?: number): TemporaryFile {
  const path = join(folder, `.${basename(target).slice(0, 50)}.${randomUUID()}.tmp`);
  const fd = fs.openSync(path, 'wx+', mode);
  process.on('exit', () => {
    fs.rmSync(path, { force: true });
  });
  return { path, fd };
}

/**
 * Copies the owner, group and mode of an existing file to a new one. Returns whether it succeeded.
 */
function copyOwnership({ fd }: TemporaryFile, { uid, gid, mode }: fs.Stats): boolean {
  try {
    fs.fchownSync(fd, uid, gid);
    fs.fchmodSync(fd, mode & 0o7777);
    return true;
  } catch {
    return false;
  }
}

function renaming(
  { path, fd }: TemporaryFile,
  target: string,
  fallback?: Publishable,
): Publishable {
  return {
    prepare() {
      fs.fsyncSync(fd);
    },
    publish() {
      try {
        fs.renameSync(path, target);
      } catch (thrown) {
        // A file that is mounted into a container can be written, but not replaced.
        if (!fallback) throw thrown;
        fallback.prepare();
        fallback.publish();
      }
    },
  };
}

function draftOfNewFile(target: string): [TemporaryFile, Publishable] {
  const file = createTemporary(dirname(target), target);
  return [file, renaming(file, target)];
}

/** Renaming is atomic, so it is preferred wherever it gives the same result as the shell's `>`. */
function draftOfEarlierFile(path: string, target: string): [TemporaryFile, Publishable] {
  // Opened as `>` would, but not truncated, so that the same permission checks apply.
  const earlier = fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_CREAT);
  let file: TemporaryFile;
  try {
    file = createTemporary(dirname(target), target, OWNER_ONLY);
  } catch {
    // A writable file may be in a read-only folder.
    file = createInTemporaryFolder(target);
    return [file, overwrite(file.fd, earlier)];
  }
  const stats = fs.fstatSync(earlier);
  const canRename = stats.nlink === 1 && !DESCRIPTOR_PATH.test(path) && copyOwnership(file, stats);
  const inPlace = overwrite(file.fd, earlier);
  return [file, canRename ? renaming(file, target, inPlace) : inPlace];
}

function createInTemporaryFolder(target: string): TemporaryFile {
  try {
    return createTemporary(tmpdir(), target, OWNER_ONLY);
  } catch (cause) {
    const complaint = `no temporary file can be created beside it or in ${tmpdir()}`;
    throw new Error(`${complaint}; set TMPDIR to a writable folder`, { cause });
  }
}

/** An output that leaves the regular file at `path` alone until its draft is published. */
export function draftOutput(path: string): Output {
  const target = linkTarget(path);
  const [file, steps] = fs.existsSync(path)
    ? draftOfEarlierFile(path, target)
    : draftOfNewFile(target);
  const namingFile = (step: () => void) => (): void => {
    try {
      step();
    } catch (thrown) {
      throw cannot('write', path, thrown);
    }
  };
  // The full disk may be the temporary folder's, so the message names that folder.
  const draftName =
    dirname(file.path) === dirname(target) ? path : `the temporary file for ${path} in ${tmpdir()}`;
  return {
    ...syncingOutput(file.fd, draftName),
    draft: { prepare: namingFile(steps.prepare), publish: namingFile(steps.publish) },
  };
}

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
