// The code in this folder reads ordinary rows directly from bytes. It accepts only what is
// certainly valid. Otherwise it gives up, and the tokenizer reads the row again.
import { CachingPlan } from '../../engine/plan.js';
import { nodeOf } from '../../interpreter/node.js';
import { deferredStep, FAILED, Walk, type Step } from '../../interpreter/walk.js';
import { textBetween } from '../../json/byte-text.js';
import { COMMA, CR, LF, SPACE } from '../../json/bytes.js';
import { sharedCursor } from '../../json/scan/cursor.js';
import { DOT } from '../../values/char-codes.js';
import type { Alignment } from '../alignment.js';
import { cellStep } from '../cell-step.js';
import type { Spellings } from '../detection.js';
import type { CsvFile } from '../file.js';
import type { HeaderRepeats } from '../header-repeats.js';
import { showsDecimalComma } from '../number-spellings.js';
import { cellReader, inputForNothing, type Said } from '../record.js';
import type { ColumnSpelling } from '../spelling.js';
import { byteOf, type Cell } from '../syntax.js';
import type { Column } from '../table.js';
import { rowsIn } from '../tokenizer.js';
import type { Product } from './place.js';
import { productFor, scanFor } from './plan.js';
import type { ScanRow } from './row-code.js';

/** A longer row that has been read as text is not turned into bytes again. */
const LONGEST_HELD_ROW = 2 ** 14;

// Scanning copies its input and never waits, so all files share these.
const ENCODER = /* @__PURE__ */ new TextEncoder();
const SCRATCH = /* @__PURE__ */ new Uint8Array(LONGEST_HELD_ROW);

/** Some records, the index after their rows, and the count of their lines. */
interface ReadAhead {
  readonly records: readonly object[];
  readonly next: number;
  readonly lines: number;
}

/** Reads the rows of one file. Generated code uses its public members. */
export class RowScanner {
  /** For the last row read: the index of its line end, the index after that, and its line count. */
  end = 0;
  next = 0;
  lines = 0;
  /** While set, the scanner gives up at any row that could affect format detection. */
  isSampling = false;
  /** By the index of a cell. */
  readonly spellings: (ColumnSpelling | undefined)[];
  readonly alignment: Alignment;
  readonly repeats: HeaderRepeats;
  /** Marks the ASCII bytes that no blank row has. */
  readonly isFilling = new Uint8Array(256).fill(1, SPACE + 1, 0x80);
  readonly #readers: ((cell: Cell) => Said)[] = [];
  readonly #steps: Step[] = [];
  readonly #cursor = sharedCursor();
  #walk: Walk;

  constructor(
    readonly file: CsvFile,
    spellings: Spellings,
    readonly scan: ScanRow,
    readonly product: Product,
  ) {
    const { header, settings, syntax } = file;
    ({ alignment: this.alignment, repeats: this.repeats } = file);
    this.#walk = new Walk(settings);
    this.spellings = Array.from({ length: header.width }, () => undefined);
    const context = { settings, spellings, adviseRow: () => undefined };
    for (const [column, index] of header.places) {
      this.spellings[index] = spellings.byColumn.get(column);
      this.#readers[index] = cellReader(column, file);
      this.#steps[index] = deferredStep(() => cellStep(fieldStep(column), column, context));
    }
    for (const [name, index] of header.kept) this.#readers[index] = cellReader(name, file);
    for (const mark of [',', ';', '|', '=', syntax.delimiter, syntax.quote]) {
      this.isFilling[byteOf(mark)] = 0;
    }
  }

  /** The record of the row at an index, or `undefined` if it gives up. */
  read(input: Uint8Array, start: number): object | undefined {
    const cursor = this.#cursor;
    cursor.begin(input, true);
    const record = this.scan(cursor, start, this);
    const { bytes, at } = cursor;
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

  /** Reads `count` rows from this index, unless one of them could affect format detection. */
  readAhead(input: Uint8Array, start: number, count: number): ReadAhead | undefined {
    const { maxRecordBytes = Infinity } = this.file.settings;
    const ahead = { records: [] as object[], next: start, lines: 0 };
    this.isSampling = true;
    while (ahead.records.length < count) {
      const record = this.read(input, ahead.next);
      if (!record || this.end - ahead.next > maxRecordBytes) break;
      ahead.records.push(record);
      ahead.next = this.next;
      ahead.lines += this.lines;
    }
    this.isSampling = false;
    this.release();
    return ahead.records.length === count ? ahead : undefined;
  }

  /** Is the cell between these indexes a number with a decimal comma? */
  showsDecimalComma(bytes: Uint8Array, start: number, end: number): boolean {
    let marks = 0;
    for (let at = start; at < end; at++) {
      marks += bytes[at] === COMMA ? 2 : Number(bytes[at] === DOT);
    }
    if (marks < 2) return false;
    const [cell] = rowsIn(bytes.subarray(start, end), this.file.syntax)[0]?.cells ?? [];
    return !!cell && showsDecimalComma(cell.text);
  }

  /** Mirrors `Alignment.see` for the last cell of a full row. Returns false if it cannot tell. */
  seesLast(bytes: Uint8Array, start: number, end: number): boolean {
    const quote = byteOf(this.file.syntax.quote);
    const isEmpty = end === start || (end === start + 2 && bytes[start] === quote);
    this.alignment.lastMayBeEmpty ||= isEmpty;
    return isEmpty || !this.mayBeBlank(bytes, start, end);
  }

  /** The input of the row that was read last. */
  get input(): DataView {
    return this.#cursor.words;
  }

  /** Forgets the input, which its source may now change. */
  release(): void {
    this.#cursor.release();
  }

  /** Might the bytes between these indexes be only spaces, quotes and delimiters? */
  mayBeBlank(bytes: Uint8Array, start: number, end: number): boolean {
    for (let at = start; at < end; at++) {
      const byte = bytes[at] as number;
      if (this.isFilling[byte] === 1) return false;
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
    const said = this.#readers[index]?.(cell);
    if (said === undefined || said === null) return said;
    if (this.isSampling && this.spellings[index]) return FAILED;
    return this.product === 'input' ? said : this.richOf(index, said);
  }

  /** The rich value of a cell's content, or `FAILED`. */
  richOf(index: number, said: Said): unknown {
    return this.#run(this.#steps[index] as Step, said) ?? FAILED;
  }

  /** The value of a column whose cell is empty or is not in the file, or `FAILED`. */
  fill(columnIndex: number, nothing: null | undefined): unknown {
    const column = this.file.table.columns[columnIndex] as Column;
    const index = this.file.header.places.get(column);
    if (index === undefined) return this.#run(fieldStep(column), undefined);
    const input = inputForNothing(column, nothing);
    return this.product === 'input' ? input : this.#run(this.#steps[index] as Step, input);
  }

  #run(step: Step, input: unknown): unknown {
    const output = step(input, this.#walk);
    if (output === FAILED) this.#walk = new Walk(this.file.settings);
    return output;
  }
}

function fieldStep({ field }: Column): Step {
  return CachingPlan.of('conform', true, false).step(nodeOf(field));
}

/** The scanner of a file, if it can have one. */
export function rowScannerOf(file: CsvFile, spellings: Spellings): RowScanner | undefined {
  const product = productFor(file);
  const scan = scanFor(file, product);
  return scan && new RowScanner(file, spellings, scan, product);
}
