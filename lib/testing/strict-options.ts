import type { Options } from '../index.js';

/** What a test asks of data, unless an option is set: no coercion, and no unknown keys. */
export function strictOptions(options?: Options): Options {
  const { coerce = false, unknownKeys = 'reject', ...others } = { ...options };
  return { ...others, coerce, unknownKeys };
}
