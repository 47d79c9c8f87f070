import { isObject, isOpaqueClass, isPlainObject, timeOf } from '../values/brands.js';
import { plainText } from '../values/decimal.js';
import { classNameOf, dataProperty } from '../values/instances.js';
import { isNumberText } from '../values/number-text.js';
import { ratioToDecimal } from '../values/ratio.js';

const PREVIEW_LENGTH = 40;
const LARGEST_SHOWN = 1e40;

// Control characters, line separators and the marks that reorder text.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu;

/** Makes text safe to print on one line of a terminal. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Truncates long text. */
export function shorten(text: string, length = PREVIEW_LENGTH): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Prints a key as messages show it. */
export function quoteKey(key: string): string {
  return `'${printable(shorten(key))}'`;
}

/** Prints the first few items of a list, and counts the rest. */
export function listSome<T>(items: readonly T[], print: (item: T) => string, most = 10): string {
  const shown = items.slice(0, most).map(print).join(', ');
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** Uses the built-in getters, so that no getter of a subclass runs. */
function previewFile(file: Blob): string {
  const read = (key: 'size' | 'type'): string => String(Reflect.get(Blob.prototype, key, file));
  return `a File of ${read('size')} bytes (${printable(shorten(read('type'))) || 'no type'})`;
}

function previewInstance(value: object): string {
  const name = classNameOf(value);
  if (!name) return 'an object';
  if (name === 'File' && typeof Blob === 'function' && value instanceof Blob) {
    return previewFile(value);
  }
  const isBuiltIn = ArrayBuffer.isView(value) || isOpaqueClass(name);
  const article = !isBuiltIn ? 'an instance of' : /^[AEIO]/.test(name) ? 'an' : 'a';
  return `${article} ${printable(shorten(name))}`;
}

/** A `Fraction` is a number, whose parts can be read without running any code. */
function previewFraction(value: object): string | undefined {
  const [s, n, d] = ['s', 'n', 'd'].map((part) => dataProperty(value, part));
  if (typeof s !== 'bigint' || typeof n !== 'bigint' || typeof d !== 'bigint') return undefined;
  if (d <= 0n || n + d > LARGEST_SHOWN) return 'a Fraction';
  const decimal = ratioToDecimal([s * n, d]);
  return shorten(decimal ? plainText(decimal) : `${s * n}/${d}`);
}

// An object's contents are never shown: reading them runs its code, and one may be a secret.
function previewObject(value: object): string {
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (isPlainObject(value)) return 'an object';
  if (isNumberText(value)) return shorten(value.text);
  const time = timeOf(value);
  if (time === undefined) return previewFraction(value) ?? previewInstance(value);
  return Number.isNaN(time) ? 'an Invalid Date' : `a Date ${new Date(time).toISOString()}`;
}

/** Prints any value briefly, without calling its methods. Never throws. */
export function preview(value: unknown): string {
  if (typeof value === 'string') {
    return /^[\w .-]{0,40}$/.test(value) ? `"${value}"` : printable(JSON.stringify(shorten(value)));
  }

  if (typeof value === 'bigint') return `${shorten(String(value))}n`;
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (!isObject(value)) return String(value);
  try {
    return previewObject(value);
  } catch {
    return 'an object';
  }
}

/** The message of any thrown value. Never throws. */
export function messageOf(thrown: unknown): string {
  try {
    const message = isObject(thrown) ? thrown.message : thrown;
    return typeof message === 'string' ? message : preview(thrown);
  } catch {
    return preview(thrown);
  }
}

/** A count and its noun, as in `1,000 records`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}
