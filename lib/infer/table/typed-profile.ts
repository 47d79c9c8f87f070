// The cells of a sheet's column that are not text. They have no notation, so their types decide the kind.
import type { CellType } from '../../table/row.js';
import { plainText, type Sketch } from '../sketch.js';
import { READ_AS_UTC } from '../text/date-sketch.js';
import { Magnitude } from '../text/number-profile.js';
import { MONEY_NAME } from '../text/number-sketch.js';

/** A spreadsheet keeps this many digits of a number that is typed. */
const TYPED_DIGITS = 15;

/** A longer integer whose further digits may have been replaced by zeros. */
const MAY_BE_CUT = /^-?\d{15}0+$/;

const CUT_NOTE = `A spreadsheet replaces the digits after the ${TYPED_DIGITS}th with zeros. If these are IDs, format the column as text there, and fill it again from its source.`;

const PADDED_NOTE = 'Kept as text, because the cells are formatted with leading zeros.';

const TIME_NOTE = 'Kept as text, because these are times with no day, or durations.';

const MIXED_NOTE = 'Kept as text, because the cells have different types.';

type Kind = Sketch['kind'];

/** The narrowest kind that holds the values of two others, if there is one. */
function widerKind(one: Kind, other: Kind): Kind | undefined {
  const kinds = new Set([one, other]);
  if (kinds.size === 1) return one;
  if (![...kinds].every((kind) => ['int', 'bigint', 'num', 'rat'].includes(kind))) return undefined;
  return kinds.has('int') ? (one === 'int' ? other : one) : 'rat';
}

/** What the typed cells of a column have in common. */
export class TypedProfile {
  count = 0;
  readonly #types = new Set<CellType>();
  readonly #magnitude = new Magnitude();
  readonly #seen = new Set<'fraction' | 'not cents' | 'cut'>();

  add(text: string, type: CellType): void {
    this.count++;
    this.#types.add(type);
    if (type === 'rounded') this.#seen.add('cut');
    if (type !== 'number' && type !== 'rounded') return;
    const hasExponent = text.includes('e');
    const point = text.indexOf('.');
    if (hasExponent || text.length > TYPED_DIGITS) {
      this.#magnitude.add(text);
      if (MAY_BE_CUT.test(text)) this.#seen.add('cut');
    }
    if (hasExponent || point >= 0) this.#seen.add('fraction');
    if (hasExponent || (point >= 0 && text.length - point > 3)) this.#seen.add('not cents');
  }

  absorb(other: TypedProfile): void {
    this.count += other.count;
    this.#magnitude.absorb(other.#magnitude);
    for (const type of other.#types) this.#types.add(type);
    for (const each of other.#seen) this.#seen.add(each);
  }

  /** The sketch of the column with this key. `ofText` is that of its other cells, if it has any. */
  sketch(key: string, ofText: Sketch | undefined): Sketch {
    const own = this.#ownSketch(key);
    if (!ofText) return own;
    // A `datetime` reads a day too, but only from a date cell.
    if (ofText.kind === 'datetime' && own.kind === 'date') return ofText;
    const kind = widerKind(own.kind, ofText.kind);
    if (kind) return { ...ofText, kind, note: ofText.note ?? own.note } as Sketch;
    return plainText((ofText.kind === 'str' ? ofText.note : own.note) ?? MIXED_NOTE);
  }

  #ownSketch(key: string): Sketch {
    const areAll = (...types: CellType[]): boolean =>
      [...this.#types].every((type) => types.includes(type));
    if (areAll('number', 'rounded')) return this.#numberSketch(key);
    if (areAll('number', 'rounded', 'padded')) return plainText(PADDED_NOTE);
    if (areAll('boolean')) return { kind: 'bool' };
    if (areAll('day')) return { kind: 'date' };
    if (areAll('day', 'timestamp')) return { kind: 'datetime', note: READ_AS_UTC };
    return plainText(areAll('time') ? TIME_NOTE : MIXED_NOTE);
  }

  #numberSketch(key: string): Sketch {
    const seen = this.#seen;
    const isMoney = seen.has('fraction') && !seen.has('not cents') && MONEY_NAME.test(key);
    const narrowest = this.#magnitude.kindFor(seen.has('fraction'));
    // Under `lossless`, an integer kind rejects a rounded cell.
    const kind = isMoney || (this.#types.has('rounded') && narrowest !== 'num') ? 'rat' : narrowest;
    return { kind, note: seen.has('cut') ? CUT_NOTE : undefined };
  }
}
