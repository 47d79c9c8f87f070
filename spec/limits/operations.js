// Every operation that can meet an input. Each gives the error that it ends with, if any.
import * as s from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { guard } from 'structable/guard';
import { versioned } from 'structable/migrate';
import * as stream from 'structable/stream';

const errorOf = (result) => (result.isErr() ? result.error : undefined);

function thrownBy(work) {
  try {
    work();
  } catch (thrown) {
    return thrown;
  }
}

/** The first error of a stream, which is read to its end. */
export async function firstErrorOf(results) {
  let error;
  for await (const batch of results.batches()) error ??= batch.map(errorOf).find(Boolean);
  return error;
}

// By `lazy`, so that a struct too is one cell.
const row = (shape) => s.structDef(s.lazy('x', () => shape));

/** The chunks of a CSV file that has this text as its only cell. */
function* asOneCell(text) {
  yield 'x\n"';
  for (let at = 0; at < text.length; at += 2 ** 16) {
    yield text.slice(at, at + 2 ** 16).replaceAll('"', '""');
  }
  yield '"';
}

/** For input that is parsed already. */
export const ON_INPUT = {
  conform: (shape, value, options) => errorOf(s.conform(shape, value, options)),
  conformAsync: async (shape, value, options) =>
    errorOf(await s.conformAsync(shape, value, options)),
  conformAll: (shape, value, options) => firstErrorOf(stream.conformAll(shape, [value], options)),
  guard: (shape, value, options) => errorOf(guard(shape, value, options)),
  load: (shape, value, options) => errorOf(versioned(shape).load(value, options)),
  '~standard': (shape, value) => new s.StructError(shape['~standard'].validate(value).issues),
};

/** For a rich value. */
export const ON_VALUE = {
  simplify: (shape, value, options) => errorOf(s.simplify(shape, value, options)),
  stringify: (shape, value, options) => errorOf(s.stringify(shape, value, options)),
  writeNdjson: (shape, value, options) => firstErrorOf(stream.writeNdjson(shape, [value], options)),
  writeCsv: (shape, x, options) => firstErrorOf(writeCsv(row(shape), [{ x }], options)),
  assert: (shape, value) => thrownBy(() => s.assert(shape, value)),
  'a guarded write': (shape, value, options) =>
    thrownBy(() => guard(s.list(shape), [], options).value.push(value)),
};

/** For JSON text. */
export const ON_TEXT = {
  parse: (shape, text, options) => errorOf(s.parse(shape, text, options)),
  'parse of bytes': (shape, text, options) => errorOf(s.parse(shape, Buffer.from(text), options)),
  readNdjson: (shape, text, options) => firstErrorOf(stream.readNdjson(shape, text, options)),
  readJsonArray: (shape, text, options) =>
    firstErrorOf(stream.readJsonArray(shape, `[${text}]`, options)),
  readJsonSequence: (shape, text, options) =>
    firstErrorOf(stream.readJsonSequence(shape, text, options)),
  readCsv: (shape, text, options) => firstErrorOf(readCsv(row(shape), asOneCell(text), options)),
};
