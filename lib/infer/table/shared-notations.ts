// A column with an ambiguous notation follows the other columns, as it does in the CSV reader.
import type { SharedNotations } from '../sketch.js';
import { mayBeLists } from '../text/number-sketch.js';
import type { TextProfile } from '../text/text-profile.js';

/** A notation that one column shows, and the choice that it stands for, such as `'dmy'`. */
interface ShownNotation {
  readonly name: string;
  readonly optionValue: string;
  readonly isSeenByReader: boolean;
}

function markShown({ numbers }: TextProfile): ShownNotation[] {
  const [mark, other] = numbers.marks;
  const { seen, sort, magnitude } = numbers;
  // Such columns may stay text, which the reader does not look at.
  const mayBeText =
    seen.has('prefix') || seen.has('space') || seen.has('bare exponent') || magnitude.isTooLong;
  const isSeenByReader = numbers.isDecidedEarly && sort === 'detected' && !mayBeText;
  return mark && !other ? [{ name: mark, optionValue: mark, isSeenByReader }] : [];
}

function orderShown({ dates }: TextProfile): ShownNotation[] {
  const [only, other] = dates.detected;
  const { seen } = dates;
  // The reader takes no evidence from text, or from a year of two digits.
  const mayBeText =
    seen.has('finer') || seen.has('short year') || (seen.has('day') && seen.has('time'));
  return only?.optionValue && !other
    ? [
        {
          name: only.name,
          optionValue: only.optionValue,
          isSeenByReader: dates.isDecidedEarly && !mayBeText,
        },
      ]
    : [];
}

/** The notation evidence that columns share, for files with these delimiters. */
export function sharedNotationsOf(
  columns: readonly TextProfile[],
  delimiters: readonly string[],
): Omit<SharedNotations, 'mayAccept'> {
  const hasCommas = delimiters.every((delimiter) => delimiter === ',');
  const marks = columns
    .filter(({ numbers }) => numbers.seen.has('not an IP address'))
    .filter(({ numbers }) => !(hasCommas && mayBeLists(numbers)))
    .flatMap(markShown);
  const agreed = [marks, columns.flatMap(orderShown)]
    .filter((shown) => new Set(shown.map(({ optionValue }) => optionValue)).size === 1)
    .flat();
  const followed = agreed.filter(({ isSeenByReader }) => isSeenByReader && delimiters.length === 1);
  return {
    commaIsLikely: delimiters.includes(';') || marks.some(({ name }) => name === ','),
    hasSemicolons: delimiters.every((delimiter) => delimiter === ';'),
    hasCommas,
    agreed: new Set(agreed.map(({ name }) => name)),
    followed: new Set(followed.map(({ name }) => name)),
  };
}
