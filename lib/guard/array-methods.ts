// The methods of a guarded array that mutate it, each as a single write, or that compare by
// identity.
import { reordering, replacement } from './edits.js';
import type { GuardedRecord } from './guarded-record.js';

/** Methods by name. A method that returns `this` returns the container, which becomes its view. */
export type Methods = Readonly<Record<string | symbol, (...args: never[]) => unknown>>;

function toInteger(value: unknown): number {
  return Math.trunc(Number(value)) || 0;
}

function clamp(value: number, most: number): number {
  return Math.min(Math.max(value, 0), most);
}

/** The methods of one list. */
export function arrayMethods(list: unknown[], owner: GuardedRecord): Methods {
  const show = (item: unknown): unknown => owner.handOut(item, list);
  const replace = (start: number, end: number, items: unknown[]): unknown[] => {
    const removed = list.slice(start, end).map(show);
    owner.write(list, replacement(list, start, end, items));
    return removed;
  };
  const insert = (index: number, items: unknown[]): number => {
    replace(index, index, items);
    return list.length;
  };
  /** Runs the built-in method on a copy, and writes the range that it changed. */
  const rewrite = (change: (copy: unknown[]) => unknown[]): unknown => {
    const changed = owner.exclusively(() => change([...list]));
    const differs = (item: unknown, index: number): boolean => !Object.is(item, list[index]);
    const [start, end] = [changed.findIndex(differs), changed.findLastIndex(differs) + 1];
    if (start >= 0) replace(start, end, changed.slice(start, end));
    return owner.handOut(list);
  };
  const reorder = (order: () => unknown[]): unknown => {
    owner.write(list, reordering(owner.exclusively(order)));
    return owner.handOut(list);
  };
  const searching =
    (name: 'includes' | 'indexOf' | 'lastIndexOf') =>
    (item: unknown, ...from: [number?]) =>
      list[name](owner.originalOf(item), ...from);

  return {
    push: (...items: unknown[]) => insert(list.length, items),
    unshift: (...items: unknown[]) => insert(0, items),
    pop: () => replace(Math.max(list.length - 1, 0), list.length, [])[0],
    shift: () => replace(0, Math.min(list.length, 1), [])[0],
    splice(...args: unknown[]) {
      const [from = 0, count = args.length === 1 ? Infinity : 0] = args.slice(0, 2).map(toInteger);
      const start = clamp(from < 0 ? list.length + from : from, list.length);
      return replace(start, start + clamp(count, list.length - start), args.slice(2));
    },
    fill: (...args: [unknown, number?, number?]) => rewrite((copy) => copy.fill(...args)),
    copyWithin: (...args: [number, number, number?]) => rewrite((copy) => copy.copyWithin(...args)),
    reverse: () => reorder(() => list.toReversed()),
    sort: (compare?: (one: unknown, other: unknown) => number) =>
      reorder(() => list.toSorted(compare && ((one, other) => compare(show(one), show(other))))),
    includes: searching('includes'),
    indexOf: searching('indexOf'),
    lastIndexOf: searching('lastIndexOf'),
  };
}
