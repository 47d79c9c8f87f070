// Seeded records whose structure is recursive, positional or very wide.
import { randomSequence } from '../data/random.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const WORDS = ['I', 'think', 'the', 'second', 'figure', 'is', 'wrong', 'thanks,', 'agreed', 'but'];

/** Threads of about six comments, up to five levels deep. */
export function threads(count) {
  const { below, oneOf } = randomSequence();
  const comment = (depth) => ({
    id: below(1e8),
    author: `${oneOf('alder', 'birch', 'cedar', 'hazel')}${below(1000)}`,
    text: times(3 + below(12), () => oneOf(...WORDS)).join(' ') + oneOf('.', '.', '?', '!', '…'),
    score: below(200) - 20,
    replies: times(below([4, 4, 3, 2, 1][depth]), () => comment(depth + 1)),
  });
  return times(count, () => comment(0));
}

/** Sensor readings, with positions and samples as tuples, and unions of scalars and of structs. */
export function readings(count) {
  const { below, oneOf } = randomSequence();
  return times(count, (n) => ({
    sensor: oneOf(below(100_000), `probe-${below(1000)}`),
    position: [(below(36e5) - 18e5) / 1e4, (below(18e5) - 9e5) / 1e4],
    samples: times(1 + below(5), (step) => [1.7e9 + n * 60 + step, below(10_000) / 100]),
    state: oneOf(below(1000) / 10, 'idle', true),
    owner: oneOf({ email: `owner${below(1000)}@example.com` }, { area: 44, phone: below(1e9) }),
  }));
}

/** The names and types of 400 fields. */
export const SURVEY_FIELDS = times(400, (n) => [
  `answer${n}`,
  ['int', 'str', 'bool', 'num', 'str'][n % 5],
]);

/** Records of those fields, of which each is absent so often. */
export function surveys(count, absentShare = 0) {
  const { below, oneOf } = randomSequence();
  const values = {
    int: () => below(100_000),
    str: () => `${oneOf(...WORDS)} ${oneOf(...WORDS)}`,
    bool: () => below(2) === 0,
    num: () => below(100_000) / 100,
  };
  const answer = ([name, type]) => [name, values[type]()];
  const answered = () => SURVEY_FIELDS.filter(() => below(100) >= absentShare * 100);
  return times(count, () => Object.fromEntries(answered().map(answer)));
}
