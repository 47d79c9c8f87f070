import { existsSync, fstatSync, statSync, type Stats } from 'node:fs';
import type { ConformCommand } from './arguments.js';
import type { Input } from './input.js';
import { linkTarget } from './link-target.js';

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

/** Throws if an output is an input, the definition or the other output. */
export function refuseClashes(
  { output = '-', rejects }: Pick<ConformCommand, 'output' | 'rejects'>,
  inputs: readonly Input[],
  definition?: string,
): void {
  const roles = new Map(inputs.map(({ stats }) => [identity(stats), 'an input']));
  if (definition !== undefined) roles.set(identityAt(definition), 'the definition');
  const outputs = { [output === '-' ? 'standard output' : `-o ${output}`]: output };
  if (rejects !== undefined) outputs[`--rejects ${rejects}`] = rejects;
  for (const [label, path] of Object.entries(outputs)) {
    const file = identityAt(path);
    const role = file && roles.get(file);
    if (role) throw new Error(`${label} is also ${role}; choose another file`);
    roles.set(file, 'the output');
  }
}
