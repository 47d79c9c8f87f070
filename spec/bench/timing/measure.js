const ROUNDS = 21;
const WARM_UP_ROUNDS = 4;
const MILLISECONDS_A_ROUND = 12;

let loops = 0;

/** The middle one of some numbers. */
export function median(numbers) {
  return numbers.toSorted((one, other) => one - other)[numbers.length >> 1];
}

/**
 * Each contestant gets a loop of its own, as it would in a program. Results are stored, but
 * briefly: if they lived long, V8 would switch some libraries, by chance, to allocating in its old
 * space.
 */
function loopFor({ run, inputs }) {
  const source = `for (let i = 0; i < inputs.length; i++) results[i & 15] = run(inputs[i]); // ${++loops}`;
  const loop = new Function('run', 'inputs', 'results', source);
  const results = Array(16).fill(null);
  return () => loop(run, inputs, results);
}

/**
 * Times contestants `{ run, inputs, before?, after? }` in interleaved rounds, and gives each its
 * median `nanoseconds` an input.
 */
export function race(contestants, millisecondsARound = MILLISECONDS_A_ROUND) {
  const entries = contestants.map((contestant) => ({
    contestant,
    loop: loopFor(contestant),
    times: [],
  }));
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const { contestant, loop, times } of entries) {
      contestant.before?.();
      const start = performance.now();
      let passes = 0;
      let elapsed;
      do {
        loop();
        passes++;
      } while ((elapsed = performance.now() - start) < millisecondsARound);
      contestant.after?.();
      if (round >= 0) times.push((elapsed * 1e6) / passes / contestant.inputs.length);
    }
  }
  for (const { contestant, times } of entries) contestant.nanoseconds = median(times);
}

/** A work's times by library, and the fastest peer's time over that of the first contestant. */
export function standings({ work, bar, contestants, onlyShown = /^$/ }) {
  const [ours, ...peers] = contestants
    .filter(({ library }) => !onlyShown.test(library))
    .map(({ nanoseconds }) => nanoseconds);
  const times = contestants.map(({ library, nanoseconds }) => [library, Math.round(nanoseconds)]);
  return { work, bar, ratio: Math.min(...peers) / ours, times: Object.fromEntries(times) };
}
