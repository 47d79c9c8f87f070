// Columns such as `address.city` and `address.zip` are the fields of a nested struct.
import type { Member } from '../sketch.js';

function prefixOf({ key }: Member): string | undefined {
  return /^([a-z]\w*)\.[a-z]/.exec(key)?.[1];
}

/** The same columns, with each run of two or more that share a prefix as one member. */
export function grouped(columns: readonly Member[]): Member[] {
  return columns.flatMap((column, index) => {
    const prefix = prefixOf(column);
    const run = columns.filter((each) => prefix && prefixOf(each) === prefix);
    const start = columns.indexOf(run[0] as Member);
    const isGroup =
      run.length > 1 &&
      run.every((each, offset) => columns[start + offset] === each) &&
      !columns.some(({ key }) => key === prefix);
    if (!prefix || !isGroup) return column;
    if (index > start) return [];
    const members = grouped(
      run.map((each) => ({ ...each, key: each.key.slice(prefix.length + 1) })),
    );
    return { key: prefix, isOptional: false, sketch: { kind: 'struct', members } };
  });
}
