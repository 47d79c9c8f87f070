import type { Result } from 'neverthrow';
import type { StructError } from '../errors/struct-error.js';
import type { Options } from '../model/settings.js';
import type { Shape } from '../model/shape.js';
import { stringify } from '../operations/stringify.js';
import type { Encoder } from '../stream/write.js';
import { withCommandAdvice } from './advice.js';
import type { ConformCommand } from './arguments.js';
import { readAs } from './formats.js';
import type { Input } from './input.js';
import { unlessClosedPipe, type Output } from './output.js';
import { linesOf, type Report } from './report.js';

function rejectLine(error: StructError, { name }: Input): string {
  const issues = error.issues.map((issue) => ({
    ...issue,
    message: withCommandAdvice(issue.message),
  }));
  return `${JSON.stringify({ file: name, ...error.position, text: error.raw, issues })}\n`;
}

/** Takes the records of any number of inputs to the outputs. */
export class Conversion {
  constructor(
    readonly command: ConformCommand,
    readonly shape: Shape,
    readonly options: Options,
    readonly encoder: Encoder,
    readonly output: Output,
    readonly rejects: Output | undefined,
    readonly report: Report,
  ) {}

  /** Gives whether every input could be read to its end. */
  async run(inputs: readonly Input[]): Promise<boolean> {
    await this.#write(this.encoder.head ?? '');
    for (const input of inputs) if (!(await this.#convert(input))) return false;
    await this.#write(this.encoder.tail?.() ?? '').catch(unlessClosedPipe);
    return true;
  }

  async #convert(input: Input): Promise<boolean> {
    const { from, files, encoding, locale } = this.command;
    this.report.input = input;
    const { format, chunks } = await input.open(from, files.length === 1);
    const results = readAs(format, this.shape, chunks, { ...this.options, encoding, locale });
    let record = 0;
    for await (const batch of results.batches()) {
      const pieces = batch.map((result) => this.#encode(result, ++record));
      const good = pieces.filter((piece) => piece.isOk()).map(({ value }) => value);
      const errors = pieces.filter((piece) => piece.isErr()).map(({ error }) => error);
      const last = errors.find(({ fatal }) => fatal);
      this.report.good += good.length;
      await this.#reject(
        errors.filter((error) => error !== last),
        input,
      );
      await this.#write(good.join(''));
      if (!last) continue;
      await this.report.print(linesOf(last, input));
      return false;
    }
    return true;
  }

  /** A good record may still be one that the output's format cannot hold. */
  #encode(result: Result<unknown, StructError>, record: number): Result<string, StructError> {
    if (result.isErr()) return result as Result<never, StructError>;
    return this.encoder.encode(result.value).mapErr((error) => {
      const raw = stringify(this.shape, result.value).unwrapOr(undefined);
      return Object.assign(error, { position: { record }, raw });
    });
  }

  async #write(text: string): Promise<void> {
    if (process.stdout.isTTY && (this.command.output ?? '-') === '-') this.report.clear();
    await this.output.write(text);
  }

  async #reject(errors: readonly StructError[], input: Input): Promise<void> {
    if (errors.length === 0) return;
    this.report.rejected += errors.length;
    await this.rejects
      ?.write(errors.map((error) => rejectLine(error, input)).join(''))
      .catch(unlessClosedPipe);
    if (this.rejects && this.command.quiet) return;
    await this.report.print(errors.map((error) => linesOf(error, input)).join(''));
  }
}
