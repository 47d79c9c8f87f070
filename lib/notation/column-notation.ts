// Chooses among the notations that a column may have, and reads its cells in the chosen one.
import type { Hint } from '../errors/hint.js';
import { Problem } from '../errors/problem.js';

/** The options that choose a notation. */
export interface NotationSettings {
  readonly locale?: string | undefined;
  readonly dateOrder?: 'dmy' | 'mdy' | undefined;
  readonly decimal?: '.' | ',' | undefined;
}

/** The types of value that have notations. */
export type NotationType = 'number' | 'date';

/** One way to write dates or numbers. */
export interface Notation {
  /** Its name in messages, where it follows the word "with", such as "the day first". */
  readonly name: string;
  /** The cell in its kind's own notation, or `undefined` if it is not written this way. */
  readonly read: (cell: string) => string | undefined;
  /** The value of the option `decimal` or `dateOrder` that would choose it. */
  readonly optionValue?: string;
  /** What the scanner may read in place: the bytes of a number's marks, or the bits of date layouts. */
  readonly fastPath?: number;
}

/** An integer, which means the same in every notation. */
export const INTEGER = /^-?\d+$/;

/** What a column's kind and locale add to the notations that it may have. */
export interface ColumnRules {
  /** Text in one of these notations is rejected. */
  readonly rejected?: readonly Notation[];
  /** Why a cell cannot be read in any notation, if it cannot. */
  readonly refusalOf?: ((cell: string) => Problem | undefined) | null;
  /** The fix for an ambiguous cell. */
  readonly hint?: Hint;
}

/** The notations that fit a sample best, and those that fit less well but accept some other cell. */
function ranked(
  possible: readonly Notation[],
  cells: readonly string[],
): [likely: Notation[], rivals: Notation[]] {
  const perfect = possible.filter(({ read }) => cells.every((cell) => read(cell) !== undefined));
  if (perfect.length > 0) return [perfect, []];
  const trials = possible.map((notation) => {
    const fits = cells.map((cell) => Number(notation.read(cell) !== undefined));
    return { notation, fits, count: fits.filter(Boolean).length, signature: fits.join('') };
  });
  // In a tie, the notation that matches an earlier cell comes first.
  const [best] = trials.toSorted(
    (one, other) => other.count - one.count || (one.signature > other.signature ? -1 : 1),
  );
  const chosen = (test: (trial: (typeof trials)[number]) => boolean): Notation[] =>
    trials.filter(test).map(({ notation }) => notation);
  return [
    chosen(({ signature }) => signature === best?.signature),
    chosen(({ fits }) => fits.some((fit, row) => fit && !best?.fits[row])),
  ];
}

/** Reads the cells of one column, in the one notation that it has. */
export class ColumnNotation {
  /** The `fastPath` of its notation once that is certain, and until then 0. */
  fastPath = 0;
  /** The notations that fit best. While there are several, each later cell narrows them down. */
  #likely: readonly Notation[] = [];
  readonly #rivals: readonly Notation[];
  readonly #known: readonly Notation[];
  /** The names of the notations that the other columns agree on. */
  #followed: readonly string[] = [];

  /** Chooses among `possible` by a sample of cells. */
  constructor(
    possible: readonly Notation[],
    sample: readonly string[],
    readonly rules: ColumnRules = {},
  ) {
    const { rejected = [], refusalOf } = rules;
    const [likely, rivals] = ranked(
      possible,
      refusalOf ? sample.filter((cell) => !refusalOf(cell)) : sample,
    );
    this.#rivals = rivals;
    this.#known = [...possible, ...rejected];
    this.#narrow(likely);
  }

  /** Its cells all fit one notation, and no other. */
  get isCertain(): boolean {
    return this.#likely.length + this.#rivals.length === 1;
  }

  /** The value of `decimal` or `dateOrder` that its cells have shown, if they have shown one. */
  get optionValue(): string | undefined {
    return this.#likely.length === 1 ? this.#likely[0]?.optionValue : undefined;
  }

  /**
   * Uses the notations of other columns to resolve a cell that is ambiguous within its own column.
   */
  follow(names: readonly string[]): void {
    if (this.#rivals.length === 0) this.#followed = names;
  }

  /** The problem of an ambiguous cell, or `undefined` if it has one meaning. */
  ambiguityIn(cell: string): Problem | undefined {
    if (this.isCertain || INTEGER.test(cell)) return undefined;
    const fitting = this.#likely.filter(({ read }) => read(cell) !== undefined);
    const [one] = fitting;
    const normalized = one?.read(cell);
    const differs = ({ read }: Notation): boolean => (read(cell) ?? normalized) !== normalized;
    const other = one && (fitting.find(differs) ?? this.#rivals.find(differs));
    if (!other || this.rules.refusalOf?.(cell)) return undefined;
    const followed = fitting.find(({ name }) => this.#followed.includes(name));
    if (followed) this.#narrow([followed]);
    const text = `may be written with ${one.name} or with ${other.name}`;
    return followed ? undefined : new Problem('format', { text, hint: this.rules.hint });
  }

  /** What a cell means in the most likely notation, if it fits that. */
  normalize(cell: string): string | undefined {
    return this.#likely[0]?.read(cell);
  }

  /** The cell in its kind's own notation. Text of no known notation is left for the kind to judge. */
  read(cell: string): string | Problem {
    if (INTEGER.test(cell)) return cell;
    const problem = this.rules.refusalOf?.(cell) ?? this.ambiguityIn(cell);
    if (problem) return problem;
    if (this.#likely.length > 1) {
      const fitting = this.#likely.filter(({ read }) => read(cell) !== undefined);
      if (fitting.length > 0) this.#narrow(fitting);
    }
    const normalized = this.normalize(cell);
    if (normalized !== undefined) return normalized;
    const other = this.#known.find(({ read }) => read(cell) !== undefined);
    if (!other) return cell;
    return new Problem('format', {
      expected: `${(this.#likely[0] as Notation).name}, like the rest of its column`,
      hint: `this cell has ${other.name}, so write it like the others`,
    });
  }

  /** Runs `read`, but if that narrows the notations down, undoes it and returns `undefined`. */
  withoutNarrowing<T>(read: () => T): T | undefined {
    const likely = this.#likely;
    const result = read();
    if (this.#likely.length === likely.length) return result;
    this.#narrow(likely);
    return undefined;
  }

  #narrow(likely: readonly Notation[]): void {
    this.#likely = likely;
    this.fastPath = this.isCertain && !this.rules.refusalOf ? (likely[0]?.fastPath ?? 0) : 0;
  }
}
