// Columns such as `address.city` and `address.zip` are the fields of a nested struct.
import type { FieldSketch } from '../sketch.js';

/** Below this many levels of structs, the rest of a name is one key. */
const MOST_LEVELS = 32;

function prefixOf({ key }: FieldSketch): string | undefined {
  return /^([a-z]\w*)\.[a-z]/.exec(key)?.[1];
}

/** The same columns, with each run of two or more that share a prefix as one member. */
export function grouped(columns: readonly FieldSketch[], level = 0): FieldSketch[] {
  const keys = new Set(columns.map(({ key }) => key));
  const prefixes = columns.map(prefixOf);
  const spans = new Map<string | undefined, { start: number; end: number; count: number }>();
  prefixes.forEach((prefix, index) => {
    const { start = index, count = 0 } = spans.get(prefix) ?? {};
    spans.set(prefix, { start, end: index + 1, count: count + 1 });
  });
  return columns.flatMap((column, index) => {
    const prefix = prefixes[index];
    const { start = 0, end = 0, count = 0 } = spans.get(prefix) ?? {};
    const isRun = count > 1 && count === end - start;
    if (!prefix || !isRun || keys.has(prefix) || level === MOST_LEVELS) return column;
    if (index > start) return [];
    const inner = columns
      .slice(start, end)
      .map((each) => ({ ...each, key: each.key.slice(prefix.length + 1) }));
    const members = grouped(inner, level + 1);
    return { key: prefix, isOptional: false, sketch: { kind: 'struct', members } };
  });
}
