// Everything written to standard error: issues, the progress line, and the summary.
import type { Wording } from '../errors/hint.js';
import { counted, printable } from '../errors/preview.js';
import { messageLines, type StructError } from '../errors/struct-error.js';
import { commandWording, errorMessage } from './hint-wording.js';
import type { InputFile } from './input.js';

const { stderr, env } = process;
const isTerminal = stderr.isTTY && env.TERM !== 'dumb';

const COLOURS = { red: 31, green: 32, faint: 2 };
const CLEAR_LINE = '\r\x1b[K';
const MILLISECONDS_A_FRAME = 100;

function paint(colour: keyof typeof COLOURS, text: string): string {
  return isTerminal && !env.NO_COLOR ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

function labelled(count: number, thing: string): string {
  return `${count.toLocaleString('en-US')} ${thing}`;
}

function placedLines(
  error: StructError,
  { name }: InputFile,
  wording: Wording,
  style: (place: string) => string,
): string {
  const { position } = error;
  const place = position?.line
    ? `${name}:${position.line}:`
    : `${name}:${position ? ` record ${position.record}:` : ''}`;
  return messageLines(error, wording)
    .map((line) => `${style(printable(place))} ${line}\n`)
    .join('');
}

/** An error's lines for the terminal, each as `file:line: path: message`. */
export function linesOf(error: StructError, input: InputFile, wording: Wording): string {
  return placedLines(error, input, wording, (place) => paint('red', place));
}

/** An input that cannot be read to its end. */
export class InputError extends Error {
  /** The message, for the terminal. */
  readonly lines: string;

  constructor(error: StructError, input: InputFile, wording = commandWording()) {
    super(placedLines(error, input, wording, String).trimEnd());
    this.lines = linesOf(error, input, wording);
  }
}

/** Says why the command could not run. */
export function complain(message: string): void {
  stderr.write(`${paint('red', 'structable:')} ${printable(message)}\n`);
}

/** Says what has stopped the command. */
export function printFailure(thrown: unknown): void {
  if (thrown instanceof InputError) stderr.write(thrown.lines);
  else complain(errorMessage(thrown));
}

/** The numbers of records so far. */
interface Counts {
  readonly good: number;
  readonly rejected: number;
}

/** Prints to standard error, and keeps a terminal's progress line up to date. */
export class Terminal {
  input: InputFile | undefined;
  readonly #start = performance.now();
  readonly #timer: NodeJS.Timeout | undefined;
  #isShowing = false;

  constructor(
    readonly isQuiet: boolean,
    readonly counts: Counts,
  ) {
    if (isQuiet || !isTerminal) return;
    this.#timer = setInterval(this.#draw.bind(this), MILLISECONDS_A_FRAME).unref();
    process.on('exit', this.clear.bind(this));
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

  /** Prints the closing summary: some lines of details, and then the counts. */
  async conclude(details: string): Promise<void> {
    if (this.isQuiet) return;
    const { good, rejected } = this.counts;
    const goodText = paint('green', labelled(good, 'good'));
    const rejectedText = paint(rejected > 0 ? 'red' : 'faint', labelled(rejected, 'rejected'));
    await this.print(
      `${details}${counted(good + rejected, 'record')}: ${goodText}, ${rejectedText}\n`,
    );
  }

  #draw(): void {
    const { good, rejected } = this.counts;
    const total = good + rejected;
    // Somebody may be typing the records.
    if (this.input?.path === '-' && process.stdin.isTTY) return;
    const rate = Math.round((total * 1000) / (performance.now() - this.#start));
    const share = this.input?.shareRead;
    const parts = [
      labelled(total, 'records'),
      labelled(rejected, 'rejected'),
      labelled(rate, 'per second'),
      ...(share === undefined ? [] : [`${Math.floor(share * 100)}%`]),
    ];
    // A line that wraps could not be cleared.
    const line = parts.join(', ').slice(0, (stderr.columns || 80) - 1);
    stderr.write(CLEAR_LINE + paint('faint', line));
    this.#isShowing = true;
  }
}
