import type { Random } from '../random.js';

/** The options that set a file's syntax. The usual ones come up most. */
export function dialectOf(random: Random) {
  return {
    delimiter: random.pick(',;\t|'),
    quote: random.pick([undefined, undefined, undefined, "'", false]),
    escape: random.pick([undefined, undefined, '\\']),
    comment: random.pick([undefined, undefined, '#', '//']),
  };
}
