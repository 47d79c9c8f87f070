// Everything written to standard error: issues, the progress line, and the summary.
import { Causes } from '../errors/causes.js';
import { printable } from '../errors/preview.js';
import { messageLines, type StructError } from '../errors/struct-error.js';
import { commandWording } from './hint-wording.js';
import type { InputFile } from './input.js';

const { stderr, env } = process;
const isTerminal = stderr.isTTY && env.TERM !== 'dumb';

const COLOURS = { red: 31, green: 32, faint: 2 };
const CLEAR_LINE = '\r\x1b[K';
const MILLISECONDS_A_FRAME = 100;

function paint(colour: keyof typeof COLOURS, text: string): string {
  return isTerminal && !env.NO_COLOR ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

function counted(count: number, thing: string): string {
  return `${count.toLocaleString('en-US')} ${thing}`;
}

/** Says why the command could not run. */
export function complain(message: string): void {
  stderr.write(`${paint('red', 'structable:')} ${printable(message)}\n`);
}

/** An error's lines, each as `file:line: path: message`. */
export function linesOf(
  error: StructError,
  { name }: InputFile,
  wording = commandWording(),
): string {
  const { position } = error;
  const place = position?.line
    ? `${name}:${position.line}:`
    : `${name}:${position ? ` record ${position.record}:` : ''}`;
  return messageLines(error, wording)
    .map((line) => `${paint('red', printable(place))} ${line}\n`)
    .join('');
}

const CAUSES_TO_SHOW = 5;

/** One line for each of the most common causes, or `''` if there are none. */
function causeLines(causes: Causes): string {
  const ranked = causes.ranked();
  const width = ranked[0]?.[1].toLocaleString('en-US').length ?? 0;
  const lines = ranked
    .slice(0, CAUSES_TO_SHOW)
    .map(([cause, count]) => `  ${count.toLocaleString('en-US').padStart(width)}  ${cause}\n`);
  const more =
    ranked.length > CAUSES_TO_SHOW ? `  and ${ranked.length - CAUSES_TO_SHOW} more\n` : '';
  return lines.length > 0 ? `Most common causes:\n${lines.join('')}${more}` : '';
}

/** Counts the records, and keeps a terminal up to date. */
export class Report {
  good = 0;
  rejected = 0;
  input: InputFile | undefined;
  readonly #start = performance.now();
  readonly #timer: NodeJS.Timeout | undefined;
  readonly #causes = new Causes();
  #isShowing = false;

  /** `counts` overrides the counts shown in the progress line. */
  constructor(
    readonly isQuiet: boolean,
    readonly counts?: Pick<Report, 'good' | 'rejected'>,
  ) {
    if (isQuiet || !isTerminal) return;
    this.#timer = setInterval(this.#draw.bind(this), MILLISECONDS_A_FRAME).unref();
    process.on('exit', this.clear.bind(this));
  }

  /** Counts rejected records. */
  reject(errors: readonly StructError[]): void {
    this.rejected += errors.length;
    for (const error of this.isQuiet ? [] : errors) this.#causes.add(error);
  }

  /** Clears the progress line before other output. */
  clear(): void {
    if (this.#isShowing) stderr.write(CLEAR_LINE);
    this.#isShowing = false;
  }

  /** Prints lines, and resolves when they are written. */
  async print(lines: string): Promise<void> {
    if (lines === '') return;
    this.clear();
    await new Promise((resolve) => stderr.write(lines, resolve));
  }

  /** Ends the progress line. */
  stop(): void {
    clearInterval(this.#timer);
    this.clear();
  }

  /** Prints the closing summary, whose last line is the count. */
  async conclude(): Promise<void> {
    if (this.isQuiet) return;
    const good = paint('green', counted(this.good, 'good'));
    const rejected = paint(this.rejected > 0 ? 'red' : 'faint', counted(this.rejected, 'rejected'));
    const total = this.good + this.rejected;
    await this.print(
      `${causeLines(this.#causes)}${counted(total, total === 1 ? 'record' : 'records')}: ${good}, ${rejected}\n`,
    );
  }

  #draw(): void {
    const { good, rejected } = this.counts ?? this;
    const total = good + rejected;
    // Somebody may be typing the records.
    if (this.input?.path === '-' && process.stdin.isTTY) return;
    const rate = Math.round((total * 1000) / (performance.now() - this.#start));
    const share = this.input?.shareRead;
    const parts = [
      counted(total, 'records'),
      counted(rejected, 'rejected'),
      counted(rate, 'per second'),
      ...(share === undefined ? [] : [`${Math.floor(share * 100)}%`]),
    ];
    // A line that wraps could not be cleared.
    const line = parts.join(', ').slice(0, (stderr.columns || 80) - 1);
    stderr.write(CLEAR_LINE + paint('faint', line));
    this.#isShowing = true;
  }
}
