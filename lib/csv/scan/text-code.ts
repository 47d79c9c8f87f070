import { allOf, code, eitherOf, type Code } from '../../compiler/code.js';
import type { Kind } from '../../compiler/kind.js';
import { emitPasses, passesAll } from '../../compiler/scalar.js';
import { failed } from '../../compiler/site.js';
import { nodeOf } from '../../interpreter/node.js';
import { SPACE } from '../../json/bytes.js';
import { LONGEST_SPAN, SPAN_UNIT } from '../sink.js';
import { byteOf } from '../syntax.js';
import type { Column } from '../table.js';
import { emitSpan, type Place } from './place.js';

/** Text that starts with an apostrophe may be an escaped formula. */
const APOSTROPHE = 0x27;

/** Up to this many values of a `choice` are compared in turn. */
const FEW_WORDS = 8;

const BOOLEAN_WORDS = ['false', 'true', '0', '1', 'FALSE', 'TRUE', 'False', 'True'];

/** Any text passes the first test of a `str` that neither trims nor rejects blanks. */
function takesAnyText({ field, holdsText }: Column): boolean {
  return field.kind === 'str' && holdsText && !field.trim;
}

/** Makes the rich value of the text in `value`. */
function emitFromText({ index, column }: Place): Code {
  const node = nodeOf(column.field);
  const { passes, wire }: Kind = node.kind;
  if (!passes || wire === 'boolean') {
    return code`if ((value = scanner.richOf(${index}, value)) === ${failed}) break usual;`;
  }
  const isValid = takesAnyText(column)
    ? passesAll(passes.slice(1), code`value`)
    : emitPasses(node, code`value`);
  return code`if (!(${isValid})) break usual;`;
}

/** The words that a column is likely to hold, each with its value. Comparing bytes needs no string. */
function wordsOf({ column: { field }, nulls }: Place): [word: string, value: Code][] {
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
function mayBeSpan({ column, nulls, syntax, product }: Place): boolean {
  const isUnchecked = takesAnyText(column) && nodeOf(column.field).kind.passes?.length === 1;
  return product === 'raw' && isUnchecked && nulls.length === 0 && syntax.quote === '"';
}

/** The code for ASCII text that needs no trimming or unescaping. */
export function emitText(place: Place): Code {
  const { column, nulls, syntax, product } = place;
  const isExact = column.holdsText ? code`isQuoted` : code`false`;
  const isNull = nulls.length > 0 && eitherOf(nulls.map((word) => code`value === ${word}`));
  const words = wordsOf(place).map(
    ([word, value]) => code`
      if (${emitIsWord(word)}) value = ${value}; else`,
  );
  return code`${emitSpan(syntax)}${words}
      if (end > start || ${isExact}) {
        if (bytes[start] === ${APOSTROPHE}) break usual;
        if (!${isExact} && (bytes[start] === ${SPACE} || bytes[end - 1] === ${SPACE})) break usual;
        ${mayBeSpan(place) && code`if (end - start <= ${LONGEST_SPAN}) value = start * ${SPAN_UNIT} + end - start; else`}
        if (end <= textEnd) value = text.slice(start - textStart, end - textStart);
        else {
          value = ascii.between(start, end);
          ({ text, start: textStart, end: textEnd } = ascii);
        }
        ${isNull && code`if (!${isExact} && ${isNull}) value = null; else`}
        {${product !== 'input' && emitFromText(place)}}
      }`;
}
