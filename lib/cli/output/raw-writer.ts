// Writes the raw records of a `Sink` as lines of NDJSON, so that no string or `Date` is ever made.
import { code, constant, evaluate, type Code } from '../../compiler/code.js';
import { MOST_INLINED_FIELDS } from '../../compiler/site.js';
import { nodeOf } from '../../interpreter/node.js';
import { emitLabel, methodFor } from '../../json/byte-printer.js';
import { CLOSE_OBJECT, OPEN_OBJECT, QUOTE } from '../../json/bytes.js';
import type { JsonBuffer } from '../../json/json-buffer.js';
import { wrappedBy } from '../../model/inspect.js';
import type { FieldInfo, ShapeInfo, StructInfo } from '../../model/shape-info.js';
import { SPAN_UNIT, type Sink } from '../../stream/sink.js';
import { isInherited } from '../../values/own-keys.js';

/** The struct whose keys are exactly those of a shape's simple values, if there is one. */
function writtenStructOf(shape: ShapeInfo): StructInfo | undefined {
  if (shape.write || shape.format || shape.optional || shape.maybe) return undefined;
  if ('fields' in shape) return shape.unknownKeys === 'keep' ? undefined : shape;
  const inner = wrappedBy(shape);
  return inner && writtenStructOf(inner);
}

/** Writes the text that a span of the input stands for. */
function writeSpan(output: JsonBuffer, start: number, span: number, input: DataView): number {
  const { bytes, words } = output;
  const length = span % SPAN_UNIT;
  const from = (span - length) / SPAN_UNIT;
  let backslashes = 0;
  for (let index = 0; index < length; index += 4) {
    const word = input.getInt32(from + index, true);
    backslashes |= (word ^ 0x5c5c5c5c) - 0x01010101;
    words.setInt32(start + 1 + index, word, true);
  }
  // Bytes after the text may cause a false positive, which only costs time.
  if (backslashes & 0x80808080) {
    const text = String.fromCharCode(...bytes.subarray(start + 1, start + 1 + length));
    return output.string(start, text);
  }
  bytes[start] = bytes[start + length + 1] = QUOTE;
  return start + length + 2;
}

/** The expression that writes the number which stands for a field's raw value, if one may. */
function emitFromNumber(field: FieldInfo): Code | undefined {
  const { richType, isWhole } = nodeOf(field).kind;
  if (richType === 'date') return code`output.${isWhole ? code`day` : code`timestamp`}(at, value)`;
  return richType === 'string'
    ? code`${constant(code`writeSpan`, writeSpan)}(output, at, value, input)`
    : undefined;
}

function emitMember(field: FieldInfo): Code {
  const node = nodeOf(field);
  const fromNumber = emitFromNumber(field);
  const simplify = code`
        if ((value = ${constant(code`simplify`, field.simplify)}(value)).isErr()) {
          output.length = start;
          return false;
        }
        value = value.value;`;
  return code`
    if ((value = record[${field.name}]) !== undefined) {${emitLabel(`,${JSON.stringify(field.key)}:`, code`buffer`)}
      ${fromNumber && code`if (typeof value === "number") output.length = ${fromNumber}; else`} {${!node.kind.passes && simplify}
        output.length = output.${methodFor(node)}(at, value);
      }
    }`;
}

function isPlainScalar(field: FieldInfo): boolean {
  return !!nodeOf(field).kind.isScalar && !field.write && !isInherited(field.name);
}

/** The function that adds raw records to a buffer, if the shape is flat and the host allows one. */
export function rawWriterOf(shape: ShapeInfo, output: JsonBuffer): Sink['addRaw'] | undefined {
  const fields = writtenStructOf(shape)?.fields;
  if (!fields?.every(isPlainScalar) || fields.length > MOST_INLINED_FIELDS) return undefined;
  return evaluate(code`(record, input) => {
    const buffer = ${constant(code`buffer`, output)}, start = buffer.length;
    let value;${fields.map(emitMember)}
    buffer.length = buffer.close(start, buffer.length, ${OPEN_OBJECT}, ${CLOSE_OBJECT});
    buffer.append(${'\n'});
    return true;
  }`) as Sink['addRaw'] | undefined;
}
