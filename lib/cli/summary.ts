// What a run of `conform` has found, as lines for people and as JSON for programs.
import { Causes } from '../errors/causes.js';
import { counted, listSome, printable, quoteKey } from '../errors/preview.js';
import type { HeaderInfo, SkippedRows } from '../table/header-info.js';
import { RECORDS_EXAMINED } from './ignored-keys.js';
import type { Status } from './status.js';

/** How one input differs from the definition. */
export interface InputSummary {
  readonly file: string;
  readonly format: string;
  /** Set for a table, once its header has been read. */
  header?: HeaderInfo;
  /** Set for JSON. */
  ignoredKeys?: Set<string>;
}

const NAMES_TO_SHOW = 100;
const CAUSES_TO_SHOW = 5;

const SKIPPED_NOUNS: Record<keyof SkippedRows, [noun: string, rest?: string]> = {
  titles: ['title row'],
  afterHeader: ['row', ' after the header'],
  emptyRows: ['empty row'],
  comments: ['comment'],
  repeatedHeaders: ['repeated header'],
  footers: ['footer row'],
};

function driftLines({ header, ignoredKeys = new Set() }: InputSummary): string[] {
  const skipped = Object.entries(SKIPPED_NOUNS).flatMap(([sort, [noun, rest = '']]) => {
    const count = header?.skipped[sort as keyof SkippedRows];
    return count ? counted(count, noun) + rest : [];
  });
  const { name, hiddenRows, coveredCells } = header?.sheet ?? {};
  if (coveredCells) skipped.push(`${counted(coveredCells, 'value')} under merged cells`);
  const hidden = hiddenRows ? `, including ${counted(hiddenRows, 'hidden row')}` : '';
  const lists = {
    Sheet: name === undefined ? '' : quoteKey(name) + hidden,
    'Ignored columns': listSome(header?.ignoredColumns ?? [], quoteKey, NAMES_TO_SHOW),
    'Absent columns': listSome(header?.absentColumns ?? [], quoteKey, NAMES_TO_SHOW),
    [`Ignored keys in the first ${counted(RECORDS_EXAMINED, 'record')}`]: listSome(
      [...ignoredKeys],
      String,
      NAMES_TO_SHOW,
    ),
    Skipped: skipped.join(', '),
  };
  return Object.entries(lists).flatMap(([title, list]) => (list ? `${title}: ${list}` : []));
}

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
      driftLines(input).map((line) => (this.inputs.length > 1 ? `${input.file}: ${line}` : line)),
    );
    return [...drift, ...causeLines(this.causes)].map((line) => `${printable(line)}\n`).join('');
  }

  /** The text of `--report`. `error` says why the run has ended early, if it has. */
  json(status: Status, error?: string): string {
    const { good, rejected } = this;
    const inputs = this.inputs.map(({ file, format, header, ignoredKeys }) => ({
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
