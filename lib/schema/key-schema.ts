import { textTestOf } from '../model/format.js';
import type { ShapeInfo } from '../model/shape-info.js';
import type { Dialect } from './dialects.js';
import { formatted, literals, scalarSchema } from './scalars.js';
import type { Schema } from './translation.js';

/**
 * The schema of a dict's keys. Keys are kept as sent, so only a shape with a single format has one.
 */
export function keySchema(keys: ShapeInfo, dialect: Dialect): Schema | undefined {
  const { read, accept, format, optional, maybe, default: fallback } = keys;
  if ((read ?? accept ?? fallback) !== undefined || optional || maybe) return undefined;
  if (format) return textTestOf(format) && formatted(keys, dialect);
  switch (keys.kind) {
    case 'choice':
      return keys.values.some((value) => typeof value === 'boolean')
        ? undefined
        : literals(keys.values.map(String), dialect);
    case 'int':
      return { type: 'string', pattern: String.raw`^(0|-?[1-9]\d*)$` };
    case 'str':
      return scalarSchema(keys, dialect);
    default:
      return undefined;
  }
}
