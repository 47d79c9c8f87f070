import { quoteKey } from './preview.js';

/** A shorter name is one typo away from too many others. */
const SHORTEST_MISTYPED = 4;

function simplified(name: string): string {
  return name
    .slice(0, 100)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

/**
 * Whether they differ by one character that is inserted, deleted, replaced or swapped with the
 * next.
 */
function isTypo(one: string, other: string): boolean {
  if (Math.max(one.length, other.length) < SHORTEST_MISTYPED) return false;
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  const endsAlike = (skipped: number, otherSkipped: number): boolean =>
    one.slice(at + skipped) === other.slice(at + otherSkipped);
  const isSwap = one[at] === other[at + 1] && one[at + 1] === other[at] && endsAlike(2, 2);
  return isSwap || endsAlike(1, 1) || endsAlike(1, 0) || endsAlike(0, 1);
}

/**
 * A "did you mean" hint for a candidate that differs only in case and separators, or by one typo.
 */
export function suggest(name: string, candidates: readonly string[]): string | undefined {
  const wanted = simplified(name);
  const match =
    candidates.find((candidate) => simplified(candidate) === wanted) ??
    candidates.find((candidate) => isTypo(simplified(candidate), wanted));
  return match && `did you mean ${quoteKey(match)}?`;
}
