// From the bytes of a table to rich records, against a CSV parser with a validator behind it.
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { StringDecoder } from 'node:string_decoder';
import { parse } from 'csv-parse';
import { parse as parseAll } from 'csv-parse/sync';
import Papa from 'papaparse';
import { conformOrThrow } from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { inferSchema, initParser } from 'udsv';
import { z } from 'zod';
import { inBatches, sourceOf } from './timing/measure-streams.js';
import { realTables } from './data/real-tables.js';
import { Sale, salesFile } from './data/sales.js';

const COUNT = 10_000;

const whole = z.coerce.number().int();
const { parse: conform } = z.compile(
  z.object({
    id: whole,
    at: z.coerce.date(),
    due: z.coerce.date(),
    status: z.enum(['open', 'paid', 'sent']),
    customer_id: whole,
    name: z.string(),
    email: z.string(),
    vip: z.stringbool(),
    sku: z.string(),
    qty: whole,
    price: z.coerce.number(),
    score: z.coerce.number(),
    city: z.string(),
    note: z.string().transform((note) => note || undefined),
  }),
  { strict: true },
);

function table(work, text) {
  const source = sourceOf(text);
  const runs = {
    structable: inBatches(() => readCsv(Sale, source())),
    'csv-parse, Zod compiled': (use) =>
      pipeline(
        source(),
        parse({ columns: true }).on('data', (row) => use(conform(row))),
      ),
    'Papa Parse, Zod compiled': (use) =>
      new Promise((complete, error) => {
        const chunk = ({ data }) => data.forEach((row) => use(conform(row)));
        const stream = Readable.from(source(), { objectMode: false }).setEncoding('utf8');
        Papa.parse(stream, { header: true, skipEmptyLines: true, chunk, complete, error });
      }),
  };
  return { work, bar: 1, count: COUNT, runs };
}

const UDSV_TYPES = { int: 'n', num: 'n', date: 'd' };

/** uDSV gets its column types, so that it neither infers them nor reads a ZIP code as a number. */
function realTable({ name, def, text, count }) {
  const source = sourceOf(text);
  const schema = inferSchema(text, { col: ',' });
  def.fields.forEach(({ kind }, index) => (schema.cols[index].type = UDSV_TYPES[kind] ?? 's'));
  // One parser for all rounds, so that its generated code stays optimised, as ours does.
  const parser = initParser(schema);
  const runs = {
    structable: inBatches(() => readCsv(def, source())),
    async uDSV(use) {
      const decoder = new StringDecoder();
      const onRow = (row) => void use(row);
      for await (const chunk of source()) {
        parser.chunk(decoder.write(chunk), parser.typedObjs, onRow);
      }
      parser.end();
    },
  };
  return { work: `CSV: ${name}`, bar: 1.25, count, runs };
}

/** So many rows of sales as rich records. */
export const richSales = (count) =>
  parseAll(salesFile(count), { columns: true }).map((row) =>
    conformOrThrow(Sale, { ...row, note: row.note || undefined }),
  );

/** Both write the same text from the same rich records, a thousand rows at a time. */
function writing() {
  const records = richSales(COUNT);
  const options = { columns: Sale.keys, header: false, newline: '\n', escapeFormulae: true };
  const parts = Array.from({ length: COUNT / 1000 }, (_, n) =>
    records.slice(n * 1000, (n + 1) * 1000),
  );
  const runs = {
    async structable(use) {
      for (const part of parts) {
        const lines = [];
        await inBatches(() => writeCsv(Sale, part, { header: false }))((line) => lines.push(line));
        use(lines.join(''));
      }
    },
    'Papa Parse'(use) {
      for (const part of parts) {
        const rows = part.map((sale) => ({ ...sale, due: sale.due.toISOString().slice(0, 10) }));
        use(`${Papa.unparse(rows, options)}\n`);
      }
    },
  };
  return { work: 'writeCsv: 14 columns', bar: 1, count: COUNT, pieces: parts.length, runs };
}

/** The works on CSV, in groups that have the same contestants. */
export function csvWorks() {
  return [
    realTables().map(realTable),
    [
      table('CSV: 14 columns', salesFile(COUNT)),
      table('CSV: every cell in quotes', salesFile(COUNT, true)),
    ],
    [writing()],
  ];
}
