import type { Result } from 'neverthrow';
import { datetime, int, structDef, type Options, type StructError } from 'structable';
import {
  conformAll,
  conformStream,
  oks,
  readJsonArray,
  readJsonSequence,
  readNdjson,
  writeJsonArray,
  writeNdjson,
  type Results,
} from 'structable/stream';
import { readCsv, writeCsv, type ReadCsvOptions, type WriteCsvOptions } from 'structable/csv';
import { readRows, type ReadRowsOptions } from 'structable/table';
import { same } from './expect.js';

const Order = structDef(int('id', { default: 0 }), datetime('at'));
type Order = { id: number; at: Date };
declare const body: ReadableStream<Uint8Array>;

export const read = readNdjson(Order, body, { maxRecordBytes: 100, coerce: false });
export const items = readJsonArray(Order, ['[', ']'], { at: ['pages', 0] });
export const all = conformAll(Order, new Set([1]));
same<[typeof read, typeof items, typeof all], [Results<Order>, Results<Order>, Results<Order>]>(
  true,
);
export const sequence = readJsonSequence(Order, body, { encoding: 'utf-16le' });
same<typeof sequence, Results<Order>>(true);
same<ReturnType<typeof read.batches>, AsyncIterable<Result<Order, StructError>[]>>(true);

export const piped = body.pipeThrough(conformStream(Order));
same<typeof piped, ReadableStream<Result<Order, StructError>>>(true);

export const written = writeNdjson(
  Order,
  oks(read, (error) => error.position?.line ?? error.raw),
);
same<typeof written, Results<string>>(true);
writeJsonArray(Order, [{ at: new Date() }]);
// @ts-expect-error: a record to write is rich
writeJsonArray(Order, [{ at: '2024-05-01T10:00:00Z' }]);
// @ts-expect-error: only an array has an at
readNdjson(Order, '', { at: [] });
// @ts-expect-error: parsed values are for conformAll
readNdjson(Order, [{ id: 1 }]);

export const rows = readCsv(Order, body, { locale: 'de-DE', nulls: ['NA'] });
same<typeof rows, Results<Order>>(true);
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
same<typeof cells, Results<Order>>(true);
// @ts-expect-error: arrays have no syntax
readRows(Order, [], { delimiter: ';' });
// @ts-expect-error: objects are for conformAll
readRows(Order, [{ id: 1 }]);

// The CSV options are spread over several interfaces, but these are the ones that programs rely on.
type Shared =
  'locale' | 'dateOrder' | 'decimal' | 'header' | 'nulls' | 'escapeFormulas' | keyof Options;
type Syntax = 'delimiter' | 'quote' | 'escape' | 'comment' | 'encoding';
same<keyof ReadRowsOptions, Shared | 'skipRows' | 'skipFooter' | 'shortRows'>(true);
same<keyof ReadCsvOptions, keyof ReadRowsOptions | Syntax | 'maxRecordBytes'>(true);
same<keyof WriteCsvOptions, Shared | Syntax>(true);
