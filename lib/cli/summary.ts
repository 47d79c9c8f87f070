// What a run of `conform` has found, as lines for people and as JSON for programs.
import { Causes } from '../errors/causes.js';
import { printable } from '../errors/preview.js';
import { driftLines, type Drift } from '../files/drift.js';
import type { Status } from './status.js';

/** How one input differs from the definition. */
export interface InputSummary {
  readonly file: string;
  readonly format: string;
  readonly drift: Drift;
}

const CAUSES_TO_SHOW = 5;

function causeLines(causes: Causes): string[] {
  const ranked = causes.ranked();
  const width = ranked[0]?.[1].toLocaleString('en-US').length ?? 0;
  const lines = ranked
    .slice(0, CAUSES_TO_SHOW)
    .map(([cause, count]) => `  ${count.toLocaleString('en-US').padStart(width)}  ${cause}`);
  if (ranked.length > CAUSES_TO_SHOW) lines.push(`  and ${ranked.length - CAUSES_TO_SHOW} more`);
  return lines.length > 0 ? ['Most common causes:', ...lines] : [];
}

/** The counts of a run, and what it has left out. */
export class Summary {
  good = 0;
  rejected = 0;
  readonly causes = new Causes();
  readonly inputs: InputSummary[] = [];

  /** The lines that precede the counts. */
  details(): string {
    const drift = this.inputs.flatMap((input) =>
      driftLines(input.drift).map((line) =>
        this.inputs.length > 1 ? `${input.file}: ${line}` : line,
      ),
    );
    return [...drift, ...causeLines(this.causes)].map((line) => `${printable(line)}\n`).join('');
  }

  /** The text of `--report`. `error` says why the run has ended early, if it has. */
  json(status: Status, error?: string): string {
    const { good, rejected } = this;
    const inputs = this.inputs.map(({ file, format, drift: { header, ignoredKeys } }) => ({
      file,
      format,
      ...header,
      ...(ignoredKeys && { ignoredKeys: [...ignoredKeys] }),
    }));
    const causes = this.causes.ranked().map(([cause, count]) => ({ cause, count }));
    const report = { status, error, records: good + rejected, good, rejected, causes, inputs };
    return `${JSON.stringify(report, undefined, 2)}\n`;
  }
}
