// The fast path that reads a column's common cells in place. It uses these variables of a row's function:
//   bytes, words, ascii        the input
//   text, textStart, textEnd   the window of `ascii`
//   start, end                 the cell's text, without quotes; the code moves `end` from `start` past it
//   isQuoted, value            whether the cell is in quotes, and what the code makes of it
// For any other cell, the code does `break fast`.
import { allOf, code, constant, eitherOf, joined, type Code } from '../../compiler/code.js';
import type { Kind } from '../../compiler/kind.js';
import { emitPasses, passesAll } from '../../compiler/scalar.js';
import { failed } from '../../compiler/site.js';
import { nodeOf } from '../../interpreter/node.js';
import { SPACE } from '../../json/bytes.js';
import type { ConstrainedScalar } from '../../model/scalar.js';
import {
  dayBetween,
  isoDayAt,
  timeBetween,
  YEAR_FIRST_LAYOUT,
} from '../../notation/date-fast-paths.js';
import { LONGEST_SPAN, SPAN_UNIT } from '../../stream/sink.js';
import { traitsOf } from '../../table/column-content.js';
import type { Column } from '../../table/columns.js';
import { isInRange } from '../../values/calendar.js';
import { DASH, DOT, ZERO } from '../../values/char-codes.js';
import { MOST_DIGITS, POWERS_OF_TEN } from '../../values/short-decimal.js';
import { byteOf, type Syntax } from '../syntax.js';

/**
 * What a scanner produces: rich records, raw records for a `Sink`, or the input of `withCellFields`.
 */
export type RowProduct = 'rich' | 'raw' | 'input';

/** A column of the file that has a field. */
export interface ScannedColumn {
  readonly column: Column;
  /** The index of its cell in a row. */
  readonly index: number;
  readonly nulls: readonly string[];
  readonly syntax: Syntax;
  readonly product: RowProduct;
  /** A cell that may lose something by conversion is left to its field. */
  readonly isLossless: boolean;
}

function fourTimes(mark: string): number {
  return byteOf(mark) * 0x01010101;
}

/** Moves `end` to the first byte that is part of the syntax, a control character or not ASCII. */
export function emitSpan({ delimiter, quote, escape }: Syntax): Code {
  // Subtracting n from a smaller byte sets its top bit, so each term finds one sort of byte.
  const finding = (word: Code | number): Code => code`((word ^ ${word}) - 0x01010101)`;
  const stop = quote
    ? code`(isQuoted ? ${fourTimes(quote)} : ${fourTimes(delimiter)})`
    : fourTimes(delimiter);
  const terms = [
    code`word`,
    // Flipping bit 1 makes the double quote 0x20, next to the control characters.
    quote === '"' ? code`((word ^ 0x02020202) - 0x21212121)` : code`(word - 0x20202020)`,
    finding(code`stop`),
    ...[quote === '"' ? undefined : quote, escape].flatMap((mark) =>
      mark ? finding(fourTimes(mark)) : [],
    ),
  ];
  return code`
      for (const stop = ${stop}; ; end += 4) {
        const word = words.getInt32(end, true), marks = (${joined(terms, code` | `)}) & 0x80808080;
        if (marks === 0) continue;
        end += (31 - Math.clz32(marks & -marks)) >> 3;
        break;
      }`;
}

/** Leaves the fast path unless `value` is defined and meets the constraints. */
function emitConstraints({ constraints }: ConstrainedScalar): Code {
  const tests = constraints.map(({ holds }) => holds);
  return code`if (value === undefined || !(${passesAll(tests, code`value`)})) break fast;`;
}

function emitDate(
  { index, syntax, product, isLossless }: ScannedColumn,
  scalar: ConstrainedScalar,
): Code {
  const read = constant(code`readTime`, scalar.isWhole ? dayBetween : timeBetween);
  const isoDay =
    scalar.isWhole &&
    code`
      if (layouts & ${YEAR_FIRST_LAYOUT} && (time = ${constant(code`isoDayAt`, isoDayAt)}(words, start)) === time) end += 10; else`;
  const convert =
    product === 'raw' && scalar.constraints.length === 0
      ? code`if (!${constant(code`isInRange`, isInRange)}(value = time)) break fast;`
      : code`value = ${constant(code`fromTime`, scalar.fast?.fromTime)}(time);${emitConstraints(scalar)}`;
  return code`
      const layouts = notations[${index}].fastPath;
      let time = NaN;${isoDay}
      {${emitSpan(syntax)}
        time = ${read}(bytes, start, end, layouts${isLossless && code`, true`});
      }
      if (end > start) {${convert}}`;
}

/** The fast path of a column, if it has one. */
export function emitFastPath(scanned: ScannedColumn): Code | undefined {
  const { column, nulls } = scanned;
  if (column.content === 'text') return column.notationType ? undefined : emitText(scanned);
  const { scalar }: Kind = nodeOf(column.field).kind;
  // A word such as `-999` would be read as a number.
  if (!scalar || nulls.some((word) => /\d/.test(word))) return undefined;
  const isNumber = column.content === 'number' && scalar.richType !== 'bigint';
  if (!isNumber && column.content !== 'date') return undefined;
  return (isNumber ? emitNumber : emitDate)(scanned, scalar);
}

/** No double needs more characters, and text this short cannot overflow one. */
const LONGEST_NUMBER = 40;

/** The condition that the byte at `end` is one of the column's marks, and not the delimiter. */
function isAtMark(mark: Code, { delimiter }: Syntax): Code {
  return allOf(
    code`(byte = bytes[end]) === ${mark} && byte !== 0`,
    delimiter === ',' && code`(isQuoted || byte === ${DOT})`,
  );
}

/** The code for a number such as `-1,234.50`, in its column's notation. */
function emitNumber({ index, syntax, isLossless }: ScannedColumn, scalar: ConstrainedScalar): Code {
  const marks = code`notations[${index}].fastPath`;
  const readDigits = code`for (; (digit = bytes[end] ^ ${ZERO}) < 10; end++) value = value * 10 + digit;`;
  const groups = code`
        if (${isAtMark(code`${marks} >> 8`, syntax)}) {
          if (end - first > 3 || bytes[first] === ${ZERO}) break fast;
          do {
            const group = ++end;
            ${readDigits}
            if (end - group !== 3 || end - first > ${MOST_DIGITS}) break fast;
          } while (bytes[end] === byte);
        }`;
  // Text with separators between thousands is not a number to `Number`.
  const ifLong = scalar.fast?.takesNearestDouble
    ? code`{
            if (end - first > ${LONGEST_NUMBER}) break fast;
            const digits = ascii.between(first, end).replace(",", ".");
            value = Number(digits);
            if (${isLossless ? code`String(value) !== digits` : code`value !== value`}) break fast;
          }`
    : code`break fast;`;
  const isAtFraction = !scalar.isWhole && isAtMark(code`(${marks} & 0xff)`, syntax);
  const places =
    isAtFraction &&
    code`if (${isAtFraction}) {
          const fraction = ++end;
          ${readDigits}
          if (end === fraction) break fast;
          if (end - first > ${MOST_DIGITS + 1}) ${ifLong}
          else value /= ${constant(code`powers`, POWERS_OF_TEN)}[end - fraction];
        } else `;
  const toRich =
    !scalar.is && code`value = ${constant(code`fromNumber`, scalar.fast?.read)}(value);`;
  return code`
      const first = bytes[start] === ${DASH} ? ++end : end;
      let digit;
      value = 0;
      ${readDigits}
      if (end === first${isAtFraction && code` && !(${isAtFraction})`}) {
        if (end > start) break fast;
        value = undefined;
      } else {${isLossless && code`if (end - first > 1 && bytes[first] === ${ZERO}) break fast;`}${groups}
        ${places}if (end - first > ${MOST_DIGITS}) break fast;
        if (first !== start) {
          if (value === 0) break fast;
          value = -value;
        }
        ${toRich}${emitConstraints(scalar)}
      }`;
}

/** Text that starts with an apostrophe may be an escaped formula. */
const APOSTROPHE = 0x27;

/** Up to this many values of a `choice` are compared in turn. */
const FEW_WORDS = 8;

const BOOLEAN_WORDS = ['false', 'true', '0', '1', 'FALSE', 'TRUE', 'False', 'True'];

/** Any text passes the first test of a `str` that neither trims nor rejects blanks. */
function takesAnyText({ field, holdsText }: Column): boolean {
  const traits = traitsOf(field);
  return traits.richType === 'string' && holdsText && !!traits.keepsSpaces;
}

/** Makes the rich value of the text in `value`. */
function emitFromText({ index, column }: ScannedColumn): Code {
  const node = nodeOf(column.field);
  const { passes, wire }: Kind = node.kind;
  if (!passes || wire === 'boolean') {
    return code`if ((value = scanner.richOf(${index}, value)) === ${failed}) break fast;`;
  }
  const isValid = takesAnyText(column)
    ? passesAll(passes.slice(1), code`value`)
    : emitPasses(node, code`value`);
  return code`if (!(${isValid})) break fast;`;
}

/** The words that a column is likely to hold, each with its value. Comparing bytes needs no string. */
function wordsOf({ column: { field }, nulls }: ScannedColumn): [word: string, value: Code][] {
  const { literals = [], wire, passes }: Kind = nodeOf(field).kind;
  const words =
    wire === 'boolean' ? BOOLEAN_WORDS : literals.length <= FEW_WORDS ? (literals as string[]) : [];
  return words
    .filter(
      (word) => passes && !field.format && /^\w([ -~]*\w)?$/.test(word) && !nulls.includes(word),
    )
    .map((word) => [
      word,
      wire !== 'boolean' ? code`${word}` : /^[t1]/i.test(word) ? code`true` : code`false`,
    ]);
}

function emitIsWord(word: string): Code {
  const bytes = Uint8Array.from(word, (character) => byteOf(character));
  const tests = [code`end - start === ${word.length}`];
  for (let at = 0; at < bytes.length; at += 4) {
    const four = Uint8Array.from({ length: 4 }, (_, index) => bytes[at + index] ?? 0);
    const mask = -1 >>> (8 * Math.max(0, at + 4 - bytes.length));
    tests.push(
      code`(words.getInt32(start + ${at}, true) & ${mask | 0}) === ${new DataView(four.buffer).getInt32(0, true)}`,
    );
  }
  return allOf(...tests);
}

/** No string needs to be created if nothing inspects the text. */
function mayBeSpan({ column, nulls, syntax, product }: ScannedColumn): boolean {
  const isUnchecked = takesAnyText(column) && nodeOf(column.field).kind.passes?.length === 1;
  return product === 'raw' && isUnchecked && nulls.length === 0 && syntax.quote === '"';
}

/** The code for ASCII text that needs no trimming or unescaping. */
function emitText(scanned: ScannedColumn): Code {
  const { column, nulls, syntax, product } = scanned;
  const isExact = column.holdsText ? code`isQuoted` : code`false`;
  const isNull = nulls.length > 0 && eitherOf(nulls.map((word) => code`value === ${word}`));
  const words = wordsOf(scanned).map(
    ([word, value]) => code`
      if (${emitIsWord(word)}) value = ${value}; else`,
  );
  return code`${emitSpan(syntax)}${words}
      if (end > start || ${isExact}) {
        if (bytes[start] === ${APOSTROPHE}) break fast;
        if (!${isExact} && (bytes[start] === ${SPACE} || bytes[end - 1] === ${SPACE})) break fast;
        ${mayBeSpan(scanned) && code`if (end - start <= ${LONGEST_SPAN}) value = start * ${SPAN_UNIT} + end - start; else`}
        if (end <= textEnd) value = text.slice(start - textStart, end - textStart);
        else {
          value = ascii.between(start, end);
          ({ text, start: textStart, end: textEnd } = ascii);
        }
        ${isNull && code`if (!${isExact} && ${isNull}) value = null; else`}
        {${product !== 'input' && emitFromText(scanned)}}
      }`;
}
