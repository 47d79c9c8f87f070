// Records the getters and callbacks that a call runs, and can make one of them fail.
import { inspect } from 'node:util';
import { boom } from '../support/results.js';

let events;
let failsAt;
let meanwhile;

function note(event) {
  if (events === undefined) return false;
  const noted = events;
  const count = noted.push(event);
  events = undefined;
  try {
    meanwhile?.(count);
  } finally {
    events = noted;
  }
  return count === failsAt;
}

/** Runs a call, and gives its result with its events. The event number `failing` goes wrong. */
export function observed(run, failing) {
  events = [];
  failsAt = failing;
  try {
    return { result: run(), events };
  } finally {
    events = undefined;
  }
}

/** The same for an async call. Each event also calls `atEvent` with its number, unobserved. */
export async function observedAsync(run, failing, atEvent) {
  [events, failsAt, meanwhile] = [[], failing, atEvent];
  try {
    return { result: await run(), events };
  } finally {
    events = meanwhile = undefined;
  }
}

/** Notes a call of a callback, which throws if it is the one to fail. */
export function called(name, value) {
  if (note(`${name}(${typeof value === 'object' ? 'object' : inspect(value)})`)) boom();
  return value;
}

/** The verdict of a check, which is false or an exception if it is the one to fail. */
export function verdictOn(value) {
  const fails = note(`check(${typeof value === 'object' ? 'object' : inspect(value)})`);
  return !fails || (failsAt % 2 === 0 ? boom() : false);
}

/** A copy of a value in whose plain objects each property is a getter. */
export function withGetters(value, path = '') {
  if (Array.isArray(value)) {
    return value.map((item, index) => withGetters(item, `${path}/${index}`));
  }
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const copy = {};
  for (const [key, part] of Object.entries(value)) {
    const inner = withGetters(part, `${path}/${key}`);
    const get = () => (note(`${path}/${key}`) ? boom() : inner);
    Object.defineProperty(copy, key, { get, enumerable: true });
  }
  return copy;
}
