// A callback that reads a hidden field from its context would take it for absent, and might accept
// or choose the wrong thing. So it throws, which makes an Err.
import { quoteKey } from '../../errors/preview.js';
import { mayReadContext, type Context } from '../../model/context.js';
import { isPlainObject } from '../../values/brands.js';

type Callback = (value: unknown, context: Context) => unknown;

/** Makes a function that wraps records and lists at any depth. Each gets one proxy, to keep its identity. */
function guarding(hiddenFieldNames: readonly string[]): <T>(value: T) => T {
  const proxies = new WeakMap<object, unknown>();
  const checkVisible = (record: object, name: string | symbol): void => {
    if (!hiddenFieldNames.includes(name as string) || name in record) return;
    const fix = 'give both fields the same views';
    throw new TypeError(`it needs ${quoteKey(name as string)}, which the view hides; ${fix}`);
  };
  const handler: ProxyHandler<object> = {
    get(record, name) {
      checkVisible(record, name);
      return guarded<unknown>(Reflect.get(record, name));
    },
    has(record, name) {
      checkVisible(record, name);
      return name in record;
    },
  };
  function guarded<T>(value: T): T {
    const isContainer = isPlainObject(value) || Array.isArray(value);
    // A proxy of a frozen object may not return anything but its own values.
    if (!isContainer || Object.isFrozen(value)) return value;
    if (!proxies.has(value)) proxies.set(value, new Proxy(value, handler));
    return proxies.get(value) as T;
  }
  return guarded;
}

/** The same callback, but it throws if it looks for one of these names in `parent` or `root`. */
export function guardingContext<C extends Callback>(
  callback: C,
  hiddenFieldNames: readonly string[],
): C {
  if (hiddenFieldNames.length === 0 || !mayReadContext(callback)) return callback;
  const guarded = guarding(hiddenFieldNames);
  const wrapper: Callback = (value, context) =>
    callback(value, {
      get parent() {
        return guarded(context.parent);
      },
      get root() {
        return guarded(context.root);
      },
      get path() {
        return context.path;
      },
    });
  return wrapper as C;
}
