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
