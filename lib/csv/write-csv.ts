import { Err, Ok, type Result } from 'neverthrow';
import { runnerWith } from '../engine/shape-runners.js';
import { Fault } from '../errors/fault.js';
import { quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import type { StructError } from '../errors/struct-error.js';
import type { Plan } from '../interpreter/node.js';
import { Walk, type Step } from '../interpreter/walk.js';
import { nodeOf } from '../interpreter/node.js';
import { KeyOrder } from '../json/write.js';
import { Writer } from '../json/writer.js';
import { oneOf } from '../model/options.js';
import { settingsOf, STREAM_OPTIONS } from '../model/settings.js';
import type { Input, Shape } from '../model/shape.js';
import type { Encoder } from '../stream/encoder.js';
import { OptionError, requirementsOf } from '../stream/option-specs.js';
import type { Items } from '../stream/source.js';
import { piecesOf, type Pieces } from '../stream/write.js';
import { branchesIn, chooseBranch, columnsOfBranch, type BranchTree } from '../table/branches.js';
import { columnsOf, type Column, type TableMember } from '../table/columns.js';
import { tableContextOf, type TableContext } from '../table/table-context.js';
import type { UnknownRecord } from '../values/brands.js';
import { get, isInherited } from '../values/own-keys.js';
import { CellWriter } from './cell-writer.js';
import { ALL_EMPTY, LineWriter } from './line-writer.js';
import {
  checkCsvOptions,
  WRITE_CSV_OPTIONS,
  type CsvSettings,
  type WriteCsvOptions,
} from './options.js';

const NO_COLUMN = /* @__PURE__ */ new Problem('unknown_key', {
  text: 'unknown key',
  hint: 'it has no column, so add a field for it',
});

/** A row that is being written. */
interface Draft {
  readonly cells: string[];
  readonly faults: Fault[];
  readonly keyOrder: KeyOrder;
}

/** Adds the cells of a simple value to a row. */
type AddCells = (simple: unknown, draft: Draft) => void;

function fail(problem: Problem, path: readonly string[], { faults }: Draft): void {
  const fault = new Fault(problem, undefined, false);
  fault.steps.push(...path.toReversed());
  faults.push(fault);
}

/** Writes the rows of one table. */
class RowWriter {
  readonly lines: LineWriter;
  readonly #addRecord: AddCells;

  constructor(readonly call: TableContext) {
    const { table, settings, nulls } = call;
    this.lines = new LineWriter(
      table.columns,
      new CellWriter(settings, call.notationOptions()),
      nulls,
    );
    this.#addRecord = table.branches
      ? this.#branches(table.branches)
      : this.#struct(table.parts, []);
  }

  /** The line of a simple record. */
  write(simple: unknown, keyOrder: KeyOrder): Result<string, StructError> {
    const draft: Draft = { cells: [], faults: [], keyOrder };
    this.#addRecord(simple ?? {}, draft);
    const line = draft.faults.length === 0 ? this.lines.record(draft.cells) : undefined;
    if (typeof line === 'string') return new Ok(line);
    if (line) fail(line, [], draft);
    const walk = new Walk(this.call.settings);
    for (const fault of draft.faults) walk.add(fault);
    return new Err(walk.toError());
  }

  /** Writes the cells of a record's branch, and leaves the other columns empty. */
  #branches(tree: BranchTree): AddCells {
    const { columns } = this.call.table;
    const positions = new Map(columns.map(({ name }, index) => [name, index]));
    const writers = new Map(
      branchesIn(tree).map((branch) => {
        const parts = [...branch.tags, ...branch.parts];
        const indexes = columnsOfBranch(branch).map(({ name }) => positions.get(name) as number);
        return [branch, { add: this.#struct(parts, []), indexes }];
      }),
    );
    return (simple, draft) => {
      const branch = chooseBranch(tree, ({ name }) => get(simple as UnknownRecord, name));
      const { add, indexes = [] } = (branch && writers.get(branch)) ?? {};
      add?.(simple, draft);
      const own = draft.cells.splice(0);
      for (let index = 0; index < columns.length; index++) draft.cells.push('');
      own.forEach((cell, at) => (draft.cells[indexes[at] as number] = cell));
    };
  }

  #cellWriter(column: Column): CellWriter {
    const { settings, notationOptions } = this.call;
    const own = notationOptions(column);
    return own.decimal === notationOptions().decimal
      ? this.lines.cells
      : new CellWriter(settings, own);
  }

  #struct(parts: readonly TableMember[], path: readonly string[]): AddCells {
    const members = parts.map((part) => {
      const { key } = part.field;
      return { key, isPlain: !isInherited(key), add: this.#part(part) };
    });
    const known = new Set(members.map(({ key }) => key));
    const { table, settings } = this.call;
    const mayHaveMore = table.unknownKeys === 'keep' || settings.unknownKeys === 'keep';
    return (simple, draft) => {
      const record = simple as UnknownRecord;
      for (const key of mayHaveMore ? Object.keys(record) : []) {
        if (!known.has(key)) fail(NO_COLUMN, [...path, key], draft);
      }
      for (const { key, isPlain, add } of members) {
        add(isPlain ? record[key] : get(record, key), draft);
      }
    };
  }

  #part(part: TableMember): AddCells {
    const { maybe } = part.field;
    const columns = columnsOf([part]);
    const nulls = columns.map(this.call.nulls);
    const add = part.parts ? this.#struct(part.parts, part.path) : undefined;
    const write = part.parts
      ? undefined
      : this.#cellWriter(part).column(part, nulls[0] as string[]);
    return (simple, draft) => {
      const { cells } = draft;
      if (simple === undefined || (simple === null && maybe)) {
        for (const [word = ''] of nulls) cells.push(simple === null ? word : '');
      } else if (write) {
        const cell = write(simple, draft.keyOrder);
        if (typeof cell === 'string') cells.push(cell);
        else fail(cell, part.path, draft);
      } else {
        const start = cells.length;
        add?.(simple, draft);
        const isEmpty = nulls.every(
          (words, at) => cells[start + at] === '' || words.includes(cells[start + at] as string),
        );
        if (isEmpty && (part.mayBeAbsent || maybe)) fail(ALL_EMPTY, part.path, draft);
      }
    };
  }
}

/** A runner that simplifies, and also gives the declared order of the structs inside JSON cells. */
class KeyOrderRunner extends Writer {
  protected override entryOf(): undefined {
    return undefined;
  }

  protected override stepOf(plan: Plan): Step {
    return this.writing(plan, (simple, keyOrder) => [simple, keyOrder]);
  }
}

function headerLine({ call, lines }: RowWriter): string {
  const names = call.table.columns.map(({ name }) => {
    const cell = lines.cells.text(name);
    if (typeof cell === 'string') return cell;
    throw new OptionError('writeCsv', `the column ${quoteKey(name)} needs quotes`);
  });
  const line = lines.header(names);
  if (typeof line === 'string') return line;
  throw new OptionError('writeCsv', 'the header would be a comment, so it needs quotes');
}

/** The encoder of `writeCsv`. */
export function csvEncoder(def: Shape, options?: WriteCsvOptions): Encoder {
  const known = { ...requirementsOf(WRITE_CSV_OPTIONS, STREAM_OPTIONS), encoding: oneOf('utf-8') };
  const defaults = nodeOf(def, 'writeCsv').settings;
  const settings: CsvSettings = settingsOf('writeCsv', options, defaults, known);
  checkCsvOptions('writeCsv', { delimiter: ',', ...settings });
  const rows = new RowWriter(tableContextOf('writeCsv', def, settings));
  const { table } = rows.call;
  const head = (settings.bom ? '\ufeff' : '') + (settings.header === false ? '' : headerLine(rows));
  const columns = table.branches
    ? branchesIn(table.branches).flatMap(columnsOfBranch)
    : table.columns;
  if (columns.some(({ content }) => content === 'json' || content === 'either')) {
    const ordered = new KeyOrderRunner(table.node, 'simplify', settings);
    return {
      head,
      encode: (record) =>
        ordered.run(record).andThen((both) => rows.write(...(both as [unknown, KeyOrder]))),
    };
  }
  const runner = runnerWith(table.node, 'simplify', settings);
  const keyOrder = new KeyOrder();
  return {
    head,
    encode: (record) => runner.run(record).andThen((simple) => rows.write(simple, keyOrder)),
  };
}

/**
 * Serializes records as CSV, with a header and one row per record, and yields the text in pieces.
 * An invalid record yields an Err; the Ok pieces form a valid file.
 */
export function writeCsv<Def extends Shape>(
  def: Def,
  records: Items<NoInfer<Input<Def>>>,
  options?: WriteCsvOptions,
): Pieces {
  return piecesOf(csvEncoder(def, options), records, options);
}
