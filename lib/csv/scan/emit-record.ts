// The code that makes a record of a row's cells. It mirrors table/row-to-input.ts.
import { allOf, code, type Code } from '../../compiler/code.js';
import { byConstructor, recordBuilder } from '../../compiler/record.js';
import { failed, GeneratedFunction } from '../../compiler/site.js';
import { columnsOf, type Column, type ColumnGroup, type TableMember } from '../../table/columns.js';
import { keyIn } from '../../table/header.js';
import type { MatchedTable } from '../../table/row-to-input.js';

/**
 * The variable for the cell at an index. It is `undefined` or `null` if the cell is empty or
 * matches `nulls`.
 */
export function cellAt(index: number): Code {
  return code`cell${index}`;
}

function isEmpty(cell: Code): Code {
  return code`(${cell} === undefined || ${cell} === null)`;
}

/** Statements, and the expression that has their result afterwards. */
interface Emitted {
  readonly run: Code;
  readonly value: Code;
}

/** Writes the code for the parts of one file's records. */
class RecordCode {
  readonly #unit = new GeneratedFunction(true);

  constructor(
    readonly file: MatchedTable,
    readonly isRich: boolean,
  ) {}

  struct(parts: readonly TableMember[], kept: ReadonlyMap<string, number> = new Map()): Emitted {
    const { header } = this.file;
    const members = parts.map((part) => ({
      ...(part.parts ? this.#group(part) : this.#column(part)),
      key: this.isRich ? part.field.name : keyIn(header, part),
      mayBeAbsent: this.isRich && part.field.optional,
    }));
    const others = [...kept].map(([key, index]) => ({
      key,
      value: this.#unit.name(code`kept`),
      index,
      mayBeAbsent: false,
    }));
    const run = code`${members.map((member) => member.run)}${others.map(
      ({ value, index }) => code`const ${value} = ${cellAt(index)} ?? undefined;`,
    )}`;
    return { run, value: recordBuilder([...members, ...others], byConstructor).build };
  }

  #column(column: Column): Emitted {
    const { field } = column;
    const index = this.file.header.indexes.get(column);
    const value = index === undefined ? this.#unit.name(code`absent`) : cellAt(index);
    const staysAbsent = this.isRich
      ? field.optional && field.default === undefined
      : column.mayBeAbsent;
    const fill = (empty: Code): Code => code`
    if ((${value} = scanner.fill(${this.file.table.columns.indexOf(column)}, ${empty})) === ${failed}) return;`;
    if (index === undefined) {
      return {
        value,
        run: code`let ${value};${this.isRich && !staysAbsent && fill(code`undefined`)}`,
      };
    }
    const run = field.maybe
      ? code`${value} = null;`
      : staysAbsent
        ? code`${value} = undefined;`
        : fill(value);
    return {
      value,
      run: code`
  if (${isEmpty(value)}) {${run}}`,
    };
  }

  #group({ parts, field, mayBeAbsent }: ColumnGroup): Emitted {
    const value = this.#unit.name(code`group`);
    const cells = columnsOf(parts).flatMap((column) => {
      const index = this.file.header.indexes.get(column);
      return index === undefined ? [] : cellAt(index);
    });
    if (cells.length === 0 && mayBeAbsent) return { value, run: code`let ${value};` };
    const inner = this.struct(parts);
    const mayBeEmpty = cells.length > 0 && (field.maybe || mayBeAbsent);
    const run = code`
  let ${value} = ${field.maybe ? code`null` : code`undefined`};
  if (!(${mayBeEmpty ? allOf(...cells.map(isEmpty)) : code`false`})) {${inner.run}
    ${value} = ${inner.value};
  }`;
    return { value, run };
  }
}

/** Statements that return the rich record, or else the input of `withCellFields`. */
export function emitRecord(file: MatchedTable, isRich: boolean): Code {
  const { run, value } = new RecordCode(file, isRich).struct(file.table.parts, file.header.kept);
  return code`${run}
  return ${value};`;
}
