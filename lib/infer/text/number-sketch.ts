// The kind and the format for text that is all numbers.
import { hintOf } from '../../errors/hint.js';
import { decimalMarkOf } from '../../notation/numbers.js';
import { flag } from '../../stream/option-specs.js';
import { Call } from '../code/expression.js';
import { plainText, type SharedNotations, type Sketch, type TextContext } from '../sketch.js';
import type { NumberProfile } from './number-profile.js';

/** The name of a column of amounts. */
export const MONEY_NAME =
  /price|amount|total|cost|balance|fee|salary|revenue|tax\b|debit|credit|betrag|preis|saldo/i;

const VERSION_NAME = /version|release/i;

const AMBIGUOUS = hintOf`Ambiguous: a mark before three digits may be a decimal mark or a thousands separator. Use ${flag('decimal', '.', ',')}.`;

const WRITTEN_AS_TEXT = 'This format also applies to output, so the numbers are written as text.';

const AS_THOUSANDS = 'The commas are read as thousands separators. If these are lists, use str.';

const LISTS_OR_NUMBERS = hintOf`These may be lists such as 1,3. If they are numbers, use ${flag('decimal', ',')}.`;

/** Whether the texts, if they are in a comma-separated file, may be lists of integers. */
export function mayBeLists({ seen, marks, sort }: NumberProfile): boolean {
  const isAlwaysComma = sort === 'detected' && !marks.has('.') && !seen.has('.');
  return isAlwaysComma && seen.has('not cents');
}

/** Whether some number could plausibly be read differently with the other decimal mark. */
function isInDoubt({ seen }: NumberProfile, commaIsLikely: boolean): boolean {
  return seen.has('doubtful ,') || (seen.has('doubtful .') && commaIsLikely);
}

function markOf(profile: NumberProfile, { settings, table }: TextContext): string | undefined {
  const { marks, unit, seen } = profile;
  const given = decimalMarkOf(settings);
  if (given ?? marks.size === 1) return given ?? [...marks][0];
  const agreed = ['.', ','].find((mark) => table?.agreed.has(mark));
  // With these currency symbols, a comma before three digits separates thousands.
  const isEnglish = /^[$£¥₹₩]$/.test(unit ?? '') && !seen.has('doubtful .');
  // No program writes both `2.500` and `750` for decimals.
  const isGrouped = seen.has('padded') && seen.has('integer');
  const commaIsLikely =
    isGrouped || !!table?.commaIsLikely || !!profile.currency || seen.has('space before %');
  if (isEnglish) return '.';
  return isInDoubt(profile, commaIsLikely) ? agreed : profile.currency && agreed ? agreed : '.';
}

function localeOf({ notations }: NumberProfile, sort: string, mark: string): string | undefined {
  return notations.find((each) => each.sort === sort && each.mark === mark)?.locale;
}

/** The option `negative` that the texts need, and the note about it. */
function signOf({ seen, unit }: NumberProfile): { negative?: string; note?: string } {
  const hasCredits = seen.has('CR') || seen.has('Cr');
  if (hasCredits || seen.has('DR')) {
    // Where only some amounts are marked, as on a card statement, those are the negative ones.
    const [negative, positive] =
      !seen.has('DR') && seen.has('no DR or CR') ? ['CR', 'DR'] : ['DR', 'CR'];
    const note = `${negative} is read as negative, and ${positive} as positive. For the opposite, change the option negative to '${positive}'.`;
    return { negative, note };
  }
  // The format of a currency or a percentage reads these by itself.
  const negative = (['parentheses', 'trailing'] as const).find((style) => seen.has(style));
  if (unit ?? !negative) return {};
  const mark = negative === 'trailing' ? 'a minus sign after it' : 'parentheses';
  return { negative, note: `An amount with ${mark} is read as negative, by the option negative.` };
}

function unitNote({ unit = '', currency }: NumberProfile): string | undefined {
  if (unit === '%') return '12.5% is read as 0.125, and a number with no % as it is.';
  return /^[$¥]$/.test(unit)
    ? `${unit} is read as ${currency ?? ''}, though other currencies use that symbol too.`
    : undefined;
}

/** The sketch of numbers that only a format can read. */
function formattedSketch(
  profile: NumberProfile,
  mark: string,
  { table }: TextContext,
): Sketch | undefined {
  const { sort, currency, seen, magnitude } = profile;
  const locale = localeOf(profile, sort, mark);
  // `(12)` may be a footnote, and `5 Cr` in India is 5 crore.
  const hasSuffixes = seen.has('DR') || seen.has('CR');
  const isCode = sort === 'signed' && !hasSuffixes && !seen.has('.') && !seen.has(',');
  if (!locale || (seen.has('Cr') && !hasSuffixes)) return undefined;
  const { negative, note: signNote } = signOf(profile);
  if (isCode) {
    return plainText(
      `These may be amounts. To read them, use rat with accept: [numberLocale('${locale}', { negative: '${negative ?? ''}' })].`,
    );
  }
  const options = {
    ...(currency && { currency }),
    ...(sort === 'percent' && { percent: true }),
    ...(negative && { negative }),
  };
  const format = new Call('numberLocale', sort === 'plain' ? [locale] : [locale, options]);
  // The kind itself reads `1.234`, so `accept` would give it a second meaning.
  const mayAccept = table?.mayAccept !== false && !seen.has('doubtful . with no unit');
  const notes = [unitNote(profile), signNote, !mayAccept && WRITTEN_AS_TEXT].filter(Boolean);
  return {
    kind: sort === 'plain' && !seen.has(mark as '.') ? magnitude.kindFor(false) : 'rat',
    options: mayAccept ? { accept: [format] } : { format },
    note: notes.join(' ') || undefined,
  };
}

/**
 * The CSV reader detects a notation from the first rows. If they are ambiguous, the field must
 * specify it.
 */
function withExplicitFormat(
  sketch: Sketch,
  profile: NumberProfile,
  mark: string,
  table: SharedNotations,
  isGiven: boolean,
): Sketch {
  const isDetected = profile.isDecidedEarly || (table.followed.has(mark) && !isGiven);
  if (isDetected || !isInDoubt(profile, table.commaIsLikely || mark === ',')) return sketch;
  const locale = localeOf(profile, 'plain', mark);
  const format = locale && new Call('numberLocale', [locale]);
  // The kind itself reads `1.234`, so `accept` would give it a second meaning.
  const mayAccept = table.mayAccept && !profile.seen.has('doubtful .');
  if (format && mayAccept) return { ...sketch, options: { accept: [format] } };
  if (format && !(isGiven && table.hasSemicolons)) {
    const note = hintOf`${WRITTEN_AS_TEXT}${isGiven ? '' : hintOf` For plain numbers, use ${flag('decimal', mark)}.`}`;
    return { ...sketch, options: { format }, note };
  }
  return isGiven
    ? sketch
    : plainText(
        hintOf`The decimal mark is not clear from the first rows. Use ${flag('decimal', mark)}.`,
      );
}

function plainSketch(
  profile: NumberProfile,
  mark: string,
  { key, settings, table }: TextContext,
): Sketch | undefined {
  const { seen, notations, magnitude } = profile;
  const isGiven = decimalMarkOf(settings) !== undefined;
  if (!table || !notations.some(({ sort }) => sort === (isGiven ? 'given' : 'detected'))) {
    return undefined;
  }
  const hasFractions = seen.has(mark as '.') || seen.has('exponent');
  if (seen.has('bare exponent') && !hasFractions) return undefined;
  if (seen.has('space') && !hasFractions && settings.locale === undefined) {
    return plainText(
      hintOf`These may be codes, or numbers with grouped digits. If they are numbers, use ${flag('locale')}.`,
    );
  }
  if (seen.has('rounded') && seen.has('long integer')) {
    return plainText(
      'A spreadsheet has rounded some of these, as in 1.23457E+15. Export the column as text.',
    );
  }
  if (seen.has('.') && VERSION_NAME.test(key)) {
    return plainText('Kept as text, because the versions 1.1 and 1.10 would be the same number.');
  }
  if (table.hasCommas && !isGiven && mayBeLists(profile)) return plainText(LISTS_OR_NUMBERS);
  const isMoney = !seen.has('not cents') && MONEY_NAME.test(key);
  const kind = isMoney ? 'rat' : magnitude.kindFor(hasFractions);
  const note =
    table.hasCommas && !isGiven && mark === '.' && seen.has(',') && !hasFractions
      ? AS_THOUSANDS
      : undefined;
  return withExplicitFormat({ kind, note }, profile, mark, table, isGiven);
}

/** The sketch of text that is all numbers, or `undefined` if it is not. */
export function numberSketch(profile: NumberProfile, around: TextContext): Sketch | undefined {
  const { notations, unit, seen, magnitude } = profile;
  if (notations.length === 0 || magnitude.isTooLong || (!unit && !around.table)) return undefined;
  if (!seen.has('not an IP address') && decimalMarkOf(around.settings) === undefined) {
    return plainText(
      hintOf`These may be IP addresses. If they are numbers, use ${flag('decimal', ',')}.`,
    );
  }
  if (seen.has('prefix')) {
    return unit
      ? undefined
      : plainText('Kept as text, because a number would lose its leading zero or plus sign.');
  }
  const isGiven = notations.some(({ sort }) => sort === 'given');
  if (profile.marks.size === 0 && !isGiven) return undefined;
  const mark = markOf(profile, around);
  if (mark === undefined) return plainText(AMBIGUOUS);
  const needsFormat = profile.sort !== 'detected' && !isGiven;
  const sketch = (needsFormat ? formattedSketch : plainSketch)(profile, mark, around);
  const hasMarks = seen.has('.') || seen.has(',');
  return sketch && sketch.kind !== 'str' && hasMarks
    ? { ...sketch, notation: { option: 'decimal', value: mark } }
    : sketch;
}
