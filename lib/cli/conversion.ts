import { err, ok, type Result } from 'neverthrow';
import type { Wording } from '../errors/hint.js';
import type { MessageStyle } from '../errors/issue.js';
import { StructError } from '../errors/struct-error.js';
import { nodeOf } from '../interpreter/node.js';
import { stringify } from '../operations/parse-and-stringify.js';
import type { ByteEncoder } from '../stream/encoder.js';
import type { Results } from '../stream/results.js';
import { exceededLimit } from '../stream/stages/fail-after.js';
import type { ConformCommand } from './arguments.js';
import type { DuplicateCheck } from './duplicates.js';
import { commandWording } from './hint-wording.js';
import type { InputFile } from './input.js';
import type { LoadedDefinition } from './load-definition.js';
import { outputEncoderOf } from './output/output-format.js';
import { unlessClosedPipe, type Output } from './output/output.js';
import type { RejectsFile } from './output/rejects.js';
import { openInput, type OpenedInput } from './open-input.js';
import type { Summary } from './summary.js';
import { InputError, linesOf, type Terminal } from './terminal.js';

/** Stands for a record that a stage has already added to the output. */
const WRITTEN = Symbol('written');

/** What one run of `conform` works with. */
export interface ConversionParts {
  readonly command: ConformCommand;
  readonly definition: LoadedDefinition;
  readonly checkDuplicate: DuplicateCheck | undefined;
  readonly output: Output;
  readonly rejectsFiles: readonly RejectsFile[];
  readonly terminal: Terminal;
  readonly summary: Summary;
  readonly wording: Wording;
}

/** Converts the records of any number of inputs, and writes them to the outputs. */
export class Conversion {
  /** It is made once the format of the first input is known. */
  #encoder: ByteEncoder | undefined;

  constructor(readonly parts: ConversionParts) {}

  /** Throws an `InputError` unless every input is read to its end, within the budget of rejects. */
  async run(inputs: readonly InputFile[]): Promise<void> {
    for (const input of inputs) await this.#convert(input);
    const overBudget = this.#overBudget(true);
    if (overBudget) throw overBudget;
    this.#encoder?.end();
    await this.#write(this.#encoder?.take() ?? '').catch(unlessClosedPipe);
    for (const { output, tail } of this.parts.rejectsFiles) {
      if (tail) await output.write(tail()).catch(unlessClosedPipe);
    }
  }

  async #convert(input: InputFile): Promise<void> {
    const { command, definition, rejectsFiles, terminal, summary, wording } = this.parts;
    terminal.input = input;
    const opened = await openInput(input, command, definition);
    summary.inputs.push(opened.summary);
    const rejectEncoders = rejectsFiles.map(({ encoderFor }) => encoderFor(opened));
    if (!this.#encoder) {
      // The format of the first input decides which of the input flags apply to the output.
      this.#encoder = outputEncoderOf(command, definition, opened.format);
      await this.#write(this.#encoder.take());
    }
    const encoder = this.#encoder;
    let record = 0;
    for await (const some of this.#resultsOf(opened, input, encoder).batches()) {
      const errors: StructError[] = [];
      let failure: Error | undefined;
      for (const result of some) {
        const error = this.#errorOf(result, ++record, encoder);
        if (error?.fatal) failure = new InputError(error, input, wording);
        else if (!error) summary.good++;
        else {
          summary.rejected++;
          errors.push(error);
        }
        failure ??= summary.rejected > 0 ? this.#overBudget(false) : undefined;
        if (failure) break;
      }
      await this.#reject(errors, input, rejectEncoders);
      await this.#write(encoder.take());
      if (failure) throw failure;
    }
  }

  /**
   * Only a stage keeps the line and text of a valid record. `--unique` and `--rejects-csv` need them,
   * and so does a row that a format or a hook may refuse to write.
   */
  #resultsOf(opened: OpenedInput, input: InputFile, encoder: ByteEncoder): Results<unknown> {
    const { command, definition, checkDuplicate } = this.parts;
    const mayRefuseRow = opened.format.table && nodeOf(definition.rowShape).callsBack;
    if (!checkDuplicate && command.rejectsCsv === undefined && !mayRefuseRow) return opened.read();
    return opened.read().andThen((record, { position }) =>
      (checkDuplicate?.(record, position, input) ?? ok(record)).andThen(() => {
        const error = this.#add(record, encoder);
        return error ? err(error) : ok(WRITTEN);
      }),
    );
  }

  /** Adds a record to the output, or returns an error if the output's format cannot represent it. */
  #add(record: unknown, encoder: ByteEncoder): StructError | undefined {
    const written = encoder.write(record);
    if (written.isOk()) return undefined;
    const { error } = written;
    const wording = commandWording({ isSchema: this.parts.definition.isSchema, isOutput: true });
    const reworded = new StructError(
      (style?: MessageStyle) => error.issuesIn({ ...style, wording }),
      error,
    );
    return error.fatal ? Object.assign(reworded, { fatal: true }) : reworded;
  }

  #errorOf(
    result: Result<unknown, StructError>,
    record: number,
    encoder: ByteEncoder,
  ): StructError | undefined {
    if (result.isErr()) return result.error;
    const error = result.value === WRITTEN ? undefined : this.#add(result.value, encoder);
    if (!error) return undefined;
    const raw = stringify(this.parts.definition.shape, result.value).unwrapOr(undefined);
    return Object.assign(error, { position: { record }, raw });
  }

  #overBudget(isEnd: boolean): Error | undefined {
    const { good, rejected } = this.parts.summary;
    if (!exceededLimit(this.parts.command.maxRejects, rejected, good + rejected, isEnd)) {
      return undefined;
    }
    return new Error(
      `too many records are rejected: ${rejected} of ${good + rejected}; fix them, or raise --max-rejects`,
    );
  }

  async #write(data: string | Uint8Array): Promise<void> {
    const { command, output, terminal } = this.parts;
    if (process.stdout.isTTY && (command.output ?? '-') === '-') terminal.clear();
    await output.write(data);
  }

  async #reject(
    errors: readonly StructError[],
    input: InputFile,
    rejectEncoders: readonly ((error: StructError) => string)[],
  ): Promise<void> {
    if (errors.length === 0) return;
    const { command, rejectsFiles, terminal, summary, wording } = this.parts;
    if (command.needsSummary) {
      for (const error of errors) summary.causes.add(error);
    }
    for (const [index, encode] of rejectEncoders.entries()) {
      await rejectsFiles[index]?.output.write(errors.map(encode).join('')).catch(unlessClosedPipe);
    }
    if (rejectEncoders.length > 0 && command.quiet) return;
    await terminal.print(errors.map((error) => linesOf(error, input, wording)).join(''));
  }
}
