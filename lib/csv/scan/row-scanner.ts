// The code in this folder reads ordinary rows directly from bytes. It accepts only what is
// certainly valid. Otherwise it gives up, and the tokenizer reads the row again.
import { CachingPlan } from '../../engine/plan.js';
import { nodeOf } from '../../interpreter/node.js';
import { FAILED, Walk, type Step } from '../../interpreter/walk.js';
import { textBetween } from '../../json/byte-text.js';
import { CR, LF, SPACE } from '../../json/bytes.js';
import { sharedCursor } from '../../json/scan/cursor.js';
import { INTEGER, type ColumnNotation } from '../../notation/column-notation.js';
import { cellStep, type CellContext, type TableNotations } from '../../table/cells/cell-parsing.js';
import type { Column } from '../../table/columns.js';
import { cellReader, inputForEmpty } from '../../table/row-to-input.js';
import type { WidthCheck } from '../../table/row-width.js';
import type { Cell } from '../../table/row.js';
import { remembering } from '../../values/remembering.js';
import { byteOf } from '../syntax.js';
import type { RowProduct } from './emit-cell.js';
import type { CsvFile, ScanRow } from './emit-row.js';
import { HeaderProbe } from './header-probe.js';

/** A longer row that has been read as text is not turned into bytes again. */
const LONGEST_HELD_ROW = 2 ** 14;

// Scanning copies its input and never waits, so all files share these.
const ENCODER = /* @__PURE__ */ new TextEncoder();
const SCRATCH = /* @__PURE__ */ new Uint8Array(LONGEST_HELD_ROW);

const contentBytes = /* @__PURE__ */ remembering((marks: string) => {
  const isContentByte = new Uint8Array(256).fill(1, SPACE + 1, 0x80);
  for (const mark of `,;|=${marks}`) isContentByte[byteOf(mark)] = 0;
  return isContentByte;
});

/** Reads the rows of one file. Generated code uses its public members. */
export class RowScanner {
  /** For the last row read: the index of its line end, the index after that, and its line count. */
  end = 0;
  next = 0;
  lines = 0;
  /** Makes it give up at a number or date that it cannot read in place, which may be in another notation. */
  givesUpOnOtherNotations = false;
  /** By the index of a cell. */
  readonly notations: (ColumnNotation | undefined)[];
  readonly widths: WidthCheck;
  readonly probe: HeaderProbe;
  /** By the index of a cell: 1 if its column is known to be dropped. */
  readonly isIgnored: Uint8Array;
  /** Marks the ASCII bytes that no blank row has. */
  readonly isContentByte: Uint8Array;
  /** By the index of a cell. Each is made on first use. */
  readonly #readers: ((cell: Cell) => unknown)[] = [];
  readonly #steps: Step[] = [];
  /** By the index of a cell: its column, or the name under which it is kept. */
  readonly #columns: (Column | string)[] = [];
  readonly #maxRowBytes: number;
  readonly #context: CellContext;
  readonly #cursor = sharedCursor();
  #walk: Walk | undefined;
  #chunk: Uint8Array | undefined;
  #lastLineEnd = 0;

  constructor(
    readonly file: CsvFile,
    readonly detected: TableNotations,
    readonly scan: ScanRow,
    readonly product: RowProduct,
  ) {
    const { header, syntax } = file;
    this.widths = file.widths;
    this.isIgnored = file.ignored.isIgnored;
    this.#maxRowBytes = file.maxRowBytes;
    this.probe = new HeaderProbe(file.repeats);
    this.isContentByte = contentBytes(syntax.delimiter + (syntax.quote ?? ''));
    this.#context = { ...file, notations: detected, rowHint: () => undefined };
    this.notations = Array.from({ length: header.width }, () => undefined);
    header.indexes.forEach((index, column) => {
      this.#columns[index] = column;
      this.notations[index] = detected.byColumn.get(column)?.notation;
    });
    header.kept.forEach((index, name) => (this.#columns[index] = name));
  }

  /** The record of the row at an index, or `undefined` if it gives up. */
  read(input: Uint8Array, start: number): object | undefined {
    const cursor = this.#cursor;
    cursor.begin(input, true);
    const { lastMayBeEmpty } = this.widths;
    const record = this.scan(cursor, start, this);
    const { bytes, at } = cursor;
    if (!record || at - start > this.#maxRowBytes) {
      // The tokenizer may reject the row, and then nothing is to be learnt from it.
      this.widths.lastMayBeEmpty = lastMayBeEmpty;
      return undefined;
    }
    this.end = at;
    this.next = bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
    this.lines = cursor.lineFeeds + 1;
    // The next chunk may start with the rest of a CRLF.
    return bytes[at] === CR && at + 1 === input.length ? undefined : record;
  }

  /** Like `read`, for a row that has already been decoded. */
  readText(text: string): object | undefined {
    // `encode` is several times slower, as it makes a buffer each time.
    const { read, written } = ENCODER.encodeInto(text, SCRATCH);
    SCRATCH[written] = LF;
    return read < text.length || written === LONGEST_HELD_ROW
      ? undefined
      : this.read(SCRATCH.subarray(0, written + 1), 0);
  }

  /**
   * The index at which to stop scanning a chunk. A row that is cut off would take paths that V8 has
   * not seen, and so undo its optimisation.
   */
  lastLineEnd(chunk: Uint8Array): number {
    if (chunk === this.#chunk) return this.#lastLineEnd;
    let at = chunk.length - 1;
    while (at > 0 && chunk[at] !== LF && chunk[at] !== CR) at--;
    this.#chunk = chunk;
    return (this.#lastLineEnd = at);
  }

  /** Is the cell between these indexes nothing, or only its quotes? */
  isEmptyCell(bytes: Uint8Array, start: number, end: number): boolean {
    return end === start || (end === start + 2 && bytes[start] === byteOf(this.file.syntax.quote));
  }

  /** Mirrors `WidthCheck.see` for the last cell of a full row. Returns false if it cannot tell. */
  observeLastCell(bytes: Uint8Array, start: number, end: number): boolean {
    const isEmpty = this.isEmptyCell(bytes, start, end);
    this.widths.lastMayBeEmpty ||= isEmpty;
    return isEmpty || !this.mayBeBlank(bytes, start, end);
  }

  /** The input of the row that was read last. */
  get input(): DataView {
    return this.#cursor.words;
  }

  /** Forgets the input, which its source may now change. */
  release(): void {
    this.#cursor.release();
    this.#chunk = undefined;
  }

  /** Might the bytes between these indexes be only spaces, quotes and delimiters? */
  mayBeBlank(bytes: Uint8Array, start: number, end: number): boolean {
    for (let at = start; at < end; at++) {
      const byte = bytes[at] as number;
      if (this.isContentByte[byte] === 1) return false;
      if (byte < 0x80) continue;
      const length = byte < 0xe0 ? 2 : 3;
      if (byte < 0xc2 || textBetween(bytes, at, at + length)?.trim() !== '') return false;
      at += length - 1;
    }
    return true;
  }

  /**
   * The value of a cell that was not read in place, `undefined` or `null` if it is empty, or
   * `FAILED`.
   */
  convert(index: number, cell: Cell): unknown {
    const column = this.#columns[index] as Column | string;
    const value = (this.#readers[index] ??= cellReader(column, this.file))(cell);
    if (value === undefined || value === null) return value;
    if (this.givesUpOnOtherNotations && this.notations[index] && !INTEGER.test(cell.text)) {
      return FAILED;
    }
    return this.product === 'input' ? value : this.richOf(index, value);
  }

  /** The rich value of a cell's content, or `FAILED`. */
  richOf(index: number, value: unknown): unknown {
    const step = this.#stepAt(index);
    const notation = this.notations[index];
    if (!notation || notation.isCertain) return this.#run(step, value) ?? FAILED;
    // The row may yet be rejected, so a cell that is evidence is left to the tokenizer.
    return notation.withoutNarrowing(() => this.#run(step, value)) ?? FAILED;
  }

  /** The value of a column whose cell is empty or is not in the file, or `FAILED`. */
  fill(columnIndex: number, empty: null | undefined): unknown {
    const column = this.file.table.columns[columnIndex] as Column;
    const index = this.file.header.indexes.get(column);
    if (index === undefined) return this.#run(fieldStep(column), undefined);
    const input = inputForEmpty(column, empty);
    return this.product === 'input' ? input : this.#run(this.#stepAt(index), input);
  }

  #stepAt(index: number): Step {
    const column = this.#columns[index] as Column;
    return (this.#steps[index] ??= cellStep(fieldStep(column), column, this.#context));
  }

  #run(step: Step, input: unknown): unknown {
    const output = step(input, (this.#walk ??= new Walk(this.file.settings)));
    if (output === FAILED) this.#walk = undefined;
    return output;
  }
}

function fieldStep({ field }: Column): Step {
  return CachingPlan.of('conform', true, false).step(nodeOf(field));
}
