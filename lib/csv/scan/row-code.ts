// The generated function that reads a row. The value of the cell at index `n` is in `cell<n>`.
import { code, constant, evaluate, joined, type Code } from '../../compiler/code.js';
import { failed } from '../../compiler/site.js';
import { CR, LF } from '../../json/bytes.js';
import { emitViews, type Cursor } from '../../json/scan/cursor.js';
import type { CsvFile } from '../file.js';
import { byteOf, Cell, NO_DELIMITER, type Syntax } from '../syntax.js';
import { anyCellReader } from './any-cell.js';
import { emitUsual } from './cell-code.js';
import { emitSpan, type Product } from './place.js';
import { cellAt, emitRecord } from './record-code.js';

/** Reads the row at an index and moves the cursor to its line end, or gives up with `undefined`. */
export type ScanRow = (cursor: Cursor, at: number, scanner: object) => object | undefined;

/** V8 optimises longer functions later, and very long functions not at all. */
const MOST_INLINED_CELLS = 80;

/**
 * The body runs once, but these loops make its own loops deeply nested. V8 may otherwise optimise one
 * of those alone (on-stack replacement), and then never the function, which stays up to five times slower.
 */
const OUTER_LOOPS = /* @__PURE__ */ code`for (;;) for (;;) for (;;)`;

function endsLine(byte: Code): Code {
  return code`(${byte} === ${LF} || ${byte} === ${CR})`;
}

/** The last byte before `end` that is not a closing quote. It precedes the cell if that is empty. */
function lastByte(end: Code, { quote }: Syntax): Code {
  const last = code`bytes[${end} - 1]`;
  return quote ? code`((byte = ${last}) === ${byteOf(quote)} ? bytes[${end} - 2] : byte)` : last;
}

/** Reads the cell at `at`, by `usual` if it can. `target` is left as it is if the cell is not kept. */
function emitCell(
  usual: Code | undefined,
  target: Code | undefined,
  syntax: Syntax,
  readCell: Code,
): Code {
  const quote = byteOf(syntax.quote);
  const inPlace =
    usual &&
    code`
    usual: {
      const isQuoted = ${quote >= 0 ? code`bytes[at] === ${quote}` : code`false`}, start = isQuoted ? at + 1 : at;
      let end = start, value;${usual}
      if (isQuoted && bytes[end++] !== ${quote}) break usual;
      if ((byte = bytes[end]) !== ${byteOf(syntax.delimiter)} && !${endsLine(code`byte`)}) break usual;
      ${target && code`${target} = value;`}
      at = end;
      break cell;
    }`;
  return code`
  cell: {${inPlace}
    if ((${target && code`${target} = `}${readCell}(cursor, at)) === undefined) return;
    ${target && code`hasCells = true;`}
    at = cursor.at;
  }`;
}

/** Reads the cells that a row must have. */
function emitCells(file: CsvFile, product: Product, readCell: Code): Code[] {
  const { header, syntax, settings, nulls } = file;
  const columns = new Map([...header.places].map(([column, index]) => [index, column]));
  const kept = new Set(header.kept.values());
  // A number or date column is the fastest to distinguish from a header name.
  const probed =
    [...columns].find(([, { detects }]) => detects)?.[0] ?? Math.min(...columns.keys());
  const inlines = header.width <= MOST_INLINED_CELLS;
  return Array.from({ length: header.width }, (_, index) => {
    const column = columns.get(index);
    const isUsed = column !== undefined;
    const isKept = isUsed || kept.has(index);
    const usual = column
      ? emitUsual({ column, index, nulls: nulls(column), syntax, product })
      : isKept
        ? undefined
        : emitSpan(syntax);
    // A one-cell row may consist only of other delimiters, and the tokenizer skips such a row.
    const mayEnd = settings.shortRows === 'fill' && index > 1;
    const separator =
      index > 0 &&
      code`
  if (bytes[at] === ${byteOf(syntax.delimiter)}) at++; else ${mayEnd && code`if (!${endsLine(code`bytes[at]`)}) `}return;`;
    const cell = header.nameless.includes(index)
      ? undefined
      : emitCell(inlines ? usual : undefined, isKept ? cellAt(index) : undefined, syntax, readCell);
    const probe =
      index === probed &&
      settings.header !== false &&
      code`if (repeats.endings[${lastByte(code`at`, syntax)}] !== 0 && repeats.mayBeName(bytes, cellStart, at, ${syntax.quote ?? code`undefined`})) return;`;
    return code`${separator}
  cellStart = at;${cell}${probe}${!isUsed && code`if (isSampling && scanner.showsDecimalComma(bytes, cellStart, at)) return;`}`;
  });
}

/** Skips any remaining cells. Mirrors `Alignment`. */
function emitRowEnd({ header, syntax }: CsvFile, readCell: Code): Code {
  const { width, paddedWidth, nameless } = header;
  const padding = paddedWidth - width;
  const skipsNameless = padding > 0 && nameless.length === 0;
  const moreCells =
    syntax.delimiter !== NO_DELIMITER &&
    code`
  for (; bytes[at] === ${byteOf(syntax.delimiter)}; more++) {
    at++;
    ${
      skipsNameless &&
      code`if (more >= ${padding}) { if (hasNameless) return; continue; }
    const cell = ${readCell}(cursor, at);
    if (cell === undefined) return;
    hasNameless ||= cell.text !== "";
    if (hasNameless && isSampling) return;
    at = cursor.at;`
    }
  }`;
  return code`
  const lastEnd = at;
  let more = 0, hasNameless = false;${moreCells}
  if (!${endsLine(code`bytes[at]`)}) return;
  const isFilled = lastEnd > cellStart && scanner.isFilling[${lastByte(code`lastEnd`, syntax)}] === 1;
  if (!isFilled && scanner.mayBeBlank(bytes, rowStart, at)) return;
  if (more > ${padding}) {
    if (lastEnd > cellStart && (alignment.lastMayBeEmpty || isSampling)) return;
  } else if (!isFilled && !alignment.lastMayBeEmpty && more === ${padding} && !scanner.seesLast(bytes, cellStart, lastEnd)) return;`;
}

/** Generates the function for the rows of a file, if code generation is available. */
export function generateRowScan(file: CsvFile, product: Product): ScanRow | undefined {
  const { header, syntax } = file;
  const readCell = constant(code`readCell`, anyCellReader(syntax));
  const kept = [...header.places.values(), ...header.kept.values()].map((index) => ({
    index,
    cell: cellAt(index),
  }));
  const conversions = kept.map(
    ({ index, cell }) => code`
    if (${cell} instanceof ${constant(code`Cell`, Cell)} && (${cell} = scanner.convert(${index}, ${cell})) === ${failed}) return;`,
  );
  const cells = emitCells(file, product, readCell);
  const isComment =
    syntax.comment && code`bytes[at] === ${new TextEncoder().encode(syntax.comment)[0]}`;
  return evaluate(code`(cursor, from, scanner) => {${OUTER_LOOPS} {${emitViews()}
  let at = from | 0;
  const { spellings, alignment, repeats, isSampling } = scanner, rowStart = at;
  let { text, start: textStart, end: textEnd } = ascii;
  if (at < textStart) textEnd = 0;
  let byte, cellStart, hasCells = false, ${joined(
    kept.map(({ cell }) => cell),
    code`, `,
  )};
  ${isComment && code`if (${isComment}) return;`}${cells}
${emitRowEnd(file, readCell)}
  if (hasCells) {${conversions}
  }
  cursor.at = at;${emitRecord(file, product !== 'input')}
}}`) as ScanRow | undefined;
}
