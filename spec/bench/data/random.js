/**
 * A seeded sequence of random values. Each set of inputs takes its own, so that adding records to
 * one set does not change the records of another.
 */
export function randomSequence() {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const below = (limit) => Math.floor(random() * limit);
  const oneOf = (...items) => items[below(items.length)];
  return { random, below, oneOf };
}
