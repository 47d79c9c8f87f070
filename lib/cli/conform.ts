import type { Result } from 'neverthrow';
import type { Options } from '../core/settings.js';
import type { Shape } from '../core/shape.js';
import type { StructError } from '../errors/struct-error.js';
import { stringify } from '../operations/stringify.js';
import type { Encoder } from '../stream/write.js';
import type { ConformCommand } from './arguments.js';
import { refuseClashes } from './clashes.js';
import { loadDefinition } from './definition.js';
import { encoderFor, readAs } from './formats.js';
import { Input } from './input.js';
import { ClosedPipe, openOutput, type Output } from './output.js';
import { linesOf, Report } from './report.js';
import { COULD_NOT_RUN, SOME_REJECTED, type Status } from './status.js';

function unlessClosedPipe(thrown: unknown): void {
  if (!(thrown instanceof ClosedPipe)) throw thrown;
}

/** Takes the records of any number of inputs to the outputs. */
class Conversion {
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
    await this.rejects?.write('').catch(unlessClosedPipe);
    for (const input of inputs) if (!(await this.#convert(input))) return false;
    await this.#write(this.encoder.tail?.() ?? '');
    return true;
  }

  async #convert(input: Input): Promise<boolean> {
    const { from, encoding, locale } = this.command;
    this.report.input = input;
    const { format, chunks } = await input.open(from);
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
    const letter = ({ position, raw, issues }: StructError): string =>
      `${JSON.stringify({ file: input.name, ...position, text: raw, issues })}\n`;
    await this.rejects?.write(errors.map(letter).join('')).catch(unlessClosedPipe);
    if (this.rejects && this.command.quiet) return;
    await this.report.print(errors.map((error) => linesOf(error, input)).join(''));
  }
}

/** Lets the `exit` handlers tidy up, and then dies of the signal, as a shell expects. */
function tidyUpOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      process.once('exit', () => process.kill(process.pid, signal));
      process.exit(COULD_NOT_RUN);
    });
  }
}

/** Runs `structable conform`. */
export async function runConform(command: ConformCommand): Promise<Status> {
  const { shape, path } = await loadDefinition(command.definition);
  const inputs = command.files.map((file) => new Input(file));
  refuseClashes(command, inputs, path);
  const options: Options = { unknownKeys: command.strict ? 'reject' : 'strip' };
  const encoder = encoderFor(command.output ?? '-', command.to, shape, options);

  tidyUpOnSignals();
  const output = await openOutput(command.output ?? '-');
  const rejects = command.rejects === undefined ? undefined : await openOutput(command.rejects);
  const report = new Report(command.quiet ?? false);
  const conversion = new Conversion(command, shape, options, encoder, output, rejects, report);
  let isWhole = false;
  try {
    isWhole = await conversion.run(inputs);
    if (!isWhole) return COULD_NOT_RUN;
  } catch (thrown) {
    // The output's reader has had enough, and the rejects so far are all that it wants.
    unlessClosedPipe(thrown);
  } finally {
    report.stop();
  }
  for (const each of [rejects, output]) await each?.close?.();
  for (const each of [rejects, output]) each?.publish?.();
  if (isWhole) await report.conclude();
  return report.rejected > 0 ? SOME_REJECTED : 0;
}
