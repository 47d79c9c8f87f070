import { err, ok, type Result } from 'neverthrow';
import { withCustomMessage } from '../errors/fault.js';
import { preview } from '../errors/preview.js';
import { StructError, type Issue, type Options, type Path, type Shape } from '../index.js';
import { infoOf } from '../model/inspect.js';
import type { StructInfo } from '../model/shape-info.js';
import { isRecord } from '../values/brands.js';

/** Stored state: the data with its version number. */
export interface Envelope<Version extends number = number, Data = unknown> {
  version: Version;
  data: Data;
}

/** Stored state, taken out of its envelope. */
export interface Opened extends Envelope {
  /** The path of the data within the stored value. */
  readonly path: Path;
}

/** Reads each key once. Input that cannot be read is left for `conform` to reject. */
function envelopeOf(stored: unknown): (Envelope & { otherKeys: string[] }) | undefined {
  try {
    if (!isRecord(stored)) return undefined;
    const { version, data } = stored;
    if (!Number.isInteger(version) || data === undefined) return undefined;
    const otherKeys = Object.keys(stored).filter((key) => key !== 'version' && key !== 'data');
    return { version: version as number, data, otherKeys };
  } catch {
    return undefined;
  }
}

/**
 * Returns whether a stored value has an integer `version` and a `data` key. Any other value is
 * treated as state of version 0.
 */
export function isVersioned(stored: unknown): stored is Envelope {
  return envelopeOf(stored) !== undefined;
}

function unknownVersion(version: number, latest: number): Issue {
  const message =
    version < 0
      ? `there is no version ${version}, as versions start at 0; restore the state from a backup`
      : `version ${version} is newer than ${latest}, the latest known version; load it with the newer program`;
  return { code: 'version', path: ['version'], message, params: { version, latest } };
}

/**
 * The issue for an envelope whose version is not an integer, such as `"1"`. If it were read as
 * version 0, all of its data would be an unknown key, and could be stripped.
 */
function damagedVersion(stored: unknown, first: Shape, options: Options): Issue | undefined {
  const { fields, unknownKeys = options.unknownKeys } = infoOf(first) as Partial<StructInfo>;
  if (!fields || unknownKeys === 'keep') return undefined;
  const declared = fields.flatMap(({ key, aliases = [] }) => [key, ...aliases]);
  if (declared.includes('version') || declared.includes('data')) return undefined;
  try {
    if (!isRecord(stored) || Object.keys(stored).sort().join() !== 'data,version') return undefined;
    const message = `expected an integer, got ${preview(stored.version)}; correct the stored version`;
    return stored.data === undefined ? undefined : { code: 'version', path: ['version'], message };
  } catch {
    return undefined;
  }
}

/** Finds the version and the data of stored state. `first` is the shape of version 0. */
export function open(
  stored: unknown,
  first: Shape,
  latest: number,
  options: Options,
): Result<Opened, StructError> {
  const { unknownKeys, maxIssues = 100, messages } = options;
  const envelope = envelopeOf(stored);
  if (!envelope) {
    const issue = damagedVersion(stored, first, options);
    if (issue) return err(new StructError([withCustomMessage(issue, messages)]));
    return ok({ version: 0, data: stored, path: [] });
  }
  const { version, data, otherKeys } = envelope;
  if (version < 0 || version > latest) {
    return err(new StructError([withCustomMessage(unknownVersion(version, latest), messages)]));
  }
  if (otherKeys.length === 0 || unknownKeys === 'strip') {
    return ok({ version, data, path: ['data'] });
  }

  const message =
    "unknown key next to version and data, which saving would lose; to drop it, set unknownKeys: 'strip'";
  const issues = otherKeys
    .slice(0, maxIssues)
    .map((key) => withCustomMessage({ code: 'unknown_key', path: [key], message }, messages));
  return err(new StructError(issues, { truncated: otherKeys.length > maxIssues }));
}
