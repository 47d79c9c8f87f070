import * as s from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { collect } from '../../stream/sources.js';
import { bytesOf, chunkSizes, inChunks, mutated, utf8Of } from '../inputs/bytes.js';
import { dialectOf } from '../inputs/dialects.js';
import { messyDefinition, messyTable } from '../inputs/messy-table.js';
import { savedTable } from '../inputs/saved-table.js';
import { shiftingTable } from '../inputs/shifting-table.js';
import type { Random } from '../random.js';
import { rowsIn } from '../references/cells.js';
import { demand, demandSame, inFull, verdictOn, type Target } from '../target.js';

const TOKENS = [...',;\t|"\r\n \'=-+@.01x', '""', '\r\n', 'sep=', 'NA', '\\', '#', '//', 'note'];
const TEXT_FIELDS = ['first', 'second', 'third'].map((name) => ({ name, kind: 'str' }));

function looseCells(random: Random) {
  const dialect = dialectOf(random);
  const { delimiter, quote = '"', escape = quote, comment } = dialect;
  const plain = () => random.text(0, 4, [..."ab1 é'=;,😀\u00a0"]).replaceAll(delimiter, '');
  const quoted = () =>
    quote
      ? quote + random.text(0, 4, [...'ab ,;|\t\r\né', escape + quote, escape + escape]) + quote
      : '"a"';
  const cell = () =>
    random.oneIn(2) ? plain() : random.text(0, 1, ' ') + quoted() + random.text(0, 1, ' ');
  const row = () => random.some(3, 3, cell).join(delimiter) + random.pick(['\n', '\r\n', '\r']);
  const line = () => (comment && random.oneIn(4) ? `${comment} it's "a\n` : row());
  const rows = random.some(1, 4, line).join('');
  const header = TEXT_FIELDS.map(({ name }) => name).join(delimiter);
  return {
    fields: TEXT_FIELDS,
    file: utf8Of(`${header}\n${random.oneIn(2) ? rows : mutated(random, rows, TOKENS)}`),
    options: { ...dialect, escapeFormulas: false },
  };
}

function damagedTable(random: Random) {
  const { fields, file, options } = savedTable(random);
  return { fields, file: mutated(random, file, TOKENS), options };
}

function tableToWrite(random: Random) {
  const { fields, records } = savedTable(random);
  for (const { name } of fields.filter(({ kind }) => kind === 'str')) {
    for (const record of records) record[name] = random.text(0, 4, [...TOKENS, ...'\u00a0\ufeff']);
  }
  const options = {
    ...dialectOf(random),
    decimal: random.pick([undefined, undefined, '.', ',']),
    locale: random.pick([undefined, 'en-US', 'de-DE', 'fr-CH']),
    nulls: random.pick([undefined, ['NA']]),
    escapeFormulas: random.oneIn(2),
  };
  const kept = fields.slice(random.below(fields.length));
  const cut = (record) => Object.fromEntries(kept.map(({ name }) => [name, record[name]]));
  return { fields: kept, records: records.map(cut), options };
}

/** Reads with the tokenizer alone, and demands the same of the scanner and of other chunks. */
async function read(Def, bytes: Uint8Array, { options, sizes, engine }) {
  const readWith = (codegen, source) => {
    s.setCodegen(codegen);
    return collect(readCsv(Def, source, options));
  };
  const results = await readWith('never', bytes);
  const demandLike = (what: string, others) => {
    demandSame(`${what} in their count of results`, others.length, results.length);
    others.forEach((other, index) => demandSame(what, inFull(other), inFull(results[index])));
  };
  demandLike('the engines differ', await readWith('always', bytes));
  const larger = sizes.map((size) => (bytes.length > 2000 ? size * 101 : size));
  demandLike('chunks differ', await readWith(engine, inChunks(bytes, larger)));
  return results;
}

const simplified = (Def, result) => inFull(result.andThen((rich) => s.simplify(Def, rich)));

async function checkCells(Def, input) {
  const bytes = bytesOf(input.file);
  const results = await read(Def, bytes, input);
  const rows = rowsIn(bytes.toString(), input.options)?.slice(1);
  if (!rows) return results;
  const isFilled = (cells: string[]) => cells.some(Boolean);
  const taken = results.flatMap((result) => (result.isOk() ? [Object.values(result.value)] : []));
  // Empty cells past the header's are passed over or refused, as the other rows suggest.
  const isPadded = rows.some((cells) => cells.length > 3 && !isFilled(cells.slice(3)));
  const fitting = rows.filter((cells) => cells.length === 3 && isFilled(cells));
  if (!isPadded) demandSame('differs from csv-parse', taken.filter(isFilled), fitting);
  const due = rows.filter((cells) => /[^\s,;|]/.test(cells.join('')));
  demand('a row is lost', results.length >= due.length, results.map(inFull));
  return results;
}

async function checkSaved(Def, input) {
  const results = await read(Def, bytesOf(input.file), input);
  const refusal = (results.length === 1 && results[0].error?.message) || '';
  if (refusal.includes('locale') && !input.options.locale) return results;
  // One name is too little to tell a header from a record, below a title of the same width.
  if (refusal.includes('may be the header') && input.fields.length === 1) return results;
  const records = results.map((result) => simplified(Def, result));
  demandSame('differs from what was saved', records, input.records);
  return results;
}

async function checkWritten(Def, input) {
  const rich = input.records.map((record) => s.conformOrThrow(Def, record));
  const pieces = await collect(writeCsv(Def, rich, input.options));
  if (input.options.quote === false && verdictOn(pieces) === 'refused') return pieces;
  demand('a record is not written', verdictOn(pieces) === 'accepted', pieces.map(inFull));
  const file = Buffer.from(pieces.map(({ value }) => value).join(''));
  const options = { ...input.options, delimiter: undefined };
  const results = await read(Def, file, { ...input, options });
  const records = results.map((result) => simplified(Def, result));
  demandSame(`differs after writing ${JSON.stringify(String(file))}`, records, input.records);
  return results;
}

/** How each sort of case is made, and how it is judged. */
const SORTS = {
  cells: [looseCells, checkCells],
  saved: [savedTable, checkSaved],
  damaged: [damagedTable, (Def, input) => read(Def, bytesOf(input.file), input)],
  messy: [messyTable, (Def, input) => read(Def, bytesOf(input.file), input)],
  shifting: [shiftingTable, (Def, input) => read(Def, bytesOf(input.file), input)],
  written: [tableToWrite, checkWritten],
};

function generate(random: Random) {
  const sort = random.pick(Object.keys(SORTS));
  const engine = random.pick(['always', 'never']);
  return { sort, engine, sizes: chunkSizes(random), ...SORTS[sort][0](random) };
}

async function check(input) {
  s.setCodegen(input.engine);
  const Def = ['messy', 'shifting'].includes(input.sort)
    ? messyDefinition(input)
    : s.structDef(...input.fields.map(({ name, kind, maybe }) => s[kind](name, { maybe })));
  return verdictOn(await SORTS[input.sort][1](Def, input));
}

/** `readCsv` against csv-parse, known values and its other engine, and `writeCsv` read back. */
export const csv: Target<ReturnType<typeof generate>> = { generate, check };
