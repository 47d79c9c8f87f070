import type { ShapeDefinition } from '../model/definition.js';
import { textTestOf } from '../model/format.js';
import type { Dialect } from './dialects.js';
import { formatted, literals, SCALARS } from './scalars.js';
import type { Schema } from './translation.js';

/** The schema of a dict's keys. They stay as they came, so only a shape with one format has it. */
export function keySchema(keys: ShapeDefinition, dialect: Dialect): Schema | undefined {
  const { kind, values, type, read, accept, format, optional, maybe, default: fallback } = keys;
  if ((type ?? read ?? accept ?? fallback) !== undefined || optional || maybe) return undefined;
  if (format) return textTestOf(format) ? formatted(keys, dialect) : undefined;
  if (values) {
    return values.includes(true) || values.includes(false)
      ? undefined
      : literals(values.map(String), dialect);
  }
  if (kind === 'int') return { type: 'string', pattern: String.raw`^(0|-?[1-9]\d*)$` };
  return kind === 'str' ? SCALARS.get(kind)?.(keys, dialect) : undefined;
}
