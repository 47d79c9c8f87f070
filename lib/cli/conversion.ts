import { err, ok, type Result } from 'neverthrow';
import type { Wording } from '../errors/hint.js';
import type { MessageStyle } from '../errors/issue.js';
import { StructError } from '../errors/struct-error.js';
import { formatImpliedBy } from '../files/format-list.js';
import { openFile, type OpenedFile } from '../files/open-file.js';
import type { RejectsEncoder } from '../files/rejects-encoders.js';
import { nodeOf } from '../interpreter/node.js';
import type { EncodedOutput } from '../stream/encoder.js';
import type { Results } from '../stream/results.js';
import { TAKEN, type Sink } from '../stream/sink.js';
import { exceededLimit } from '../stream/stages/fail-after.js';
import type { ConformCommand } from './arguments.js';
import type { DuplicateCheck } from './duplicates.js';
import { commandWording } from './hint-wording.js';
import type { InputFile } from './input.js';
import type { LoadedDefinition } from './load-definition.js';
import { encodedOutputOf, type EncodedRecords } from './output/output-format.js';
import { unlessClosedPipe, type Output } from './output/output.js';
import type { Summary } from './summary.js';
import { InputError, linesOf, type Terminal } from './terminal.js';

/** Stands for a record that a stage has already added to the output, where it ends at this index. */
class AddedRecord {
  constructor(readonly end: number) {}
}

/** A file that gets the rejected records. */
export interface RejectsFile extends RejectsEncoder {
  readonly output: Output;
}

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
  #records: EncodedRecords | undefined;

  constructor(readonly parts: ConversionParts) {}

  /** Throws an `InputError` unless every input is read to its end, within the budget of rejects. */
  async run(inputs: readonly InputFile[]): Promise<void> {
    for (const input of inputs) await this.#convert(input);
    const overBudget = this.#overBudget(true);
    if (overBudget) throw overBudget;
    this.#records?.encoded.end();
    await this.#write(this.#records?.encoded.take() ?? '').catch(unlessClosedPipe);
    for (const { output, tail } of this.parts.rejectsFiles) {
      if (tail) await output.write(tail()).catch(unlessClosedPipe);
    }
  }

  async #convert(input: InputFile): Promise<void> {
    const { command, definition, checkDuplicate, rejectsFiles, terminal, summary, wording } =
      this.parts;
    terminal.input = input;
    const expected = definition.readFrom ?? formatImpliedBy(definition.readOptions);
    const file = await input.open(command.from, command.files.length === 1, expected);
    const opened = await openFile(file, command, definition);
    summary.inputs.push({ file: input.name, format: file.format.name, drift: opened.drift });
    const encoders = rejectsFiles.map(({ encoderFor }) => encoderFor(opened, input.name));
    if (!this.#records) {
      // The format of the first input decides which of the input flags apply to the output.
      this.#records = encodedOutputOf(command, definition, opened.format);
      await this.#write(this.#records.encoded.take());
    }
    const { encoded } = this.#records;
    let record = 0;
    const sink = this.#sinkFor(opened, this.#records);
    const isStaged = !sink && (!!checkDuplicate || rejectsFiles.length > 0);
    const results = isStaged ? this.#staged(opened, input, encoded) : opened.read(sink);
    for await (const some of results.batches()) {
      const errors: StructError[] = [];
      let failure: Error | undefined;
      // A stage has added the whole batch, including any records after a failure.
      let endOfCounted = isStaged ? 0 : undefined;
      for (const result of some) {
        const error = this.#errorOf(result, ++record, encoded);
        if (result.isOk() && result.value instanceof AddedRecord) endOfCounted = result.value.end;
        if (error?.fatal) failure = new InputError(error, input, wording);
        else if (!error) summary.good++;
        else {
          summary.rejected++;
          errors.push(error);
        }
        failure ??= summary.rejected > 0 ? this.#overBudget(false) : undefined;
        if (failure) break;
      }
      await this.#reject(errors, input, encoders);
      await this.#write(encoded.take().subarray(0, failure ? endOfCounted : undefined));
      if (failure) throw failure;
    }
  }

  /** The fastest way for a table's records to reach the output, unless something must come between. */
  #sinkFor({ format }: OpenedFile, { encoded, addRaw }: EncodedRecords): Sink | undefined {
    const { command, definition, checkDuplicate, rejectsFiles } = this.parts;
    // A row with callbacks bypasses a sink, so its text would be gone if the output refused it.
    const mayLoseText = rejectsFiles.length > 0 && nodeOf(definition.rowShape).callsBack;
    // A sink would get the records after the reject that exceeds a limit.
    const hasLimit = Object.keys(command.maxRejects).length > 0;
    const needsEachRecord = !!checkDuplicate || command.rejectsCsv !== undefined || hasLimit;
    if (!format.usesSink || !addRaw || mayLoseText || needsEachRecord) return undefined;
    return { addRaw, add: (record) => this.#add(record, encoded) };
  }

  /** Only a stage keeps the line and text of a valid record, for a duplicate or one that the output refuses. */
  #staged(opened: OpenedFile, input: InputFile, encoded: EncodedOutput): Results<unknown> {
    const { checkDuplicate } = this.parts;
    return opened.read().andThen((record, { position }) =>
      (checkDuplicate?.(record, position, input) ?? ok(record)).andThen(() => {
        const error = this.#add(record, encoded);
        return error ? err(error) : ok(new AddedRecord(encoded.measure()));
      }),
    );
  }

  /** Adds a record to the output, or returns an error if the output's format cannot represent it. */
  #add(record: unknown, encoded: EncodedOutput): StructError | undefined {
    const written = encoded.write(record);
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
    encoded: EncodedOutput,
  ): StructError | undefined {
    if (result.isErr()) return result.error;
    if (result.value === TAKEN || result.value instanceof AddedRecord) return undefined;
    const error = this.#add(result.value, encoded);
    return error && Object.assign(error, { position: { record } });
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
    encoders: readonly ((error: StructError) => string)[],
  ): Promise<void> {
    if (errors.length === 0) return;
    const { command, rejectsFiles, terminal, summary, wording } = this.parts;
    if (command.needsSummary) {
      for (const error of errors) summary.causes.add(error);
    }
    for (const [index, encode] of encoders.entries()) {
      await rejectsFiles[index]?.output.write(errors.map(encode).join('')).catch(unlessClosedPipe);
    }
    if (encoders.length > 0 && command.quiet) return;
    await terminal.print(errors.map((error) => linesOf(error, input, wording)).join(''));
  }
}
