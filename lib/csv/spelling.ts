// Detects a column's format, and reads its cells in that format.
import { Problem } from '../errors/problem.js';

/** One way to write dates or numbers. */
export interface Spelling {
  /** Its name in messages, where it follows the word "with", such as "the day first". */
  readonly name: string;
  /** The cell in its kind's own format, or `undefined` if it is not written this way. */
  readonly read: (cell: string) => string | undefined;
  /** The value of the option `decimal` or `dateOrder` that would choose it. */
  readonly answer?: string;
  /** What the scanner may read in place: the bytes of a number's marks, or the bits of date layouts. */
  readonly usual?: number;
}

/** An integer, which means the same in every format. */
export const INTEGER = /^-?\d+$/;

/** What a column's kind and locale add to the formats that it may have. */
export interface ColumnRules {
  /** Text in one of these formats is rejected. */
  readonly foreign?: readonly Spelling[];
  /** Why a cell cannot be read in any format, if it cannot. */
  readonly refusalOf?: ((cell: string) => Problem | undefined) | null;
  /** The fix for an ambiguous cell. */
  readonly hint?: string;
}

/** The formats that fit a sample best, and those that fit less well but accept some other cell. */
function ranked(
  possible: readonly Spelling[],
  cells: readonly string[],
): [likely: Spelling[], rivals: Spelling[]] {
  const perfect = possible.filter(({ read }) => cells.every((cell) => read(cell) !== undefined));
  if (perfect.length > 0) return [perfect, []];
  const trials = possible.map((spelling) => {
    const fits = cells.map((cell) => Number(spelling.read(cell) !== undefined));
    return { spelling, fits, count: fits.filter(Boolean).length, print: fits.join('') };
  });
  // In a tie, the format that matches an earlier cell comes first.
  const [best] = trials.toSorted(
    (one, other) => other.count - one.count || (one.print > other.print ? -1 : 1),
  );
  const chosen = (test: (trial: (typeof trials)[number]) => boolean): Spelling[] =>
    trials.filter(test).map(({ spelling }) => spelling);
  return [
    chosen(({ print }) => print === best?.print),
    chosen(({ fits }) => fits.some((fit, row) => fit && !best?.fits[row])),
  ];
}

/** Reads the cells of one column, in the one format that it has. */
export class ColumnSpelling {
  /** The `usual` of its format once that is certain, and until then 0. */
  usual = 0;
  /** The formats that fit best. While there are several, each later cell narrows them down. */
  #likely: readonly Spelling[] = [];
  readonly #rivals: readonly Spelling[];
  readonly #known: readonly Spelling[];
  /** The names of the formats that the other columns agree on. */
  #followed: readonly string[] = [];

  /** Chooses among `possible` by a sample of cells. */
  constructor(
    possible: readonly Spelling[],
    sample: readonly string[],
    readonly rules: ColumnRules = {},
  ) {
    const { foreign = [], refusalOf } = rules;
    const [likely, rivals] = ranked(
      possible,
      refusalOf ? sample.filter((cell) => !refusalOf(cell)) : sample,
    );
    this.#rivals = rivals;
    this.#known = [...possible, ...foreign];
    this.#narrow(likely);
  }

  /** Its cells all fit one format, and no other. */
  get isCertain(): boolean {
    return this.#likely.length + this.#rivals.length === 1;
  }

  /** The name of its format, once that is certain. */
  get name(): string | undefined {
    return this.isCertain ? this.#likely[0]?.name : undefined;
  }

  /**
   * Uses the formats of other columns to resolve a cell that is ambiguous within its own column.
   */
  follow(names: readonly string[]): void {
    if (this.#rivals.length === 0) this.#followed = names;
  }

  /** The problem of an ambiguous cell, or `undefined` if it has one meaning. */
  doubtAbout(cell: string): Problem | undefined {
    if (this.isCertain || INTEGER.test(cell)) return undefined;
    const fitting = this.#likely.filter(({ read }) => read(cell) !== undefined);
    const [one] = fitting;
    const meaning = one?.read(cell);
    const differs = ({ read }: Spelling): boolean => (read(cell) ?? meaning) !== meaning;
    const other = one && (fitting.find(differs) ?? this.#rivals.find(differs));
    if (!other || this.rules.refusalOf?.(cell)) return undefined;
    const followed = fitting.find(({ name }) => this.#followed.includes(name));
    if (followed) this.#narrow([followed]);
    const text = `may be written with ${one.name} or with ${other.name}`;
    return followed ? undefined : new Problem('format', { text, hint: this.rules.hint });
  }

  /** What a cell means in the most likely format, if it fits that. */
  meaningOf(cell: string): string | undefined {
    return this.#likely[0]?.read(cell);
  }

  /** The cell in its kind's own format. Text of no known format is left for the kind to judge. */
  read(cell: string): string | Problem {
    if (INTEGER.test(cell)) return cell;
    const problem = this.rules.refusalOf?.(cell) ?? this.doubtAbout(cell);
    if (problem) return problem;
    if (this.#likely.length > 1) {
      const fitting = this.#likely.filter(({ read }) => read(cell) !== undefined);
      if (fitting.length > 0) this.#narrow(fitting);
    }
    const meaning = this.meaningOf(cell);
    if (meaning !== undefined) return meaning;
    const other = this.#known.find(({ read }) => read(cell) !== undefined);
    if (!other) return cell;
    return new Problem('format', {
      expected: `${(this.#likely[0] as Spelling).name}, like the rest of its column`,
      hint: `this cell has ${other.name}, so write it like the others`,
    });
  }

  #narrow(likely: readonly Spelling[]): void {
    this.#likely = likely;
    this.usual = this.isCertain && !this.rules.refusalOf ? (likely[0]?.usual ?? 0) : 0;
  }
}
