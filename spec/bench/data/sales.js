// A table of 14 columns, as a definition and as a file.
import { bool, choice, date, datetime, int, num, str, structDef } from 'structable';
import { MAKERS } from './inputs.js';

/** One row. */
export const Sale = structDef(
  int('id'),
  datetime('at'),
  date('due'),
  choice('status', ['open', 'paid', 'sent']),
  int('customer_id'),
  str('name'),
  str('email'),
  bool('vip'),
  str('sku'),
  int('qty'),
  num('price'),
  num('score'),
  str('city'),
  str('note', { optional: true }),
);

/** The cells of a row, as text. */
export function cells(n) {
  const { id, createdAt, status, customer, lines } = MAKERS.order();
  const { score, city } = MAKERS.flat();
  const note = n % 10 === 0 ? 'Ring twice, then wait' : '';
  const sold = [...Object.values(customer), ...Object.values(lines[0])];
  return [id, createdAt, createdAt.slice(0, 10), status, ...sold, score, city, note].map(String);
}

/** A header and so many rows. One in ten has a cell in quotes, unless all filled cells are. */
export function salesFile(count, quotesAll = false) {
  const write = (cell) => (cell.includes(',') || (quotesAll && cell) ? `"${cell}"` : cell);
  const rows = [Sale.keys, ...Array.from({ length: count }, (_, n) => cells(n))];
  return rows.map((row) => `${row.map(write).join()}\n`).join('');
}
