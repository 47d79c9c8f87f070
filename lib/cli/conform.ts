import type { Result } from 'neverthrow';
import type { Wording } from '../errors/hint.js';
import type { StructError } from '../errors/struct-error.js';
import type { FileFormat } from '../files/file-format.js';
import { pickOptions } from '../files/format-list.js';
import { stringify } from '../operations/parse-and-stringify.js';
import { TAKEN } from '../stream/sink.js';
import type { ConformCommand } from './arguments.js';
import { commandWording } from './hint-wording.js';
import { InputFile } from './input.js';
import { loadDefinition, type LoadedDefinition } from './load-definition.js';
import { batchFor, type Batch } from './output/batch.js';
import { openOutput, refuseClashes } from './output/open-output.js';
import { unlessClosedPipe, type Output } from './output/output.js';
import { publish, tidyUpOnSignals } from './output/publish.js';
import { complain, linesOf, Report } from './report.js';
import { COULD_NOT_RUN, SOME_REJECTED, type Status } from './status.js';

function rejectLine(error: StructError, { name }: InputFile, wording: Wording): string {
  const issues = error.issuesIn({ wording });
  return `${JSON.stringify({ file: name, ...error.position, text: error.raw, issues })}\n`;
}

/** Converts the records of any number of inputs, and writes them to the outputs. */
class FileConversion {
  #hasStarted = false;
  /** The errors of records that the output format cannot represent. */
  readonly #unwritable = new WeakSet<StructError>();

  constructor(
    readonly command: ConformCommand,
    readonly definition: LoadedDefinition,
    public batch: Batch,
    readonly output: Output,
    readonly rejects: Output | undefined,
    readonly report: Report,
  ) {}

  /** Returns whether every input could be read to its end. */
  async run(inputs: readonly InputFile[]): Promise<boolean> {
    for (const input of inputs) if (!(await this.#convert(input))) return false;
    await this.#write(this.batch.tail?.() ?? '').catch(unlessClosedPipe);
    return true;
  }

  /** The format of the first input decides which of the input flags apply to the output. */
  async #start(format: FileFormat): Promise<void> {
    this.#hasStarted = true;
    this.batch = batchFor(this.command, this.definition, format);
    await this.#write(this.batch.head ?? '');
  }

  async #convert(input: InputFile): Promise<boolean> {
    const { from, files, call } = this.command;
    const { shape, rowShape } = this.definition;
    this.report.input = input;
    const { format, chunks } = await input.open(from, files.length === 1);
    if (!this.#hasStarted) await this.#start(format);
    const options = { ...call, ...pickOptions(this.command.input, format.options) };
    const results = format.read(format.table ? rowShape : shape, chunks, options, this.batch.sink);
    let record = 0;
    for await (const some of results.batches()) {
      const errors: StructError[] = [];
      for (const result of some) {
        const error = this.#add(result, ++record);
        if (error) errors.push(error);
        else this.report.good++;
        if (error?.fatal) break;
      }
      const last = errors.find(({ fatal }) => fatal);
      await this.#reject(
        errors.filter((error) => error !== last),
        input,
      );
      await this.#write(this.batch.take());
      if (!last) continue;
      await this.report.print(linesOf(last, input, this.#wordingFor(last)));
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
    this.#unwritable.add(error);
    const raw = stringify(this.definition.shape, result.value).unwrapOr(undefined);
    return Object.assign(error, { position: { record }, raw });
  }

  #wordingFor(error: StructError): Wording {
    return commandWording({
      isSchema: this.definition.isSchema,
      isOutput: this.#unwritable.has(error),
    });
  }

  async #write(data: string | Uint8Array): Promise<void> {
    if (process.stdout.isTTY && (this.command.output ?? '-') === '-') this.report.clear();
    await this.output.write(data);
  }

  async #reject(errors: readonly StructError[], input: InputFile): Promise<void> {
    if (errors.length === 0) return;
    this.report.reject(errors);
    await this.rejects
      ?.write(errors.map((error) => rejectLine(error, input, this.#wordingFor(error))).join(''))
      .catch(unlessClosedPipe);
    if (this.rejects && this.command.quiet) return;
    await this.report.print(
      errors.map((error) => linesOf(error, input, this.#wordingFor(error))).join(''),
    );
  }
}

/** Runs `structable conform`. */
export async function runConform(command: ConformCommand): Promise<Status> {
  const definition = await loadDefinition(command.definition);
  const inputs = command.files.map((file) => new InputFile(file));
  refuseClashes(command, inputs, definition.path);
  // This refuses wrong output options before any file is touched.
  const batch = batchFor(command, definition);

  tidyUpOnSignals();
  const output = await openOutput(command.output ?? '-');
  const rejects = command.rejects === undefined ? undefined : await openOutput(command.rejects);
  const report = new Report(command.quiet ?? false);
  const conversion = new FileConversion(command, definition, batch, output, rejects, report);
  const outputs = rejects ? [rejects, output] : [output];
  const status = (): Status => (report.rejected > 0 ? SOME_REJECTED : 0);
  try {
    if (!(await conversion.run(inputs))) return COULD_NOT_RUN;
  } catch (thrown) {
    unlessClosedPipe(thrown);
    if (rejects?.draft && report.rejected > 0) {
      report.clear();
      complain('the --rejects file was not written, because the output was closed early');
    }
    return status();
  } finally {
    report.stop();
    // Also after a failure, so that the reader of a pipe gets the records so far.
    for (const each of outputs) await each.end?.().catch(unlessClosedPipe);
  }
  await publish(outputs);
  await report.conclude();
  return status();
}
