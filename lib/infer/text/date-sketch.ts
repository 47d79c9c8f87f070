// The kind and the formats for text that is all dates.
import { hintOf } from '../../errors/hint.js';
import type { Notation } from '../../notation/column-notation.js';
import { FIRST_YEAR, withDateOrder } from '../../notation/guess-date-pattern.js';
import { dateOrderOf } from '../../notation/locale-dates.js';
import { flag } from '../../stream/option-specs.js';
import { Call } from '../code/expression.js';
import { plainText, type Sketch, type TextContext } from '../sketch.js';
import { GIVEN, type DateProfile } from './date-profile.js';
import { isTimeName } from './time-notes.js';

const AMBIGUOUS = hintOf`Ambiguous: these dates may have the day or the month first. Use ${flag('dateOrder', 'dmy', 'mdy')}.`;
const NEEDS_FORMAT =
  'These look like dates. To read them, use date or datetime with a datePattern.';

const MAY_BE_SHORT_YEARS = hintOf`These may be dates with two-digit years. If the year comes last, use ${flag('dateOrder', 'dmy', 'mdy')}. If it comes first, use date with a datePattern and its firstYear.`;
const CENTURY = `The last number is read as a year from ${FIRST_YEAR} to ${FIRST_YEAR + 99}. For another century, change firstYear.`;

/** The note for local times. */
export const READ_AS_UTC = 'These times have no offset, so they are read as UTC.';

/** The notations that the texts may have. If there are several, they all read them alike. */
function notationsOf(profile: DateProfile, { settings, table }: TextContext): Notation[] {
  const order = dateOrderOf(settings);
  const fitting = profile.detected.filter(
    ({ optionValue }) => !order || (optionValue ?? order) === order,
  );
  if (fitting.length === 1 || !profile.seen.has('doubt')) return fitting;
  return fitting.filter(({ name }) => table?.agreed.has(name));
}

/**
 * Formats that read the texts, and leave the values to be written as ISO. While the order is unknown
 * there is one for each, so that a later ambiguous date is an Err.
 */
function acceptOf(
  { patterns, seen }: DateProfile,
  notations: readonly Notation[],
): Call[] | undefined {
  if (seen.has('no pattern')) return undefined;
  const ordered = notations.flatMap(({ optionValue }) =>
    [...patterns].map((each) => withDateOrder(each, optionValue === 'dmy')),
  );
  return [...new Set(ordered)].flatMap((pattern) => {
    const full = new Call('datePattern', [pattern]);
    if (!seen.has('short year')) return full;
    const short = new Call('datePattern', [
      pattern.replace('yyyy', 'yy'),
      { firstYear: FIRST_YEAR },
    ]);
    return seen.has('full year') ? [short, full] : short;
  });
}

/** `24-02-28` may have its year first, and `10.15.17` may be a version. */
function mayBeOtherCodes(profile: DateProfile, notations: readonly Notation[]): boolean {
  const has = (start: string): boolean =>
    [...profile.patterns].some((each) => each.startsWith(start));
  const isMonthFirst = notations.some(({ optionValue }) => optionValue === 'mdy');
  return has('_-') || (isMonthFirst ? has('_.') : profile.mayHaveShortYearFirst);
}

function noteOf({ seen }: DateProfile): string | undefined {
  const hasOnlyIsoOffsets = !seen.has('not ISO') && !seen.has('no offset');
  const toKeep = hasOnlyIsoOffsets ? 'add format: isoWithOffset' : 'change datetime to str';
  const notes = [
    seen.has('short year') && CENTURY,
    seen.has('no offset') && READ_AS_UTC,
    seen.has('offset') &&
      `The offsets are dropped, and the times are written in UTC. To keep them, ${toKeep}.`,
  ];
  return notes.filter(Boolean).join(' ') || undefined;
}

/** A text sketch for dates that no single kind can represent without loss. */
function asText({ seen }: DateProfile): Sketch | undefined {
  if (seen.has('finer')) {
    const note = 'Kept as text, because a datetime has only milliseconds and no leap seconds.';
    const isRegular = !seen.has('not RFC 3339') && !seen.has('day');
    return {
      ...plainText(note),
      ...(isRegular && { options: { format: new Call('isoTimestamp') } }),
    };
  }
  return seen.has('day') && seen.has('time')
    ? plainText('Some of these dates have a time of day, and others have none.')
    : undefined;
}

/** The sketch of text that is all dates, or `undefined` if it is not. */
export function dateSketch(profile: DateProfile, around: TextContext): Sketch | undefined {
  const { notations, seen, isDecidedEarly } = profile;
  const { settings, table } = around;
  const hasOptions = !!table && (settings.locale ?? settings.dateOrder) !== undefined;
  const isGiven = notations.some(({ name }) => name === GIVEN);
  if (notations.length === 0 || (seen.has('compact') && !isTimeName(around.key))) return undefined;
  const text = asText(profile);
  if (text) return text;
  if (hasOptions && !isGiven) {
    return plainText(
      hintOf`These dates do not match the options. Use a different ${flag('dateOrder')} or ${flag('locale')}.`,
    );
  }

  const plain: Sketch = { kind: seen.has('day') ? 'date' : 'datetime', note: noteOf(profile) };
  if (!seen.has('not ISO')) return plain;
  const isDetectable = !seen.has('short year') && !seen.has('compact');
  const possible = notationsOf(profile, around);
  const [notation, other] = possible;
  if (seen.has('short year') && !dateOrderOf(settings) && mayBeOtherCodes(profile, possible)) {
    return plainText(MAY_BE_SHORT_YEARS);
  }
  if (!notation) return isGiven && isDetectable ? plain : plainText(AMBIGUOUS);

  const { name, optionValue } = notation;
  const sketch: Sketch = optionValue
    ? { ...plain, notation: { option: 'dateOrder', value: other ? undefined : optionValue } }
    : plain;
  const isFollowed = !isGiven && table?.followed.has(name);
  if (table && isDetectable && (isDecidedEarly || isFollowed || !seen.has('doubt'))) return sketch;
  const accept = table?.mayAccept === false ? undefined : acceptOf(profile, possible);
  if (accept) return { ...sketch, options: { accept } };
  if (!table || !isDetectable) return seen.has('compact') ? undefined : plainText(NEEDS_FORMAT);
  return isGiven
    ? sketch
    : plainText(
        hintOf`The date order is not clear from the first rows. Use ${flag('dateOrder', optionValue ?? '')}.`,
      );
}
