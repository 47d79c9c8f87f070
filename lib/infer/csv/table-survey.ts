import type { Ok } from 'neverthrow';
import { readCsvBy } from '../../csv/read-csv.js';
import { SAMPLE_CELLS, SAMPLE_CHARACTERS, SAMPLE_ROWS } from '../../csv/sample.js';
import { nullsOf } from '../../csv/nulls.js';
import { tableOf, type Column } from '../../csv/table.js';
import { messageOf } from '../../errors/preview.js';
import { Problem } from '../../errors/problem.js';
import type { StructError } from '../../errors/struct-error.js';
import { errorOf } from '../../json/document-reader.js';
import { str } from '../../kinds/scalars/str.js';
import { strict } from '../../kinds/struct/reshape.js';
import { createStruct } from '../../kinds/struct/struct-def.js';
import { Reading, type Pending } from '../../stream/reading.js';
import type { Source } from '../../stream/source.js';
import type { Pool } from '../json/pool.js';
import { poolOf, type ValueProfile } from '../json/value-profile.js';
import type { InferSettings } from '../options.js';
import type { Sketch } from '../sketch.js';
import type { Tally } from '../tally.js';
import { candidatesFor, type Candidates } from '../text/text-profile.js';
import { cluesOf } from './clues.js';
import { ColumnProfile, type Position } from './column-profile.js';
import { grouped } from './groups.js';
import { layoutOf } from './layout.js';

const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt(?:summe)?|totaal|totale)\s*:?$/i;

type Cells = Record<string, string | null>;

/** Passes each valid row to the column profiles as it is read, while its line number is known. */
class ProfilingReading extends Reading {
  readonly #position: Position = { line: 0, isEarly: true };
  #characters = 0;
  /** The cells of the latest row. */
  cells: readonly (string | null)[] = [];

  constructor(
    settings: InferSettings,
    readonly columns: readonly ColumnProfile[],
    public rowsToGo: number,
  ) {
    super(settings);
  }

  override addGood(result: Pending, line = 0): void {
    super.addGood(result);
    if (this.rowsToGo-- <= 0) return;
    const cells = (this.cells = Object.values((result as Ok<Cells, never>).value));
    const position = this.#position;
    position.line = line;
    if (position.isEarly) {
      // With its quotes, a cell may take about twice the room.
      this.#characters += 2 * cells.join('').length + 3 * cells.length;
      position.isEarly =
        this.count <= SAMPLE_ROWS &&
        this.#characters < SAMPLE_CHARACTERS &&
        this.count * cells.length <= SAMPLE_CELLS;
    }
    for (let index = 0; index < cells.length; index++) {
      this.columns[index]?.add(cells[index] ?? null, position);
    }
  }
}

/** Profiles CSV files, using the CSV reader with a text field for each column. */
export class TableSurvey {
  readonly #candidates: Candidates;
  readonly #pool: Pool<ValueProfile>;
  /** The columns of all files, and the number of files that have each. */
  readonly #columns = new Map<string, { profile: ColumnProfile; files: number }>();
  readonly #delimiters: string[] = [];

  constructor(
    readonly settings: InferSettings,
    readonly tally: Tally,
  ) {
    this.#candidates = candidatesFor(settings, true);
    this.#pool = poolOf(candidatesFor(settings, false));
  }

  /** Returns the error that ends a source early, if one does. */
  async read(source: Source, start: string): Promise<StructError | undefined> {
    const { settings, tally } = this;
    const layout = layoutOf(start, settings);
    if (layout instanceof Problem) return errorOf(layout, settings);
    const fields = layout.keys.map((key, index) => str(`cell${index}`, { key, maybe: true }));
    const table = tableOf(
      'inferDefinition',
      strict(createStruct('inferDefinition', { kind: 'struct', fields })),
      settings,
    );
    let nulls;
    try {
      nulls = nullsOf('inferDefinition', table, settings);
    } catch (thrown) {
      // This is an Err and not a throw, because the data determines which columns `nulls` may name.
      return errorOf(
        new Problem('missing', { text: messageOf(thrown).replace(/^\w+: /, '') }),
        settings,
      );
    }
    const profileOf = (column: Column): ColumnProfile =>
      new ColumnProfile(this.#candidates, nulls(column), this.#pool.create());
    const profiles = table.columns.map(profileOf);
    const reading = new ProfilingReading(settings, profiles, tally.most - tally.good);
    const fatal = await tally.drain(
      readCsvBy(reading, { table, settings, nulls, sink: undefined }, source),
      () => undefined,
    );

    layout.keys.forEach((key, index) => {
      const profile = profiles[index] as ColumnProfile;
      const earlier = this.#columns.get(key);
      earlier?.profile.absorb(profile);
      this.#columns.set(key, {
        profile: earlier?.profile ?? profile,
        files: (earlier?.files ?? 0) + 1,
      });
    });
    this.#delimiters.push(layout.delimiter);
    for (const remark of layout.remarks) tally.remarks.add(remark);
    if (!tally.isFull && TOTAL.test(reading.cells.find(Boolean) ?? '')) {
      tally.remarks.add('The last row looks like totals. If it is, use --skip-footer 1.');
    }
    return fatal;
  }

  /** The sketch of a row. */
  sketch(): Sketch {
    const { settings, tally } = this;
    const clues = cluesOf(
      [...this.#columns.values()].map(({ profile }) => profile.text),
      this.#delimiters,
    );
    const members = [...this.#columns].map(([key, { profile, files }]) => {
      const table = {
        ...clues,
        mayAccept: !profile.hasQuotedNothing || profile.nulls.length === 0,
      };
      const sketch = profile.sketch({ key, settings, isComplete: !tally.isFull, table });
      return { key, sketch, isOptional: profile.hasEmpty || files < this.#delimiters.length };
    });
    return { kind: 'struct', members: grouped(members) };
  }
}
