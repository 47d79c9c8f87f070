/**
 * A number as `digits` × 10 ^ `exponent`, with no leading or trailing zeros. Zero has no digits.
 */
export interface Decimal {
  readonly sign: '' | '-';
  readonly digits: string;
  readonly exponent: number;
  /** The text was longer, or its exponent larger, than is safe to calculate with. */
  readonly oversized?: boolean;
}

/** The most digits, and the largest exponent, that exact number text may have. */
export const MAX_DIGITS = 1000;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/**
 * Whether this is decimal text. Unlike `Number`, it rejects hexadecimal, `Infinity` and blank text.
 */
export function isDecimalText(text: string): boolean {
  return DECIMAL.test(text);
}

/** Splits decimal text such as `-1.50e3` into digits, or returns `undefined` for other text. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', power = '0'] = match;
  const written = whole + fraction;
  let end = written.length;
  while (written[end - 1] === '0') end--;
  const digits = written.slice(0, end).replace(/^0+/, '');
  return {
    sign: digits && sign === '-' ? '-' : '',
    digits,
    exponent: digits ? Number(power) + whole.length - end : 0,
    oversized: written.length > MAX_DIGITS || Math.abs(Number(power)) > MAX_DIGITS,
  };
}

/** The shortest decimal that reads as this finite number or bigint. */
export function decimalOf(value: number | bigint): Decimal {
  return parseDecimal(String(value)) as Decimal;
}

/** The double nearest to a decimal. */
export function nearestDouble({ sign, digits, exponent }: Decimal): number {
  return Number(`${sign}0${digits}e${exponent}`);
}

/** The double that prints as exactly this decimal, if there is one. */
export function exactDouble(decimal: Decimal): number | undefined {
  const double = nearestDouble(decimal);
  const printed = parseDecimal(String(double));
  return printed?.digits === decimal.digits && printed.exponent === decimal.exponent
    ? double
    : undefined;
}

/** Writes a decimal in full, with no exponent. */
export function plainText({ sign, digits, exponent }: Decimal): string {
  if (exponent >= 0) return sign + (digits || '0') + '0'.repeat(exponent);
  const padded = digits.padStart(1 - exponent, '0');
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}

/** Writes a decimal so that it can be read again: in full if that fits, else with an exponent. */
export function readableText(decimal: Decimal): string | undefined {
  return [plainText(decimal), `${decimal.sign}${decimal.digits}e${decimal.exponent}`].find(
    (text) => !parseDecimal(text)?.oversized,
  );
}
