import { bigint, date, datetime, int, list, rat, simplify, str, structDef } from 'structable';
import { readCsv } from 'structable/csv';
import { readNdjson } from 'structable/stream';
import { readXlsx } from 'structable/xlsx';
import { byteStream } from './byte-stream.js';
import { WORKBOOK } from './workbook.js';

const Order = structDef(
  int('id'),
  bigint('ledger'),
  str('customer'),
  datetime('placed'),
  date('due'),
  list('lines', structDef(rat('price'), int('qty', { min: 1 }))),
);

const Row = structDef(str('name'), rat('price'), date('due'));

function lineOf(id) {
  if (id % 100 === 0) return `{"id":${id},"ledger":`;
  return (
    `{"id":${id},"ledger":9007199254740993,"customer":"Zoë 東京 🦊 ${id}","extra":null,` +
    `"placed":"2024-03-10T02:30:00+11:00","due":"2024-02-29",` +
    `"lines":[{"price":"1/3","qty":"2"},{"price":7.65,"qty":${id % 30}}]}`
  );
}

/** What a reader gives, as JSON: a good record simplified, a bad one as its line and issues. */
async function collect(shape, rows) {
  const collected = [];
  for await (const row of rows) {
    const simple = row.andThen((record) => simplify(shape, record));
    if (simple.isOk()) collected.push(simple.value);
    else {
      const { position, issues } = simple.error;
      collected.push({
        line: position?.line,
        issues: issues.map(({ code, path }) => [code, path]),
      });
    }
  }
  return collected;
}

/** Reads 500 orders from NDJSON, enough for the library to want generated code. Some are bad. */
export function readOrders() {
  const lines = Array.from({ length: 500 }, (_, index) => lineOf(index + 1));
  return collect(Order, readNdjson(Order, byteStream(lines.join('\n'))));
}

/** Reads a table with a quoted cell, on a host that may have no `Buffer`. */
export function readTable() {
  return collect(
    Row,
    readCsv(Row, byteStream('Name;Price;Due\n"Zoë; ""Z""";1.234,5;29.02.2024\n')),
  );
}

/** Reads euc-kr, whose decoder is loaded on demand. */
export function readKorean() {
  const bytes = Uint8Array.of(0x22, 0x8c, 0x63, 0x22);
  return collect(str(), readNdjson(str(), bytes, { encoding: 'euc-kr' }));
}

/** Reads a workbook, whose libraries are loaded on demand. */
export function readWorkbook() {
  return collect(Row, readXlsx(Row, WORKBOOK));
}
