import type { Options } from '../index.js';

/** The default options for tests: no coercion, and no unknown keys. */
export function strictOptions(options?: Options): Options {
  const { coerce = false, unknownKeys = 'reject', ...others } = { ...options };
  return { ...others, coerce, unknownKeys };
}
