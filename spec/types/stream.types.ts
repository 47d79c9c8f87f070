import { err, ok, okAsync, type Result, type ResultAsync } from 'neverthrow';
import { conformAsync, datetime, int, structDef, type Options, type StructError } from 'structable';
import {
  conformAll,
  conformStream,
  oks,
  readJsonArray,
  readJsonSequence,
  readNdjson,
  writeJsonArray,
  writeNdjson,
  type Pieces,
  type Pipeline,
  type Results,
} from 'structable/stream';
import { readCsv, writeCsv, type ReadCsvOptions, type WriteCsvOptions } from 'structable/csv';
import { readRows, type ReadRowsOptions } from 'structable/table';
import { readXlsx } from 'structable/xlsx';
import { same } from './expect.js';

const Order = structDef(int('id', { default: 0 }), datetime('at'));
type Order = { id: number; at: Date };
declare const body: ReadableStream<Uint8Array>;

export const read = readNdjson(Order, body, { maxRecordBytes: 100, coerce: false });
export const items = readJsonArray(Order, ['[', ']'], { at: ['pages', 0] });
export const all = conformAll(Order, new Set([1]));
same<[typeof read, typeof items, typeof all], [Pipeline<Order>, Pipeline<Order>, Pipeline<Order>]>(
  true,
);
export const sequence = readJsonSequence(Order, body, { encoding: 'utf-16le' });
same<typeof sequence, Pipeline<Order>>(true);
same<ReturnType<typeof read.batches>, AsyncIterable<Result<Order, StructError>[]>>(true);

export const piped = body.pipeThrough(conformStream(Order));
same<typeof piped, ReadableStream<Result<Order, StructError>>>(true);

export const written = writeNdjson(
  Order,
  oks(read, (error) => error.position?.line ?? error.raw),
);
same<typeof written, Pieces>(true);
export const pieces: Results<string> = written;
export const chunks = written.bytes();
same<typeof chunks, Results<Uint8Array>>(true);
writeJsonArray(Order, [{ at: new Date() }]);
// @ts-expect-error: a record to write is rich
writeJsonArray(Order, [{ at: '2024-05-01T10:00:00Z' }]);
// @ts-expect-error: only an array has an at
readNdjson(Order, '', { at: [] });
// @ts-expect-error: parsed values are for conformAll
readNdjson(Order, [{ id: 1 }]);

export const rows = readCsv(Order, body, { locale: 'de-DE', nulls: ['NA'] });
same<typeof rows, Pipeline<Order>>(true);
// @ts-expect-error -- the only value is 'throw'
oks(rows, String, { fatal: true });
writeCsv(
  Order,
  oks(rows, (error) => error.fatal, { fatal: 'throw' }),
  { delimiter: ';' },
);
// @ts-expect-error: a record to write is rich
writeCsv(Order, [{ at: '2024-05-01T10:00:00Z' }]);

export const cells = readRows(
  Order,
  [
    ['id', 'at'],
    [1, new Date()],
  ],
  { dateOrder: 'dmy' },
);
same<typeof cells, Pipeline<Order>>(true);
// @ts-expect-error: arrays have no syntax
readRows(Order, [], { delimiter: ';' });
// @ts-expect-error: objects are for conformAll
readRows(Order, [{ id: 1 }]);

// The CSV options are spread over several interfaces, but these are the ones that programs rely on.
type Shared =
  | 'locale'
  | 'dateOrder'
  | 'decimal'
  | 'header'
  | 'nulls'
  | 'escapeFormulas'
  | 'emptyRows'
  | 'onThrow'
  | keyof Options;
type Syntax = 'delimiter' | 'quote' | 'escape' | 'comment' | 'encoding';
same<
  keyof ReadRowsOptions,
  | Shared
  | 'skipRows'
  | 'skipFooter'
  | 'shortRows'
  | 'concurrency'
  | 'headerRow'
  | 'repeatedHeaders'
  | 'onHeader'
>(true);
same<keyof ReadCsvOptions, keyof ReadRowsOptions | Syntax | 'maxRecordBytes'>(true);
same<keyof WriteCsvOptions, Shared | Syntax | 'bom' | 'lineEnd'>(true);

// A program that was written against `Results` and `Options` still compiles.
declare const options: Options;
export const plain: Results<Order> = readCsv(Order, '', options);
writeNdjson(Order, oks(conformAll(Order, [], options), String), options);
void conformAsync(Order, {}, options);

void conformAsync(Order, {}, { concurrency: 4 });
conformStream(Order, { concurrency: Infinity, onThrow: 'fatal' });
writeCsv(Order, [], { onThrow: 'fatal' });
// @ts-expect-error: a writer runs no async check
writeNdjson(Order, [], { concurrency: 4 });
// @ts-expect-error: there is no stream to end
void conformAsync(Order, {}, { onThrow: 'fatal' });

export const staged = rows
  .unique(['id', 'at'])
  .unique(({ at }) => at.getTime())
  .map(async ({ id }, { position, signal }) => ({ id, line: position.line, late: signal.aborted }))
  .andThen((row) => (row.late ? err('late') : ok(row.id)), { concurrency: 8 })
  .andThen(async (id) => (id > 0 ? ok(`${id}`) : err(new Error('negative'))))
  .andThen((text) => okAsync([text]))
  .andThen((list) => conformAsync(Order, list))
  .failAfter({ share: 0.05 })
  .andThenBatch(500, async (all, { positions }) =>
    all.map(({ at }, index) => (positions[index] ? ok(at) : err('lost'))),
  );
same<typeof staged, Pipeline<Date>>(true);
same<
  ReturnType<typeof staged.collect>,
  ResultAsync<{ values: Date[]; errors: StructError[] }, StructError>
>(true);
declare const lookUp: (order: Order) => Result<1, string> | ResultAsync<1, Error>;
export const found = rows.andThen(lookUp);
same<typeof found, Pipeline<1>>(true);
export const wider: Pipeline<{ id: number }> = rows;
// @ts-expect-error: there is no such field
rows.unique(['ID']);
// @ts-expect-error: a plain value is for map
rows.andThen(({ id }) => id);
// @ts-expect-error: each value needs a Result
rows.andThenBatch(2, (all) => ok(all));
// @ts-expect-error: a writer has no stages
written.map(String);

readXlsx(Order, new Uint8Array(), {
  sheet: 2,
  onHeader: ({ sheet }) => sheet.name,
});
// @ts-expect-error: a workbook has no delimiter
readXlsx(Order, new Uint8Array(), { delimiter: ';' });
