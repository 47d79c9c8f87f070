import type { Ok } from 'neverthrow';
import type { MaybePending } from '../../engine/runner.js';
import { errorOf } from '../../errors/fault.js';
import { hintOf } from '../../errors/hint.js';
import { Problem } from '../../errors/problem.js';
import type { StructError } from '../../errors/struct-error.js';
import type { FileFormat } from '../../files/file-format.js';
import type { Node } from '../../interpreter/node.js';
import { str } from '../../kinds/scalars/str.js';
import { strict } from '../../kinds/struct/reshape.js';
import { createStruct } from '../../kinds/struct/struct-def.js';
import { flag, OptionError } from '../../stream/option-specs.js';
import { ReadSession } from '../../stream/read-session.js';
import type { Source } from '../../stream/source.js';
import { tableContextOf, type Column, type TableContext } from '../../table/columns.js';
import { SAMPLE_CELLS, SAMPLE_CHARACTERS, SAMPLE_ROWS } from '../../table/sample.js';
import type { Pool } from '../json/pool.js';
import { poolOf, type ValueProfile } from '../json/value-profile.js';
import type { InferSettings } from '../options.js';
import type { Sketch } from '../sketch.js';
import type { Tally } from '../tally.js';
import { candidatesFor, type Candidates } from '../text/text-profile.js';
import { ColumnProfile, type CellPosition } from './column-profile.js';
import { grouped } from './nested-columns.js';
import { sharedNotationsOf } from './shared-notations.js';

const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt(?:summe)?|totaal|totale)\s*:?$/i;

type Cells = Record<string, string | null>;

/** Passes each valid row to the column profiles as it is read, while its line number is known. */
class ProfilingSession extends ReadSession {
  readonly #position: CellPosition = { line: 0, isEarly: true };
  #characters = 0;
  /** The cells of the latest row. */
  cells: readonly (string | null)[] = [];

  constructor(
    settings: InferSettings,
    node: Node,
    readonly columns: readonly ColumnProfile[],
    public rowsToGo: number,
  ) {
    super(settings, node);
  }

  protected override addUnfailed(result: MaybePending, line: number): void {
    super.addUnfailed(result, line);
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

/** Profiles tables, using their format's reader with a text field for each column. */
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
  async read(source: Source, start: string, format: FileFormat): Promise<StructError | undefined> {
    const { settings, tally } = this;
    const { guessColumns, read } = format.table as Required<FileFormat>['table'];
    const guessed = guessColumns(start, settings);
    if (guessed instanceof Problem) return errorOf(guessed, settings);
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
    const profileOf = (column: Column): ColumnProfile =>
      new ColumnProfile(this.#candidates, call.nulls(column), this.#pool.create());
    const profiles = call.table.columns.map(profileOf);
    const session = new ProfilingSession(
      settings,
      call.table.node,
      profiles,
      tally.most - tally.good,
    );
    const fatal = await tally.drain(read(session, call, source), () => undefined);

    guessed.keys.forEach((key, index) => {
      const profile = profiles[index] as ColumnProfile;
      const earlier = this.#columns.get(key);
      earlier?.profile.absorb(profile);
      this.#columns.set(key, {
        profile: earlier?.profile ?? profile,
        files: (earlier?.files ?? 0) + 1,
      });
    });
    this.#delimiters.push(guessed.delimiter ?? '');
    for (const note of guessed.notes) tally.note(note);
    if (!tally.isFull && TOTAL.test(session.cells.find(Boolean) ?? '')) {
      tally.note(hintOf`The last row looks like totals. If it is, use ${flag('skipFooter')} 1.`);
    }
    return fatal;
  }

  /** The sketch of a row. */
  sketch(): Sketch {
    const { settings, tally } = this;
    const clues = sharedNotationsOf(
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
