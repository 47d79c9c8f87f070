// The kind and the format for text that is all numbers.
import { hintOf } from '../../errors/hint.js';
import { decimalMarkOf } from '../../notation/numbers.js';
import { flag } from '../../stream/option-specs.js';
import { Call } from '../code/expression.js';
import { plainText, type SharedNotations, type Sketch, type TextContext } from '../sketch.js';
import type { NumberProfile } from './number-profile.js';

const MONEY_NAME =
  /price|amount|total|cost|balance|fee|salary|revenue|tax\b|debit|credit|betrag|preis|saldo/i;

const VERSION_NAME = /version|release/i;

const AMBIGUOUS = hintOf`Ambiguous: a mark before three digits may be a decimal mark or a thousands separator. Use ${flag('decimal')} '.' or ','.`;

const LISTS_OR_NUMBERS =
  'These may be lists such as 1,3, since other columns have a decimal point. If they are numbers, change str to num.';

const READ_AS_NUMBERS = hintOf`The comma is read as a decimal mark. If these are lists such as 1,3, use ${flag('decimal')} '.'.`;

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

function amountSketch(profile: NumberProfile, mark: string): Sketch | undefined {
  const { currency, unit = '' } = profile;
  const locale = localeOf(profile, currency ? 'money' : 'percent', mark);
  if (!locale) return undefined;
  const format = new Call('numberLocale', [locale, currency ? { currency } : { percent: true }]);
  const note = /^[$¥]$/.test(unit)
    ? `${unit} is read as ${currency ?? ''}, though other currencies use that symbol too.`
    : undefined;
  return { kind: 'rat', options: { format }, note };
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
    const note = hintOf`This format also applies to output, so the numbers are written as text.${isGiven ? '' : hintOf` For plain numbers, use ${flag('decimal')} '${mark}'.`}`;
    return { ...sketch, options: { format }, note };
  }
  return isGiven
    ? sketch
    : plainText(
        hintOf`The decimal mark is not clear from the first rows. Use ${flag('decimal')} '${mark}'.`,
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
  const mayBeLists =
    mark === ',' && table.hasCommas && !isGiven && !seen.has('.') && seen.has('not cents');
  if (mayBeLists && table.hasPoints) return plainText(LISTS_OR_NUMBERS);
  const isMoney = !seen.has('not cents') && MONEY_NAME.test(key);
  const kind = isMoney ? 'rat' : magnitude.kindFor(hasFractions);
  const note = mayBeLists ? READ_AS_NUMBERS : undefined;
  return withExplicitFormat({ kind, note }, profile, mark, table, isGiven);
}

/** Only a currency format reads `1.100,00-` and `(45.10)`, and these cells name no currency. */
function accountingSketch({ notations }: NumberProfile): Sketch | undefined {
  const locale = notations.find(({ sort }) => sort === 'money')?.locale;
  if (!locale) return undefined;
  return plainText(
    `These look like amounts. To read them, use rat with format: numberLocale('${locale}', { currency: 'USD' }), with your currency in place of USD.`,
  );
}

/** The sketch of text that is all numbers, or `undefined` if it is not. */
export function numberSketch(profile: NumberProfile, around: TextContext): Sketch | undefined {
  const { notations, unit, seen, magnitude } = profile;
  if (notations.length === 0 || magnitude.isTooLong || (!unit && !around.table)) return undefined;
  if (seen.has('prefix')) {
    return unit
      ? undefined
      : plainText('Kept as text, because a number would lose its leading zero or plus sign.');
  }
  const isRead = profile.marks.size > 0 || notations.some(({ sort }) => sort === 'given');
  if (!isRead) return unit ? undefined : accountingSketch(profile);
  const mark = markOf(profile, around);
  if (mark === undefined) return plainText(AMBIGUOUS);
  return unit ? amountSketch(profile, mark) : plainSketch(profile, mark, around);
}
