// Which of several spellings a column has, and what its cells mean under that one.
import { Problem } from '../errors/problem.js';

/** One way to write dates or numbers. */
export interface Spelling {
  /** To follow the word "with": "the day first". */
  readonly name: string;
  /** The cell as its kind spells it, or `undefined` if it is not written this way. */
  readonly read: (cell: string) => string | undefined;
}

/** Means the same in every spelling. */
export const INTEGER = /^-?\d+$/;

const GIVE_LOCALE = "give the option locale, such as 'en-US' or 'de-DE', or the field a format";

/** What a locale adds to the spellings that a column may have. */
export interface LocaleRules {
  /** Text in one of these spellings is refused. */
  readonly foreign?: readonly Spelling[];
  /** Why a cell cannot be read in any spelling, if it cannot. */
  readonly refusalOf?: ((cell: string) => Problem | undefined) | undefined;
  /** The fix for an ambiguous cell. Default: to give a locale. */
  readonly hint?: string;
}

/** Reads the cells of one column, in the one spelling that it has. */
export class ColumnSpelling {
  /** The spellings that fit best. While there are several, each later cell narrows them down. */
  #likely: readonly Spelling[];
  /** Those that fit less well, but take a cell which the likely ones do not. */
  readonly #rivals: readonly Spelling[];
  readonly #known: readonly Spelling[];

  /** Chooses among `possible` by a sample of cells. */
  constructor(
    possible: readonly Spelling[],
    sample: readonly string[],
    readonly rules: LocaleRules = {},
  ) {
    const { foreign = [], refusalOf } = rules;
    const cells = refusalOf ? sample.filter((cell) => !refusalOf(cell)) : sample;
    const trials = possible.map((spelling) => {
      const fits = cells.map((cell) => Number(spelling.read(cell) !== undefined));
      return { spelling, fits, count: fits.filter(Boolean).length, print: fits.join('') };
    });
    // Of two that take as many cells, the one that an earlier cell speaks for comes first.
    const [best] = trials.toSorted(
      (one, other) => other.count - one.count || (one.print > other.print ? -1 : 1),
    );
    const chosen = (test: (trial: (typeof trials)[number]) => boolean): Spelling[] =>
      trials.filter(test).map(({ spelling }) => spelling);
    this.#likely = chosen(({ print }) => print === best?.print);
    this.#rivals = chosen(({ fits }) => fits.some((fit, row) => fit && !best?.fits[row]));
    this.#known = [...possible, ...foreign];
  }

  /** Why a cell has two meanings, if it has. */
  doubtAbout(cell: string): Problem | undefined {
    if (this.#likely.length + this.#rivals.length === 1 || INTEGER.test(cell)) return undefined;
    const one = this.#likely.find(({ read }) => read(cell) !== undefined);
    const meaning = one?.read(cell);
    const differs = ({ read }: Spelling): boolean => (read(cell) ?? meaning) !== meaning;
    const other = one && (this.#likely.find(differs) ?? this.#rivals.find(differs));
    if (!other || this.rules.refusalOf?.(cell)) return undefined;
    const text = `may be written with ${one.name} or with ${other.name}`;
    return new Problem('format', { text, hint: this.rules.hint ?? GIVE_LOCALE });
  }

  /** The cell as its kind spells it. Text of no known spelling is left for the kind to judge. */
  read(cell: string): string | Problem {
    if (INTEGER.test(cell)) return cell;
    const problem = this.rules.refusalOf?.(cell) ?? this.doubtAbout(cell);
    if (problem) return problem;
    if (this.#likely.length > 1) {
      const fitting = this.#likely.filter(({ read }) => read(cell) !== undefined);
      if (fitting.length > 0) this.#likely = fitting;
    }
    const own = this.#likely[0] as Spelling;
    const meaning = own.read(cell);
    if (meaning !== undefined) return meaning;
    const other = this.#known.find(({ read }) => read(cell) !== undefined);
    if (!other) return cell;
    return new Problem('format', {
      expected: `${own.name}, as its column has`,
      hint: `this cell has ${other.name}, so spell it like the others`,
    });
  }
}
