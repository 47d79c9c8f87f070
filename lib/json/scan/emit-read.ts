// The code that reads a value. It uses these variables of a scanner:
//   cursor, bytes, words, ascii   the input
//   at, byte                      the index of the value, which it moves past it, and the byte there
import { code, constant, type Code } from '../../compiler/code.js';
import type { Traits } from '../../model/traits.js';
import { DASH, DOT, ZERO } from '../../values/char-codes.js';
import { MOST_DIGITS, POWERS_OF_TEN } from '../../values/short-decimal.js';
import { NULL_WORD, QUOTE } from '../bytes.js';
import type { ScannedPart } from './part.js';
import { patternOf } from './pattern.js';

/** Up to this many texts are compared in turn, which is faster than making a string. */
const FEW_LITERALS = 4;

/** Statements that read a part into `value` by a call, and give up if that fails. */
export function emitRead({ read }: ScannedPart, value: Code): Code {
  return code`
      if ((${value} = ${constant(code`read`, read)}(cursor, at, walk)) === undefined) return;
      at = cursor.at;`;
}

/**
 * Like `emitRead`, but reads a common value in place. V8 can then use integers for small numbers.
 */
export function emitInlineRead(part: ScannedPart, value: Code): Code {
  const fast = !part.readsRich && emitFastPath(part.node.kind, value);
  if (!fast) return emitRead(part, value);
  const orNull =
    part.node.definition.maybe &&
    code`
      if (words.getInt32(at, true) === ${NULL_WORD}) { ${value} = null; at += 4; break read; }`;
  return code`
    read: {${orNull}
      fast: {${fast}
        break read;
      }${emitRead(part, value)}
    }`;
}

/** Statements that read a kind's common values, or else `break fast`. */
function emitFastPath({ wire, literals }: Traits, value: Code): Code | undefined {
  if (wire === 'number') return emitNumber(value);
  if (wire !== 'text' && wire !== 'plain text') return undefined;
  if (!literals || literals.length > FEW_LITERALS) return emitString(value);
  const tests = (literals as string[]).flatMap((text) => {
    const pattern = patternOf(text);
    return pattern
      ? code`if (${pattern.emitMatches()}) { ${value} = ${text}; at += ${pattern.length}; } else `
      : [];
  });
  return code`${tests}break fast;`;
}

/** Mirrors `readNumber` for a short number with no exponent. It starts with four digits at a time. */
function emitNumber(value: Code): Code {
  const readDigits = code`for (; (digit = bytes[end] ^ ${ZERO}) < 10; end++) digits = digits * 10 + digit;`;
  return code`
        const first = byte === ${DASH} ? at + 1 : at;
        let end = first, digits = 0, digit;
        for (; ; end += 4) {
          const four = words.getInt32(end, true) ^ 0x30303030;
          if ((((four + 0x76767676) | four) & 0x80808080) !== 0) break;
          const pairs = (Math.imul(four, 10) + (four >> 8)) & 0x00ff00ff;
          digits = digits * 10000 + ((pairs & 0xff) * 100 + (pairs >> 16));
        }
        ${readDigits}
        if (end === first || (end > first + 1 && bytes[first] === ${ZERO})) break fast;
        if (digit === ${DOT ^ ZERO}) {
          const fraction = ++end;
          ${readDigits}
          if (end === fraction || end - first > ${MOST_DIGITS + 1}) break fast;
          digits /= ${constant(code`powers`, POWERS_OF_TEN)}[end - fraction];
        } else if (end - first > ${MOST_DIGITS}) break fast;
        if (digit === ${'e'.charCodeAt(0) ^ ZERO} || digit === ${'E'.charCodeAt(0) ^ ZERO}) break fast;
        ${value} = first === at ? digits : -digits;
        at = end;`;
}

/** Mirrors `readString` for plain ASCII. */
function emitString(value: Code): Code {
  return code`
        if (byte !== ${QUOTE}) break fast;
        let end = at - 3, marks;
        do {
          const word = words.getInt32(end += 4, true);
          marks = (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101) | word) & 0x80808080;
        } while (marks === 0);
        end += (31 - Math.clz32(marks & -marks)) >> 3;
        if (bytes[end] !== ${QUOTE}) break fast;
        ${value} = ascii.between(at + 1, end);
        at = end + 1;`;
}
