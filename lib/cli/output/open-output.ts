import { existsSync, fstatSync, statSync, type Stats } from 'node:fs';
import { open } from 'node:fs/promises';
import { gzipped } from '../gzip.js';
import { cannot } from '../status.js';
import { draftOutput, linkTarget } from './atomic-file.js';
import { directOutput, standardOutput, type Output } from './output.js';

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

/**
 * Identifies a file regardless of its name. A device has no identity, because writing to it
 * overwrites nothing.
 */
function identity(stats: Stats): string | undefined {
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

function identityAt(path: string): string | undefined {
  if (path === '-') return identity(fstatSync(1)) ?? path;
  if (existsSync(path)) return identity(statSync(path));
  try {
    return linkTarget(path);
  } catch {
    // Opening it reports the cause.
    return undefined;
  }
}

/** Throws if an output is an input, the definition or another output. `outputs` maps flags to paths. */
export function refuseClashes(
  outputs: Readonly<Record<string, string | undefined>>,
  inputs: readonly string[],
  definition?: string,
): void {
  const roles = new Map(
    inputs.map((path) => [path === '-' ? identity(fstatSync(0)) : identityAt(path), 'an input']),
  );
  if (definition !== undefined) roles.set(identityAt(definition), 'the definition');
  for (const [flag, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    const file = identityAt(path);
    const role = file && roles.get(file);
    const label = flag === '-o' && path === '-' ? 'standard output' : `${flag} ${path}`;
    if (role) throw new Error(`${label} is also ${role}; choose another file`);
    roles.set(file, flag === '-o' ? 'the output' : `the file of ${flag}`);
  }
}
