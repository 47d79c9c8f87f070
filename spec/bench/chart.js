// Draws docs/speed.svg from the tables of docs/performance.md, so that the two always agree.
import { readFileSync, writeFileSync } from 'node:fs';

/** The columns of the chart. Each names rows of the tables, and gives them titles. */
const COLUMNS = {
  'Parsed values': {
    'conform: order': 'Validating an order',
    'reject: order': 'Rejecting an order',
    'simplify: order': 'Converting an order back to JSON values',
    'stringify: order': 'Converting an order to JSON text',
  },
  Streams: {
    'NDJSON: orders': 'Reading orders from NDJSON',
    'JSON array: orders, indented': 'Reading orders from an indented JSON array',
    'CSV: 14 columns': 'Reading CSV with 14 columns',
    'CSV: zipcodes, 5 MB': 'Reading CSV of ZIP codes (uDSV does not validate)',
    'bytes(): NDJSON of orders': 'Writing orders as NDJSON bytes',
    'writeCsv: 14 columns': 'Writing CSV with 14 columns',
  },
};

const ROW = 19;
const WIDTH = { label: 190, bar: 180, column: 450 };
const MARGIN = 16;

const docs = (name) => new URL(`../../docs/${name}`, import.meta.url);
const rows = readFileSync(docs('performance.md'), 'utf8')
  .split('\n')
  .map((line) => line.split('|').map((cell) => cell.trim()));

/** Each library with its time in a row of the tables, fastest first. */
function timesOf(work) {
  const index = rows.findIndex(([, first]) => first === work);
  if (index < 0) throw new Error(`docs/performance.md has no row '${work}'`);
  const header = rows.slice(0, index).findLast(([, first]) => first?.startsWith('Median ns'));
  return rows[index]
    .map((cell, column) => [header[column], /^[\d,]+$/.test(cell) ? +cell.replaceAll(',', '') : 0])
    .filter(([, time]) => time > 0)
    .sort(([, one], [, other]) => one - other);
}

function bar([library, time], fastest, y) {
  const width = Math.max(1, Math.round((WIDTH.bar * fastest) / time));
  const fill = library === 'structable' ? '#2563eb' : '#a3a3a3';
  return (
    `<text x="${WIDTH.label - 6}" y="${y}" text-anchor="end">${library}</text>` +
    `<rect x="${WIDTH.label}" y="${y - 11}" width="${width}" height="14" fill="${fill}"/>` +
    `<text x="${WIDTH.label + width + 6}" y="${y}">${time.toLocaleString('en-US')} ns</text>`
  );
}

function column([heading, works], index) {
  let y = ROW * 1.5;
  const shapes = [`<g transform="translate(${MARGIN + index * WIDTH.column})">`];
  shapes.push(`<text y="${y}" font-size="16" font-weight="bold">${heading}</text>`);
  for (const [work, title] of Object.entries(works)) {
    const times = timesOf(work);
    shapes.push(`<text y="${(y += ROW * 1.5)}" font-weight="bold">${title}</text>`);
    for (const each of times) shapes.push(bar(each, times[0][1], (y += ROW)));
  }
  return { shapes: [...shapes, '</g>'], bottom: y };
}

const columns = Object.entries(COLUMNS).map(column);
const height = Math.max(...columns.map(({ bottom }) => bottom)) + ROW * 3;
const svg = [
  `<svg xmlns="http://www.w3.org/2000/svg" width="${MARGIN + columns.length * WIDTH.column}" height="${height}" font-family="sans-serif" font-size="12">`,
  '<rect width="100%" height="100%" fill="white"/>',
  ...columns.flatMap(({ shapes }) => shapes),
  `<text x="${MARGIN}" y="${height - ROW}" fill="#525252">Bars show records per second, so longer is faster. Labels show the median time for one record.</text>`,
  '</svg>\n',
];
writeFileSync(docs('speed.svg'), svg.join('\n'));
