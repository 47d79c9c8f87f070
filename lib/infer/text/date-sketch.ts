// The kind and the formats for text that is all dates.
import { hintOf } from '../../errors/hint.js';
import type { Notation } from '../../notation/column-notation.js';
import { dateOrderOf } from '../../notation/locale-dates.js';
import { flag } from '../../stream/option-specs.js';
import { Call } from '../code/expression.js';
import { plainText, type Sketch, type TextContext } from '../sketch.js';
import { GIVEN, type DateProfile } from './date-profile.js';

const AMBIGUOUS = hintOf`Ambiguous: these dates may have the day or the month first. Use ${flag('dateOrder')} dmy or mdy.`;
const NEEDS_FORMAT =
  'These look like dates. To read them, use date or datetime with a datePattern.';

function notationOf(profile: DateProfile, { settings, table }: TextContext): Notation | undefined {
  const order = dateOrderOf(settings);
  const fitting = profile.detected.filter(
    ({ optionValue }) => !order || (optionValue ?? order) === order,
  );
  if (fitting.length === 1 || !profile.seen.has('doubt')) return fitting[0];
  return fitting.find(({ name }) => table?.agreed.has(name));
}

/** Formats that read the texts, and leave the values to be written as ISO. */
function acceptOf({ patterns, seen }: DateProfile, { optionValue }: Notation): Call[] | undefined {
  const [first, second] = optionValue === 'dmy' ? ['d', 'M'] : ['M', 'd'];
  if (seen.has('no pattern')) return undefined;
  return [...patterns].map(
    (each) => new Call('datePattern', [each.replace('_', first).replace('_', second)]),
  );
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
  if (notations.length === 0) return undefined;
  const text = asText(profile);
  if (text) return text;
  if (hasOptions && !isGiven) {
    return plainText(
      hintOf`These dates do not match the options. Use a different ${flag('dateOrder')} or ${flag('locale')}.`,
    );
  }

  const note = seen.has('no offset')
    ? 'These times have no offset, so they are read as UTC.'
    : undefined;
  const sketch: Sketch = { kind: seen.has('day') ? 'date' : 'datetime', note };
  if (!seen.has('not ISO')) return sketch;
  const notation = notationOf(profile, around);
  if (!notation) return isGiven ? sketch : plainText(AMBIGUOUS);
  const isFollowed = !isGiven && table?.followed.has(notation.name);
  if (table && (isDecidedEarly || isFollowed || !seen.has('doubt'))) return sketch;
  const accept = table?.mayAccept === false ? undefined : acceptOf(profile, notation);
  if (accept) return { ...sketch, options: { accept } };
  if (!table) return plainText(NEEDS_FORMAT);
  return isGiven
    ? sketch
    : plainText(
        hintOf`The date order is not clear from the first rows. Use ${flag('dateOrder')} ${notation.optionValue ?? ''}.`,
      );
}
