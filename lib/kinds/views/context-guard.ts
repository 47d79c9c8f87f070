// A callback that reads a hidden field from its context would take it for absent, and might accept
// or choose the wrong thing. So it throws, which makes an Err.
import { quoteKey } from '../../errors/preview.js';
import { mayReadContext, type Context } from '../../model/context.js';
import { isPlainObject } from '../../values/brands.js';

type Callback = (value: unknown, context: Context) => unknown;

function guardedRecord<T extends object>(record: T, hiddenNames: readonly string[]): T {
  return new Proxy(record, {
    get(target, name) {
      const value: unknown = Reflect.get(target, name);
      if (value === undefined && hiddenNames.includes(name as string)) {
        throw new TypeError(
          `it needs ${quoteKey(name as string)}, which the view hides; give both fields the same views`,
        );
      }
      return isPlainObject(value) ? guardedRecord(value, hiddenNames) : value;
    },
  });
}

/** The same callback, but it throws if it looks for one of these names in `parent` or `root`. */
export function guardingContext<C extends Callback>(
  callback: C,
  hiddenNames: readonly string[],
): C {
  if (hiddenNames.length === 0 || !mayReadContext(callback)) return callback;
  const guarded: Callback = (value, context) =>
    callback(value, {
      get parent() {
        return guardedRecord(context.parent, hiddenNames);
      },
      get root() {
        return guardedRecord(context.root, hiddenNames);
      },
      get path() {
        return context.path;
      },
    });
  return guarded as C;
}
