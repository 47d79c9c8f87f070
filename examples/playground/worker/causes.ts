import type { Issue, StructError } from 'structable';

/** Data can produce any number of causes, as the keys of a dict do. */
const MAX_CAUSES = 10_000;
const OTHER_CAUSES = 'other causes';
const MAX_LENGTH = 200;

/** An issue's field and message, without the index, the value and the advice, which vary. */
function causeOf({ code, path, message, expected, received = '' }: Issue): string {
  const field = path
    .map((step, index) => (typeof step === 'number' ? '[]' : index > 0 ? `.${step}` : step))
    .join('');
  const [complaint = ''] = message.split('; ', 1);
  const cause =
    code !== 'syntax' && expected && message.startsWith(`expected ${expected}`)
      ? `expected ${expected}`
      : complaint.replace(`, got ${received}`, '').replace(/ at line \d.*/, '');
  return (field ? `${field}: ${cause}` : cause).slice(0, MAX_LENGTH);
}

/** Counts the records that each cause has rejected. */
export class Causes {
  readonly #counts = new Map<string, number>();

  add({ issues }: StructError): void {
    const counts = this.#counts;
    const causes = issues
      .map(causeOf)
      .map((cause) => (counts.has(cause) || counts.size < MAX_CAUSES ? cause : OTHER_CAUSES));
    for (const cause of new Set(causes)) counts.set(cause, (counts.get(cause) ?? 0) + 1);
  }

  /** The causes and their counts, the most common first. */
  ranked(): [string, number][] {
    return [...this.#counts].sort((one, other) => other[1] - one[1]);
  }
}
