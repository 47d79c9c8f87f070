import type { Ok } from 'neverthrow';
import type { MaybePending } from '../../engine/runner.js';
import { errorOf } from '../../errors/fault.js';
import { Problem } from '../../errors/problem.js';
import type { StructError } from '../../errors/struct-error.js';
import type { FileFormat } from '../../files/file-format.js';
import type { Node } from '../../interpreter/node.js';
import type { NotationSettings } from '../../notation/column-notation.js';
import { str } from '../../kinds/scalars/str.js';
import { strict } from '../../kinds/struct/reshape.js';
import { createStruct } from '../../kinds/struct/create-struct.js';
import { OptionError } from '../../stream/option-specs.js';
import { ReadSession } from '../../stream/read-session.js';
import { inputFailure } from '../../stream/results.js';
import type { Source } from '../../stream/source.js';
import type { SurveyedTable } from '../../table/guess-header.js';
import type { CellType } from '../../table/row.js';
import { tableContextOf, type TableContext } from '../../table/table-context.js';
import { SAMPLE_CELLS, SAMPLE_CHARACTERS, SAMPLE_ROWS } from '../../table/sample.js';
import type { Pool } from '../json/pool.js';
import { poolOf, type ValueProfile } from '../json/value-profile.js';
import { sharedNotationOptions, type InferSettings } from '../options.js';
import type { Finding } from '../sketch.js';
import type { Tally } from '../tally.js';
import { candidatesFor, type Candidates } from '../text/text-profile.js';
import { ColumnProfile, type CellPosition } from './column-profile.js';
import { detectedOptions, detectedSheet } from './detected-options.js';
import { grouped } from './nested-columns.js';
import { sharedNotationsOf } from './shared-notations.js';
import { TotalsWatch } from './totals.js';

type Cells = Record<string, string | null>;

/** Passes each valid row to the column profiles as it is read, while its line number is known. */
class ProfilingSession extends ReadSession {
  readonly #position: CellPosition = { line: 0, isEarly: true };
  #characters = 0;
  readonly totals: TotalsWatch;
  /** The types of the current row's cells, if its source has any. */
  cellTypes: readonly (CellType | undefined)[] | undefined;

  constructor(
    settings: InferSettings,
    node: Node,
    readonly columns: readonly ColumnProfile[],
    public rowsToGo: number,
  ) {
    super(settings, node);
    this.totals = new TotalsWatch(columns.length);
  }

  protected override addUnfailed(result: MaybePending, line: number): void {
    super.addUnfailed(result, line);
    if (this.rowsToGo-- <= 0) return;
    const cells = Object.values((result as Ok<Cells, never>).value);
    this.totals.add(cells, this.count);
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
      this.columns[index]?.add(cells[index] ?? null, position, this.cellTypes?.[index]);
    }
  }
}

/** A column of some files. */
interface SurveyedColumn {
  readonly profile: ColumnProfile;
  readonly settings: NotationSettings;
  /** The number of files that have it. */
  readonly files: number;
}

/** Profiles tables, using their format's reader with a text field for each column. */
export class TableSurvey {
  /** By the notation options of a column, of which there are at most nine sets. */
  readonly #candidates = new Map<string, Candidates>();
  readonly #pool: Pool<ValueProfile>;
  /** The columns of all files. */
  readonly #columns = new Map<string, SurveyedColumn>();
  readonly #delimiters: string[] = [];
  /** The names of the sheets that have been read. */
  readonly #sheets = new Set<string>();

  constructor(
    readonly settings: InferSettings,
    readonly tally: Tally,
  ) {
    this.#pool = poolOf(candidatesFor(sharedNotationOptions(settings), false));
  }

  /** Returns the error that ends a source early, if one does. */
  async read(source: Source, start: string, format: FileFormat): Promise<StructError | undefined> {
    const { settings, tally } = this;
    let table: SurveyedTable;
    try {
      table = await (format.table as Required<FileFormat>['table']).survey(source, start, settings);
    } catch (thrown) {
      return inputFailure(thrown, { record: 1 }, settings)._unsafeUnwrapErr();
    }
    const guessed = table.columns;
    const fields = guessed.keys.map((key, index) => str(`cell${index}`, { key, maybe: true }));
    let call: TableContext;
    try {
      call = tableContextOf(
        'inferDefinition',
        strict(createStruct('inferDefinition', { kind: 'struct', fields })),
        settings,
      );
    } catch (thrown) {
      // This is an Err and not a throw, because the data determines which columns `nulls` may name.
      if (!(thrown instanceof OptionError)) throw thrown;
      return errorOf(
        new Problem('missing', {
          text: 'an option does not fit the header',
          hint: thrown.complaint,
        }),
        settings,
      );
    }
    const { columns } = call.table;
    const profiles = columns.map((column) => {
      const candidates = this.#candidatesFor(call.notationOptions(column));
      return new ColumnProfile(candidates, call.nulls(column), this.#pool.create(), columns.length);
    });
    const session = new ProfilingSession(
      settings,
      call.table.node,
      profiles,
      tally.most - tally.good,
    );
    const onCellTypes: TableContext['onCellTypes'] = (types) => (session.cellTypes = types);
    const fatal = await tally.drain(table.read(session, { ...call, onCellTypes }), () => undefined);

    guessed.keys.forEach((key, index) => {
      const profile = profiles[index] as ColumnProfile;
      if (profile.count === 0 && guessed.unnamed?.includes(key)) return;
      const earlier = this.#columns.get(key);
      earlier?.profile.absorb(profile);
      this.#columns.set(key, {
        profile: earlier?.profile ?? profile,
        settings: call.notationOptions(columns[index]),
        files: (earlier?.files ?? 0) + 1,
      });
    });
    this.#delimiters.push(guessed.delimiter ?? '');
    if (guessed.sheet !== undefined) this.#sheets.add(guessed.sheet);
    for (const note of guessed.notes) tally.note(note);
    const totalsNote = !tally.isFull && session.totals.note(session.count);
    if (totalsNote) tally.note(totalsNote);
    return fatal;
  }

  /** The sketch of a row, and the notations that were detected. */
  conclude(): Finding {
    const { tally } = this;
    const clues = sharedNotationsOf(
      [...this.#columns].flatMap(([key, { profile }]) =>
        profile.collidingCells(key) ? [] : profile.text,
      ),
      this.#delimiters,
    );
    // `nulls` is either for all columns or by column.
    const hasSharedNulls = Array.isArray(this.settings.nulls);
    const members = [...this.#columns].map(([key, { profile, settings, files }]) => {
      const table = {
        ...clues,
        mayAccept: !profile.hasQuotedNothing || profile.nulls.length === 0,
      };
      const around = { key, settings, isComplete: !tally.isFull, table };
      const sketch = profile.sketch(around, hasSharedNulls ? undefined : key);
      const isOptional = profile.hasEmpty || files < this.#delimiters.length;
      return { key, sketch, isOptional, settings };
    });
    return {
      sketch: { kind: 'struct', members: grouped(members) },
      detected: {
        ...detectedSheet(this.#sheets, this.settings),
        ...detectedOptions(members, this.settings),
      },
    };
  }

  #candidatesFor(settings: NotationSettings): Candidates {
    const key = JSON.stringify(settings);
    const candidates = this.#candidates.get(key) ?? candidatesFor(settings, true);
    this.#candidates.set(key, candidates);
    return candidates;
  }
}
