// Compares rich values by value, for `unique`.
import { badCallback } from '../../errors/problem.js';
import { isBytes, isObject, isPlainObject, isRecord, tagOf, timeOf } from '../../values/brands.js';
import { hasHiddenData } from '../../values/hidden-data.js';
import { classNameOf, dataProperty, instanceText, prototypesOf } from '../../values/instances.js';
import { isFraction } from '../../values/ratio.js';
import { FatalError } from '../source.js';

/** The error for a value with no key. It is fatal, since a guess could reject good records. */
function cannotCompare(what: string): FatalError {
  return new FatalError(
    badCallback(`unique cannot compare ${what} by value`).with({
      hint: 'pass a key function that returns text or numbers',
    }),
  );
}

const privateByPrototype = /* @__PURE__ */ new WeakMap<object, boolean>();

/** Whether an instance's class uses `this.#name`. Only its source text shows that. */
function usesPrivateFields(instance: object): boolean {
  return prototypesOf(instance).some((prototype) => {
    if (!privateByPrototype.has(prototype)) {
      const Class = dataProperty(prototype, 'constructor');
      const source = typeof Class === 'function' ? Function.prototype.toString.call(Class) : '';
      privateByPrototype.set(prototype, source.includes('this.#'));
    }
    return privateByPrototype.get(prototype);
  });
}

function listText(tag: string, parts: readonly string[]): string {
  return `${tag}[${parts.join()}]`;
}

function objectText(value: object): string {
  const time = timeOf(value);
  if (time !== undefined) return `@${time}`;
  if (isFraction(value)) return `${String(value.s * value.n)}/${String(value.d)}`;
  if (Array.isArray(value)) return listText('', Array.from(value, textOf));
  if (isBytes(value)) return `bytes[${value.join()}]`;
  const tag = tagOf(value);
  if (tag === 'Set' || tag === 'Map') {
    return listText(tag, Array.from(value as Iterable<unknown>, textOf).sort());
  }
  const name = isPlainObject(value) ? '' : (classNameOf(value) ?? '');
  const text = instanceText(value);
  if (text !== undefined) return name + JSON.stringify(text);
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  const isOpaque =
    !isRecord(value) ||
    (name && (entries.length === 0 || usesPrivateFields(value))) ||
    hasHiddenData(value);
  if (isOpaque) throw cannotCompare(`an instance of ${name}`);
  return listText(`${name}{}`, entries.map(textOf).sort());
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${String(value)}n`;
  if (typeof value === 'function' || typeof value === 'symbol') {
    throw cannotCompare(`a ${typeof value}`);
  }
  return isObject(value) ? objectText(value) : String(value);
}

/** A key for a `Map` that is equal for equal rich values, and only for them. */
export function valueKey(value: unknown): string | number {
  if (typeof value === 'number') return value;
  // `join` makes a flat copy. A rope would take twice the memory, and a slice would keep its chunk.
  return (typeof value === 'string' ? ['"', value] : [' ', textOf(value)]).join('');
}
