// The items of a list, a set, a map or a tuple, from an entry.
import { pastLimit, Problem } from '../errors/problem.js';
import type { FormEntry } from './form-entry.js';
import { isIndex } from './key-path.js';
import type { Medium } from './medium.js';

/** A short key such as `a[99999999]` must not make a long array. */
const MOST_SKIPPED = 100;

const SKIPS_TOO_MANY = /* @__PURE__ */ pastLimit(
  'maxSkippedIndexes',
  MOST_SKIPPED,
  `its indexes skip more than ${MOST_SKIPPED} items; number the items from 0`,
);

const NOT_ITEMS = /* @__PURE__ */ new Problem('type', {
  text: 'expected the items of a list',
  hint: 'either repeat the key, or number every item, as in lines[0].qty',
});

function repeated(values: readonly unknown[], { split }: Medium): unknown[] {
  if (!split) return [...values];
  return values.flatMap((value) =>
    typeof value === 'string' ? split(value).map((item) => item.trim() || null) : [value],
  );
}

function numbered({ children }: FormEntry): unknown[] | Problem {
  let length = 0;
  for (const key of children.keys()) {
    if (!isIndex(key)) return NOT_ITEMS;
    length = Math.max(length, Number(key) + 1);
  }
  if (length - children.size > MOST_SKIPPED) return SKIPS_TOO_MANY;
  return Array.from({ length }, (_, index) => children.get(`${index}`)?.plain);
}

/** An entry's items by position. A skipped index holds `undefined`. */
export function itemsIn(entry: FormEntry, medium: Medium): unknown[] | Problem {
  if (entry.filledChildren.length === 0) {
    return entry.isFilled ? repeated(entry.values, medium) : [];
  }
  return entry.filledValues.length > 0 ? NOT_ITEMS : numbered(entry);
}
