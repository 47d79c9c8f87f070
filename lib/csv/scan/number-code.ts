import { allOf, code, constant, type Code } from '../../compiler/code.js';
import type { ConstrainedScalar } from '../../model/scalar.js';
import { DASH, DOT, ZERO } from '../../values/char-codes.js';
import { MOST_DIGITS, POWERS_OF_TEN } from '../../values/short-decimal.js';
import type { Syntax } from '../syntax.js';
import { emitConstraints, type Place } from './place.js';

/** No double needs more characters, and text this short cannot overflow one. */
const LONGEST_NUMBER = 40;

/** The condition that the byte at `end` is one of the column's marks, and not the delimiter. */
function isMark(mark: Code, { delimiter }: Syntax): Code {
  return allOf(
    code`(byte = bytes[end]) === ${mark} && byte !== 0`,
    delimiter === ',' && code`(isQuoted || byte === ${DOT})`,
  );
}

/** The code for a number such as `-1,234.50`, in its column's format. */
export function emitNumber({ index, syntax, column }: Place, scalar: ConstrainedScalar): Code {
  const marks = code`spellings[${index}].usual`;
  const readDigits = code`for (; (digit = bytes[end] ^ ${ZERO}) < 10; end++) value = value * 10 + digit;`;
  const groups = code`
        if (${isMark(code`${marks} >> 8`, syntax)}) {
          if (end - first > 3 || bytes[first] === ${ZERO}) break usual;
          do {
            const group = ++end;
            ${readDigits}
            if (end - group !== 3 || end - first > ${MOST_DIGITS}) break usual;
          } while (bytes[end] === byte);
        }`;
  // Text with separators between thousands is not a number to `Number`.
  const ifLong = scalar.fast?.takesNearestDouble
    ? code`{
            if (end - first > ${LONGEST_NUMBER}) break usual;
            value = Number(ascii.between(first, end).replace(",", "."));
            if (value !== value) break usual;
          }`
    : code`break usual;`;
  const isAtFraction = column.field.kind !== 'int' && isMark(code`(${marks} & 0xff)`, syntax);
  const places =
    isAtFraction &&
    code`if (${isAtFraction}) {
          const fraction = ++end;
          ${readDigits}
          if (end === fraction) break usual;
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
        if (end > start) break usual;
        value = undefined;
      } else {${groups}
        ${places}if (end - first > ${MOST_DIGITS}) break usual;
        if (first !== start) {
          if (value === 0) break usual;
          value = -value;
        }
        ${toRich}${emitConstraints(scalar)}
      }`;
}
