import type { CsvFile } from './file.js';
import type { Row } from './row.js';
import { Run } from './run.js';

/** A run is measured in bytes, but the sample's limit is in characters. Far below it, either will do. */
const MOST_WITH_RUNS = 2 ** 22;

/** The buffered rows of a sample, in order. Some may be in runs. */
export class HeldRows {
  /** The number of rows, including those in runs. */
  count = 0;
  /** Their length in characters. */
  size = 0;
  /** The cells of the rows that are not in runs. */
  cells = 0;
  hasRuns = false;
  #items: (Row | Run)[] = [];

  constructor(readonly file: CsvFile) {}

  /** Whether `addRun` may be called. */
  get takesRuns(): boolean {
    return this.size <= MOST_WITH_RUNS;
  }

  /** The rows that are not in runs. */
  get rows(): Row[] {
    return this.#items.filter((item): item is Row => !(item instanceof Run));
  }

  /** Appends a row. */
  add(row: Row): void {
    this.#items.push(row);
    this.count++;
    this.size += row.text.length;
    this.cells += row.cells.length;
    if (this.hasRuns && !this.takesRuns) this.splitRuns();
  }

  /** Appends a run. */
  addRun(run: Run): void {
    this.#items.push(run);
    this.count += run.records.length;
    this.size += run.bytes.length;
    this.hasRuns = true;
  }

  /** Replaces each run with its rows. */
  splitRuns(): void {
    for (const item of this.release()) {
      for (const row of item instanceof Run ? item.rows(this.file) : [item]) this.add(row);
    }
  }

  /** Removes and returns everything. */
  release(): (Row | Run)[] {
    const items = this.#items;
    this.#items = [];
    this.count = this.size = this.cells = 0;
    this.hasRuns = false;
    return items;
  }
}
