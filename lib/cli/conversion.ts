import type { Result } from 'neverthrow';
import { TAKEN } from '../csv/sink.js';
import type { StructError } from '../errors/struct-error.js';
import { stringify } from '../operations/stringify.js';
import type { SourceFormat } from '../stream/detect-format.js';
import { adviserFor } from './advice.js';
import type { ConformCommand } from './arguments.js';
import type { Batch } from './batch.js';
import type { Definition } from './definition.js';
import { batchFor, readAs } from './formats.js';
import type { Input } from './input.js';
import { unlessClosedPipe, type Output } from './output.js';
import { linesOf, type Report } from './report.js';

function rejectLine(
  error: StructError,
  { name }: Input,
  advise: (message: string) => string,
): string {
  const issues = error.issues.map((issue) => ({
    ...issue,
    message: advise(issue.message),
  }));
  return `${JSON.stringify({ file: name, ...error.position, text: error.raw, issues })}\n`;
}

/** Converts the records of any number of inputs, and writes them to the outputs. */
export class Conversion {
  #hasStarted = false;

  /** `batch` is the batch to use if the input is CSV. */
  constructor(
    readonly command: ConformCommand,
    readonly definition: Definition,
    public batch: Batch,
    readonly output: Output,
    readonly rejects: Output | undefined,
    readonly report: Report,
  ) {}

  /** Returns whether every input could be read to its end. */
  async run(inputs: readonly Input[]): Promise<boolean> {
    for (const input of inputs) if (!(await this.#convert(input))) return false;
    await this.#write(this.batch.tail?.() ?? '').catch(unlessClosedPipe);
    return true;
  }

  /** If the input is not CSV, the CSV dialect flags apply to the output. */
  async #start(format: SourceFormat): Promise<void> {
    const { command } = this;
    this.#hasStarted = true;
    if (format !== 'csv') this.batch = batchFor(command, this.definition, command.csvFromJson);
    await this.#write(this.batch.head ?? '');
  }

  async #convert(input: Input): Promise<boolean> {
    const { from, files } = this.command;
    this.report.input = input;
    const { format, chunks } = await input.open(from, files.length === 1);
    if (!this.#hasStarted) await this.#start(format);
    const results = readAs(format, this.definition, chunks, this.command, this.batch.sink);
    let record = 0;
    for await (const some of results.batches()) {
      const errors: StructError[] = [];
      for (const result of some) {
        const error = this.#add(result, ++record);
        if (error) errors.push(error);
      }
      const last = errors.find(({ fatal }) => fatal);
      this.report.good += some.length - errors.length;
      await this.#reject(
        errors.filter((error) => error !== last),
        input,
      );
      await this.#write(this.batch.take());
      if (!last) continue;
      await this.report.print(linesOf(last, input, adviserFor(this.definition)));
      return false;
    }
    return true;
  }

  /**
   * Adds a record, or returns its error. The output format may be unable to represent a valid
   * record.
   */
  #add(result: Result<unknown, StructError>, record: number): StructError | undefined {
    if (result.isErr()) return result.error;
    const error = result.value === TAKEN ? undefined : this.batch.add(result.value);
    if (!error) return undefined;
    const raw = stringify(this.definition.shape, result.value).unwrapOr(undefined);
    return Object.assign(error, { position: { record }, raw });
  }

  async #write(data: string | Uint8Array): Promise<void> {
    if (process.stdout.isTTY && (this.command.output ?? '-') === '-') this.report.clear();
    await this.output.write(data);
  }

  async #reject(errors: readonly StructError[], input: Input): Promise<void> {
    if (errors.length === 0) return;
    this.report.reject(errors);
    await this.rejects
      ?.write(errors.map((error) => rejectLine(error, input, adviserFor(this.definition))).join(''))
      .catch(unlessClosedPipe);
    if (this.rejects && this.command.quiet) return;
    await this.report.print(
      errors.map((error) => linesOf(error, input, adviserFor(this.definition))).join(''),
    );
  }
}
