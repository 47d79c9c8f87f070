import { quoteKey } from './preview.js';

function simplified(name: string): string {
  return name
    .slice(0, 100)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

/** Do these differ by one letter added, dropped or changed? */
function isOneSlipApart(one: string, other: string): boolean {
  let same = 0;
  while (one[same] && one[same] === other[same]) same++;
  return [one.slice(same), one.slice(same + 1)].some(
    (rest) => rest === other.slice(same) || rest === other.slice(same + 1),
  );
}

/** Asks "did you mean" of the candidate that looks like a misspelling of `name`, if one does. */
export function suggest(name: string, candidates: readonly string[]): string | undefined {
  const wanted = simplified(name);
  const match = candidates.find((candidate) => {
    const seen = simplified(candidate);
    return seen === wanted || (wanted.length > 3 && isOneSlipApart(seen, wanted));
  });
  return match && `did you mean ${quoteKey(match)}?`;
}
