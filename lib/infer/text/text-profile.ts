import type { Notation, NotationSettings } from '../../notation/column-notation.js';
import { numberCandidatesFor, type NumberCandidate } from '../../notation/number-candidates.js';
import { copyString } from '../../values/strings.js';
import { plainText, type Sketch, type TextContext } from '../sketch.js';
import { dateNotationsFor, DateProfile } from './date-profile.js';
import { dateSketch } from './date-sketch.js';
import { NumberProfile } from './number-profile.js';
import { numberSketch } from './number-sketch.js';
import { timeCountNote, zoneNameNote } from './time-notes.js';

/** The notations that text may have. All the profiles of one inference share them. */
export interface Candidates {
  readonly numbers: readonly NumberCandidate[];
  readonly dates: readonly Notation[];
}

/** Those notations, for cells of CSV or for strings of JSON. */
export function candidatesFor(settings: NotationSettings, isCsv: boolean): Candidates {
  return {
    numbers: numberCandidatesFor(settings, isCsv),
    dates: dateNotationsFor(settings, isCsv),
  };
}

/**
 * A `choice` rejects any new value, so it is inferred only for a few values that each occur often.
 */
const CHOICE = { mostValues: 12, leastOfEach: 10, leastInAll: 100, longest: 32 };

/** Words for true and false that need each other as evidence, since a lone "no" may be Norway. */
const BOOLEAN_PAIRS = ['no,yes', 'n,y', 'f,t'];

/** Longer text is not a time. */
const LONGEST_SAMPLE = 60;

/** What some texts have in common. */
export class TextProfile {
  count = 0;
  readonly numbers: NumberProfile;
  readonly dates: DateProfile;
  /** The first text, if it is short. */
  #sample: string | undefined;
  /** The count of each distinct text, while they are few and short. */
  #words: Map<string, number> | undefined = new Map();

  constructor({ numbers, dates }: Candidates) {
    this.numbers = new NumberProfile(numbers);
    this.dates = new DateProfile(dates);
  }

  /** `isEarly` says that the text is in a row from which the CSV reader detects notations. */
  add(text: string, isEarly = false): void {
    this.count++;
    this.#sample ??= text.length > LONGEST_SAMPLE ? '' : copyString(text);
    this.numbers.add(text, isEarly);
    this.dates.add(text, isEarly);
    if (this.#words) this.#countWord(text, 1);
  }

  absorb(other: TextProfile): void {
    if (other.count === 0) return;
    this.count += other.count;
    this.#sample ??= other.#sample;
    this.numbers.absorb(other.numbers);
    this.dates.absorb(other.dates);
    if (!other.#words) this.#words = undefined;
    for (const [word, count] of other.#words ?? []) this.#countWord(word, count);
  }

  /** The sketch of a number, a date or a boolean, or the reason why the texts only look like one. */
  typedSketch(around: TextContext): Sketch | undefined {
    const words = new Set([...(this.#words?.keys() ?? [''])].map((word) => word.toLowerCase()));
    const isBoolean =
      [...words].every((word) => word === 'true' || word === 'false') ||
      BOOLEAN_PAIRS.includes([...words].sort().join());
    if (around.table && isBoolean) return { kind: 'bool' };
    // Only a date such as `20230105` is a number too.
    const sketch = dateSketch(this.dates, around) ?? numberSketch(this.numbers, around);
    const sample = this.#sample ?? '';
    const areNumbers = this.numbers.notations.length > 0 && !this.dates.seen.has('compact');
    const note = areNumbers ? timeCountNote(sample, around.key) : zoneNameNote(sample);
    return note ? { kind: 'str', ...sketch, note: sketch?.note ?? note } : sketch;
  }

  /** The sketch of the texts as they are. */
  textSketch({ isComplete }: TextContext): Sketch {
    const words = [...(this.#words ?? [])];
    const isChoice =
      isComplete &&
      words.length > 1 &&
      this.count >= CHOICE.leastInAll &&
      words.every(([word, count]) => count >= CHOICE.leastOfEach && /^\p{L}/u.test(word));
    return isChoice ? { kind: 'choice', values: words.map(([word]) => word).sort() } : plainText();
  }

  #countWord(word: string, count: number): void {
    const words = this.#words;
    const earlier = words?.get(word);
    words?.set(earlier ? word : copyString(word), (earlier ?? 0) + count);
    if (word.length > CHOICE.longest || (words?.size ?? 0) > CHOICE.mostValues) {
      this.#words = undefined;
    }
  }
}
