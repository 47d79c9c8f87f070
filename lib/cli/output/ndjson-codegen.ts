// The generated functions that write a struct's record as a line of bytes.
import { code, constant, evaluate, type Code } from '../../compiler/code.js';
import { nodeOf } from '../../interpreter/node.js';
import { shapesIn, wrappedBy } from '../../model/inspect.js';
import type { FieldInfo, ShapeInfo, StructInfo } from '../../model/shape-info.js';
import type { Shape } from '../../model/shape.js';
import type { Traits } from '../../model/traits.js';
import { isInherited } from '../../values/own-keys.js';
import { JsonBuffer, LONGEST_VALUE } from './json-buffer.js';

/**
 * Writes a record at an index and returns the next index, or -1 if it cannot. Spans refer to
 * `input`.
 */
type WriteRecord = (at: number, record: unknown, json: JsonBuffer, input?: DataView) => number;

/** Writes the lines of one shape into one buffer. */
export interface NdjsonWriters {
  readonly json: JsonBuffer;
  readonly writeSimple: WriteRecord;
  /** For the raw records of a `Sink`, if the shape is flat and has no `write` hook. */
  readonly writeRaw: WriteRecord | undefined;
}

/** V8 does not optimise a much longer function. */
const MOST_FIELDS = 160;

/** Would an object keep its keys in declared order? It lists those such as `2019` first. */
function keepsOrder(shape: ShapeInfo): boolean {
  const key = 'tagKey' in shape ? shape.tagKey : shape.key;
  return !('choose' in shape) && !(key !== undefined && (/^\d+$/.test(key) || isInherited(key)));
}

/** The struct whose keys are exactly those of a shape's simple values, if there is one. */
function writtenStructOf(shape: ShapeInfo): StructInfo | undefined {
  if (shape.write || shape.format || shape.optional || shape.maybe) return undefined;
  if ('fields' in shape) return shape.unknownKeys === 'keep' ? undefined : shape;
  const inner = wrappedBy(shape);
  return inner && writtenStructOf(inner);
}

/** Writes constant text four bytes at a time. What it writes past the end is overwritten. */
function emitText(text: string): Code {
  const { length } = Buffer.from(text);
  const padded = Buffer.from(`${text}   `);
  const stores = Array.from(
    { length: Math.ceil(length / 4) },
    (_, word) => code`words.setInt32(at + ${4 * word}, ${padded.readInt32LE(4 * word)}, true); `,
  );
  return code`words = json.words; ${stores}at += ${length};`;
}

function labelOf({ key }: FieldInfo): string {
  return `,${JSON.stringify(key)}:`;
}

/** Generates a writer. `emitValue` writes what a record has at the property `side` of a field. */
function generate(
  fields: readonly FieldInfo[],
  side: 'name' | 'key',
  emitValue: (field: FieldInfo) => Code,
): WriteRecord | undefined {
  const members = fields.map(
    (field) => code`
    if ((value = record[${field[side]}]) !== undefined) {
      ${emitText(labelOf(field))}
      ${emitValue(field)}
    }`,
  );
  // The first member's comma becomes the opening brace.
  return evaluate(code`(start, record, json, input) => {
    let at = start, value, words;
    json.reserve(at, 0);${members}
    if (at === start) at++;
    ${emitText('}\n')}
    json.bytes[start] = 0x7b;
    return at;
  }`) as WriteRecord | undefined;
}

const WRITE_VALUE = /* @__PURE__ */ code`at = json.value(at, value);`;

/** The `JsonBuffer` method that writes the number which stands for a raw value, if one may. */
function rawWriterOf({ richType, isWhole }: Traits): Code | undefined {
  if (richType === 'date') return isWhole ? code`day` : code`timestamp`;
  return richType === 'string' ? code`span` : undefined;
}

function emitRawValue(field: FieldInfo): Code {
  const method = rawWriterOf(nodeOf(field).kind);
  const simplify = code`if ((value = ${constant(code`simplify`, field.simplify)}(value)).isErr()) return -1; value = value.value;`;
  const general = code`${!nodeOf(field).kind.passes && simplify}${WRITE_VALUE}`;
  return method
    ? code`if (typeof value === "number") at = json.${method}(at, value, input); else {${general}}`
    : general;
}

/** The writer of a shape's records, if it is a struct and the runtime allows code generation. */
export function ndjsonWritersOf(shape: Shape): NdjsonWriters | undefined {
  const shapes = shapesIn(shape);
  const fields = writtenStructOf(shapes[0] as ShapeInfo)?.fields;
  if (!fields || fields.length > MOST_FIELDS || !shapes.every(keepsOrder)) return undefined;
  const writeSimple = generate(fields, 'key', () => WRITE_VALUE);
  const isFlat = fields.every((field) => nodeOf(field).kind.isScalar && !field.write);
  const writeRaw = isFlat ? generate(fields, 'name', emitRawValue) : undefined;
  const spare =
    Buffer.byteLength(fields.map(labelOf).join('')) + (fields.length + 1) * LONGEST_VALUE;
  return writeSimple && { json: new JsonBuffer(spare), writeSimple, writeRaw };
}
