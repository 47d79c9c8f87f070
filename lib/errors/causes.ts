// Counts why records were rejected, for a summary.
import type { Issue } from './issue.js';
import { printShortPath } from './path.js';
import { printable, shorten } from './preview.js';
import type { StructError } from './struct-error.js';

/** Caps the distinct causes, which the data can make unbounded, as with the keys of a dict. */
const MOST_COUNTED = 10_000;

const OTHER_CAUSES = 'other causes';

/** An issue's field and message, without any index. */
function causeOf({ path, message }: Issue): string {
  const field = printShortPath(
    path.map((step) => (typeof step === 'number' ? 0 : step)),
  ).replaceAll('[0]', '[]');
  return printable(`${field && `${field}: `}${shorten(message, 100)}`);
}

/** How many records each cause has rejected. */
export class Causes {
  readonly #counts = new Map<string, number>();

  add(error: StructError): void {
    const counts = this.#counts;
    const causes = error
      .issuesIn({ isSummary: true })
      .map(causeOf)
      .map((cause) => (counts.has(cause) || counts.size < MOST_COUNTED ? cause : OTHER_CAUSES));
    for (const cause of new Set(causes)) counts.set(cause, (counts.get(cause) ?? 0) + 1);
  }

  /** The causes and their counts, the most common first. */
  ranked(): [cause: string, count: number][] {
    return [...this.#counts].sort((one, other) => other[1] - one[1]);
  }
}
