// The code that reads a column's usual cell in place.
import { code, constant, type Code } from '../../compiler/code.js';
import type { Kind } from '../../compiler/kind.js';
import { nodeOf } from '../../interpreter/node.js';
import type { ConstrainedScalar } from '../../model/scalar.js';
import { isInRange } from '../../values/calendar.js';
import { emitNumber } from './number-code.js';
import { emitConstraints, emitSpan, type Place } from './place.js';
import { emitText } from './text-code.js';
import { dayBetween, isoDayAt, timeBetween, YEAR_FIRST_LAYOUT } from './times.js';

function emitDate({ index, syntax, column, product }: Place, scalar: ConstrainedScalar): Code {
  const read = constant(code`readTime`, column.field.kind === 'date' ? dayBetween : timeBetween);
  const isoDay =
    column.field.kind === 'date' &&
    code`
      if (layouts & ${YEAR_FIRST_LAYOUT} && (time = ${constant(code`isoDayAt`, isoDayAt)}(words, start)) === time) end += 10; else`;
  const convert =
    product === 'raw' && scalar.constraints.length === 0
      ? code`if (!${constant(code`isInRange`, isInRange)}(value = time)) break usual;`
      : code`value = ${constant(code`fromTime`, scalar.fast?.fromTime)}(time);${emitConstraints(scalar)}`;
  return code`
      const layouts = spellings[${index}].usual;
      let time = NaN;${isoDay}
      {${emitSpan(syntax)}
        time = ${read}(bytes, start, end, layouts);
      }
      if (end > start) {${convert}}`;
}

/** The code for a column's usual cell, if it has one. */
export function emitUsual(place: Place): Code | undefined {
  const { column, index, nulls } = place;
  if (column.content === 'text') return column.detects ? undefined : emitText(place);
  const { scalar }: Kind = nodeOf(column.field).kind;
  // A word such as `-999` would be read as a number.
  if (!scalar || nulls.some((word) => /\d/.test(word))) return undefined;
  const isNumber = column.content === 'number' && column.field.kind !== 'bigint';
  if (!isNumber && column.content !== 'date') return undefined;
  return code`${(isNumber ? emitNumber : emitDate)(place, scalar)}
      if (isSampling && scanner.isWatched[${index}] && scanner.teaches(${index}, start, end)) break usual;`;
}
