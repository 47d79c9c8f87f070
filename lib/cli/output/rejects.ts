// The files of rejected records: `--rejects` and `--rejects-csv`.
import type { Wording } from '../../errors/hint.js';
import { messageLines, type StructError } from '../../errors/struct-error.js';
import { RejectsTableWriter, type SourceTable } from '../../files/rejects-table-writer.js';
import type { OpenedInput } from '../open-input.js';
import type { Output } from './output.js';

/** A file that gets the rejected records. */
export interface RejectsFile {
  readonly output: Output;
  /** Makes the function that returns the text for each error of an input. Throws if it cannot have them. */
  readonly encoderFor: (opened: OpenedInput) => (error: StructError) => string;
  /** What follows the last of them. */
  readonly tail?: () => string;
}

/** Rejects as NDJSON. */
export function jsonRejects(output: Output, wording: Wording): RejectsFile {
  return {
    output,
    encoderFor:
      ({ summary: { file } }) =>
      (error) => {
        const issues = error.issuesIn({ wording });
        return `${JSON.stringify({ file, ...error.position, text: error.raw, issues })}\n`;
      },
  };
}

/** Rejects as a table. With `namesFiles`, each line number follows the name of its file. */
export function tableRejects(output: Output, wording: Wording, namesFiles: boolean): RejectsFile {
  let writer: RejectsTableWriter | undefined;
  let first: OpenedInput | undefined;
  return {
    output,
    encoderFor(opened) {
      const { format, summary, sourceTable } = opened;
      const { file } = summary;
      if (!format.table) {
        throw new Error(
          `--rejects-csv is for tables, but ${file} is ${format.title}; use --rejects`,
        );
      }
      first ??= opened;
      let writeRow: ReturnType<RejectsTableWriter['rowWriter']>;
      return (error) => {
        const head = writer
          ? ''
          : (writer = new RejectsTableWriter(sourceTable() as SourceTable)).head;
        writeRow ??= writer.rowWriter(sourceTable() as SourceTable);
        if (!writeRow) {
          throw new Error(
            `--rejects-csv cannot hold the rows of ${file}, whose columns or notations differ from those of an earlier input; conform it by itself, or use --rejects`,
          );
        }
        const line = `${namesFiles ? `${file}:` : ''}${error.position?.line ?? ''}`;
        return head + writeRow(error, line, messageLines(error, wording).join(' | '));
      };
    },
    // With no rejects, the table is only its header.
    tail() {
      const table = writer ? undefined : first?.sourceTable();
      return table ? new RejectsTableWriter(table).head : '';
    },
  };
}
