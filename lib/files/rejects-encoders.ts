// The text of a file of rejected records: `--rejects` and `--rejects-csv`, and the playground's downloads.
import type { Wording } from '../errors/hint.js';
import { messageLines, type StructError } from '../errors/struct-error.js';
import type { OpenedFile } from './open-file.js';
import { RejectsTableWriter, type SourceTable } from './rejects-table-writer.js';

/** Turns the rejected records of any number of inputs into text. */
export interface RejectsEncoder {
  /** Makes the function that returns the text for each error of an input. Throws if the file's format or columns do not fit. */
  readonly encoderFor: (opened: OpenedFile, file: string) => (error: StructError) => string;
  /** What follows the last of them. */
  readonly tail?: () => string;
}

/** Rejects as NDJSON. */
export function ndjsonRejectsEncoder(wording: Wording): RejectsEncoder {
  return {
    encoderFor: (_, file) => (error) => {
      const issues = error.issuesIn({ wording });
      return `${JSON.stringify({ file, ...error.position, text: error.raw, issues })}\n`;
    },
  };
}

/** Rejects as a table. With `includesFileName`, each line number follows the name of its file. */
export function csvRejectsEncoder(wording: Wording, includesFileName: boolean): RejectsEncoder {
  let writer: RejectsTableWriter | undefined;
  let first: OpenedFile | undefined;
  return {
    encoderFor(opened, file) {
      const { format, sourceTable } = opened;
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
        const line = `${includesFileName ? `${file}:` : ''}${error.position?.line ?? ''}`;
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
