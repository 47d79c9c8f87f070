import { quoteKey } from './preview.js';

function simplified(name: string): string {
  return name
    .slice(0, 100)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

/**
 * Asks "did you mean" of the candidate that differs from `name` only in letter case and spacing.
 */
export function suggest(name: string, candidates: readonly string[]): string | undefined {
  const match = candidates.find((candidate) => simplified(candidate) === simplified(name));
  return match && `did you mean ${quoteKey(match)}?`;
}
