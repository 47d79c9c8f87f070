/** All that an async iterable gives. */
export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** Each Ok's value, and for each Err `code on line n`. */
export async function outcomes(results) {
  return (await collect(results)).map((result) =>
    result.match(
      (value) => value,
      ({ issues, position }) => `${issues[0].code} on line ${position.line}`,
    ),
  );
}

/** Text or bytes, in pieces of a size. */
export function* chunked(whole, size) {
  for (let at = 0; at < whole.length; at += size) yield whole.slice(at, at + size);
}

/** The same bytes, all in one buffer that is spoilt after each use. */
export function* reusing(bytes, size) {
  const buffer = new Uint8Array(size);
  for (const chunk of chunked(bytes, size)) {
    buffer.set(chunk);
    yield buffer.subarray(0, chunk.length);
    buffer.fill(0x21);
  }
}

/** Resolves once everything that does not wait for a timer or for I/O has run. */
export function idle() {
  return new Promise((resolve) => setImmediate(resolve));
}

/** A promise that never settles. */
export function never() {
  return new Promise(() => undefined);
}

/** The numbers from 1 to `count`. */
export function upTo(count) {
  return Array.from({ length: count }, (_, index) => index + 1);
}

/** A source of the numbers from 1 on, which says how many it has given and whether it was closed. */
export function counting(count = Infinity, itemOf = (number): unknown => number) {
  const state = { given: 0, isClosed: false, items: items() };
  async function* items() {
    try {
      while (state.given < count) yield itemOf(++state.given);
    } finally {
      state.isClosed = true;
    }
  }
  return state;
}

/** Wraps an async function, and counts its calls and the most that have run at once. */
export function watched(fn: (...args) => unknown = () => true) {
  const state = { calls: 0, running: 0, peak: 0, call };
  async function call(...args) {
    state.calls++;
    state.peak = Math.max(state.peak, ++state.running);
    try {
      await idle();
      return await fn(...args);
    } finally {
      state.running--;
    }
  }
  return state;
}

/** Each Ok's value, and for each Err `code at n`, with `fatal` before it if it is. */
export async function summaries(results) {
  return (await collect(results)).map((result) =>
    result.match(
      (value) => value,
      ({ issues, position, fatal }) =>
        `${fatal ? 'fatal ' : ''}${issues[0].code} at ${position.record}`,
    ),
  );
}
