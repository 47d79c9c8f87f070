import { quoteKey } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { nodeOf } from '../interpreter/node.js';
import { settingsOf } from '../model/settings.js';
import type { Infer, Shape } from '../model/shape.js';
import { requirementsOf } from '../stream/option-specs.js';
import type { Pipeline } from '../stream/pipeline.js';
import { ReadSession, type Splitter } from '../stream/read-session.js';
import { FatalError, SourceReader, type Items, type Source } from '../stream/source.js';
import { checkHeaderOptions } from '../table/options.js';
import { isBlankRow, textOfRows } from '../table/row.js';
import { tableContextOf, type TableContext } from '../table/table-context.js';
import { askedSheet, fittingSheet } from './choose-sheet.js';
import { openWorkbook } from './open-workbook.js';
import {
  READ_XLSX_OPTIONS,
  withWorkbookSettings,
  type ReadXlsxOptions,
  type XlsxSettings,
} from './options.js';
import { readHead, type ChosenSheet } from './sheet-head.js';
import { SheetReader } from './sheet-reader.js';
import { SheetRow } from './sheet-rows.js';

/** A batch of results ends once its rows have this many characters, which a shared string can multiply. */
const BATCH_CHARACTERS = 2 ** 20;

/** Passes the rows of a sheet to a `SheetReader`, with a blank row for each that the sheet leaves out. */
class SheetSplitter implements Splitter<Iterable<SheetRow>> {
  #reader: SheetReader | undefined;
  /** The number of cells that a row needs while the header is not known. */
  #width = 0;
  /** The number of the latest row that has been passed on. */
  #latest = 0;

  constructor(
    readonly call: TableContext,
    readonly session: ReadSession,
  ) {}

  get line(): number {
    return this.#reader?.heldRows[0]?.line ?? this.#latest + 1;
  }

  get unread(): string {
    return textOfRows(this.#reader?.heldRows ?? []);
  }

  /** Yields the rows of a sheet in batches. */
  async *batchesOf(open: () => Promise<ChosenSheet>): AsyncGenerator<Iterable<SheetRow>> {
    const { sheet, width } = await open();
    this.#reader = new SheetReader(this.call, this.session, sheet);
    this.#width = width;
    yield* sheet.rows();
  }

  *take(rows: Iterable<SheetRow> | undefined): Generator<void, void> {
    const { session } = this;
    const reader = this.#reader as SheetReader;
    if (!rows) this.#end(reader);
    let size = 0;
    for (const row of rows ?? []) {
      reader.info.coveredCells += row.coveredCellCount;
      // Blank rows before and after a table are only formatting, unless they have spaces to be counted.
      if (isBlankRow(row) && (this.#latest === 0 || row.characterCount === 0)) continue;
      for (let line = this.#latest > 0 ? this.#latest + 1 : row.line; line < row.line; line++) {
        this.#add(reader, new SheetRow(line));
        if (session.isFull) yield;
      }
      this.#add(reader, row);
      this.#latest = row.line;
      size += row.characterCount;
      if (!session.isFull && !(size >= BATCH_CHARACTERS && session.hasResults)) continue;
      size = 0;
      yield;
    }
  }

  flushOnFailure(): void {
    this.#reader?.flush();
  }

  #add(reader: SheetReader, row: SheetRow): void {
    // A gap may have a million rows, and a header thousands of columns.
    const isSkipped = row.cells.length === 0 && this.call.settings.emptyRows !== 'keep';
    reader.add(isSkipped ? row : row.padTo(reader.matched?.header.width ?? this.#width));
  }

  #end(reader: SheetReader): void {
    if (this.#latest === 0 && this.call.settings.header !== false) {
      const text = `the sheet ${quoteKey(reader.info.name)} is empty`;
      const hint = 'even a table with no records needs a header, so add one';
      throw new FatalError(new Problem('syntax', { text, hint }));
    }
    reader.end();
  }
}

/** Reads the sheet that `open` gives into a `ReadSession`. Ending the results closes `source`. */
export function readSheetInto(
  session: ReadSession,
  call: TableContext,
  source: SourceReader<unknown>,
  open: () => Promise<ChosenSheet>,
): Pipeline<unknown> {
  const splitter = new SheetSplitter(call, session);
  return session.pipelineOf(source, splitter.batchesOf(open), splitter);
}

/**
 * Validates a sheet of an Excel workbook (.xlsx), and yields one `Result` per row. Numbers keep their
 * digits, and dates do not depend on the host's time zone. The header, empty cells and text are handled
 * as in `readCsv`. The file is held in memory, but its rows are streamed.
 */
export function readXlsx<Def extends Shape>(
  def: Def,
  source: Source,
  options?: ReadXlsxOptions,
): Pipeline<Infer<Def>> {
  const defaults = nodeOf(def, 'readXlsx').settings;
  const settings = withWorkbookSettings<XlsxSettings>(
    settingsOf('readXlsx', options, defaults, requirementsOf(READ_XLSX_OPTIONS)),
  );
  checkHeaderOptions('readXlsx', settings);
  const call = tableContextOf('readXlsx', def, settings);
  const session = new ReadSession(settings, call.table.node);
  const reader = new SourceReader(source as Items<string | Uint8Array>);
  return readSheetInto(session, call, reader, async () => {
    const sheets = await openWorkbook(reader, session.maxRecordBytes);
    const { sheet: asked } = settings;
    return asked === undefined
      ? fittingSheet(sheets, call)
      : readHead(askedSheet(sheets, asked), settings);
  });
}
