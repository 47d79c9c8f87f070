// Counts why records were rejected, for the closing summary.
import type { Issue } from '../errors/issue.js';
import { printShortPath } from '../errors/path.js';
import { printable, shorten } from '../errors/preview.js';
import type { StructError } from '../errors/struct-error.js';

/** Caps the distinct causes, which the data can make unbounded, as with the keys of a dict. */
const MOST_COUNTED = 10_000;

const MOST_SHOWN = 5;

/** An issue's field and message, without the value, the index and the advice, which vary. */
function causeOf({ code, path, message, expected, received }: Issue): string {
  const field = printShortPath(
    path.map((step) => (typeof step === 'number' ? 0 : step)),
  ).replaceAll('[0]', '[]');
  const [complaint = ''] = message.split('; ');
  const cause =
    code === 'syntax'
      ? complaint.replace(/ at line \d.*/, '')
      : expected && message.startsWith(`expected ${expected}`)
        ? `expected ${expected}`
        : complaint.replace(`, got ${received ?? ''}`, '');
  return printable(`${field && `${field}: `}${shorten(cause, 100)}`);
}

/** How many records each cause has rejected. */
export class Causes {
  readonly #counts = new Map<string, number>();

  add({ issues }: StructError): void {
    for (const cause of new Set(issues.map(causeOf))) {
      const count = this.#counts.get(cause) ?? 0;
      if (count > 0 || this.#counts.size < MOST_COUNTED) this.#counts.set(cause, count + 1);
    }
  }

  /** One line for each of the most common causes, or `''` if there are none. */
  get summary(): string {
    const ranked = [...this.#counts].sort((one, other) => other[1] - one[1]);
    const width = ranked[0]?.[1].toLocaleString('en-US').length ?? 0;
    const lines = ranked
      .slice(0, MOST_SHOWN)
      .map(([cause, count]) => `  ${count.toLocaleString('en-US').padStart(width)}  ${cause}\n`);
    const more = ranked.length > MOST_SHOWN ? `  and ${ranked.length - MOST_SHOWN} more\n` : '';
    return lines.length > 0 ? `Most common causes:\n${lines.join('')}${more}` : '';
  }
}
