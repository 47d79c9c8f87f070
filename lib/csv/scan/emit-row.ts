// The generated function that reads a row. The value of the cell at index `n` is in `cell<n>`.
import { code, constant, evaluate, joined, type Code } from '../../compiler/code.js';
import { failed } from '../../compiler/site.js';
import { CR, LF } from '../../json/bytes.js';
import { emitViews, type Cursor } from '../../json/scan/cursor.js';
import type { MatchedTable } from '../../table/row-to-input.js';
import { Cell } from '../../table/row.js';
import { byteOf, NO_DELIMITER, type Syntax } from '../syntax.js';
import { emitFastPath, emitSpan, type RowProduct } from './emit-cell.js';
import { cellAt, emitRecord } from './emit-record.js';
import { anyCellReader } from './read-cell.js';

/** What is known of a file once its header has been read. */
export interface CsvFile extends MatchedTable {
  readonly syntax: Syntax;
  readonly maxRowBytes: number;
}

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

/** Reads the cell at `at`, by `fast` if it can. `target` is left as it is if the cell is not kept. */
function emitCell(
  fast: Code | undefined,
  target: Code | undefined,
  syntax: Syntax,
  readCell: Code,
): Code {
  const quote = byteOf(syntax.quote);
  const inPlace =
    fast &&
    code`
    fast: {
      const isQuoted = ${quote >= 0 ? code`bytes[at] === ${quote}` : code`false`}, start = isQuoted ? at + 1 : at;
      let end = start, value;${fast}
      if (isQuoted && bytes[end++] !== ${quote}) break fast;
      if ((byte = bytes[end]) !== ${byteOf(syntax.delimiter)} && !${endsLine(code`byte`)}) break fast;
      ${target && code`${target} = value;`}
      at = end;
      break cell;
    }`;
  return code`
  cell: {${inPlace}
    if ((${target && code`${target} = `}${readCell}(cursor, at)) === undefined) return;
    ${target && code`needsConversion = true;`}
    at = cursor.at;
  }`;
}

/** Reads the cells that a row must have. */
function emitCells(file: CsvFile, product: RowProduct, readCell: Code): Code[] {
  const { header, syntax, settings, nulls } = file;
  const columns = new Map([...header.indexes].map(([column, index]) => [index, column]));
  const kept = new Set(header.kept.values());
  // A number or date column is the fastest to distinguish from a header name.
  const probed =
    [...columns].find(([, { notationType }]) => notationType)?.[0] ?? Math.min(...columns.keys());
  const inlines = header.width <= MOST_INLINED_CELLS;
  return Array.from({ length: header.width }, (_, index) => {
    const column = columns.get(index);
    const isKept = !!column || kept.has(index);
    const fast = column
      ? emitFastPath({
          column,
          index,
          nulls: nulls(column),
          syntax,
          product,
          isLossless: settings.lossless,
        })
      : isKept
        ? undefined
        : emitSpan(syntax);
    // A one-cell row may consist only of other delimiters, and the tokenizer skips such a row.
    const mayEnd = settings.shortRows === 'fill' && index > 1;
    const separator =
      index > 0 &&
      code`
  if (bytes[at] === ${byteOf(syntax.delimiter)}) at++; else ${mayEnd && code`if (!${endsLine(code`bytes[at]`)}) `}return;`;
    const isUnnamed = header.unnamed.includes(index);
    const cell =
      (!isUnnamed || header.unknownKeys === 'strip') &&
      emitCell(inlines ? fast : undefined, isKept ? cellAt(index) : undefined, syntax, readCell);
    // The table reader must see the first value that is dropped from a column with no name.
    const dropTest =
      isUnnamed &&
      code`if (scanner.isIgnored[${index}] === 0 && !scanner.isEmptyCell(bytes, cellStart, at)) return;`;
    const headerTest =
      index === probed &&
      settings.header !== false &&
      code`if (probe.endings[${lastByte(code`at`, syntax)}] !== 0 && probe.mayBeName(bytes, cellStart, at, ${syntax.quote ?? code`undefined`})) return;`;
    return code`${separator}
  cellStart = at;${cell}${dropTest}${headerTest}`;
  });
}

/** Skips any remaining cells. Mirrors `WidthCheck`. */
function emitRowEnd({ header, syntax }: CsvFile, readCell: Code): Code {
  const { width, paddedWidth, unknownKeys } = header;
  const padding = paddedWidth - width;
  const skipsUnnamed = padding > 0 && unknownKeys === 'strip';
  const moreCells =
    syntax.delimiter !== NO_DELIMITER &&
    code`
  for (; bytes[at] === ${byteOf(syntax.delimiter)}; more++) {
    at++;
    ${
      skipsUnnamed &&
      code`if (more >= ${padding}) { if (hasUnnamed) return; continue; }
    const cell = ${readCell}(cursor, at);
    if (cell === undefined || (cell.text !== "" && scanner.isIgnored[${width} + more] === 0)) return;
    hasUnnamed ||= cell.text !== "";
    at = cursor.at;`
    }
  }`;
  return code`
  const lastEnd = at;
  let more = 0, hasUnnamed = false;${moreCells}
  if (!${endsLine(code`bytes[at]`)}) return;
  const isFilled = lastEnd > cellStart && scanner.isContentByte[${lastByte(code`lastEnd`, syntax)}] === 1;
  if (!isFilled && scanner.mayBeBlank(bytes, rowStart, at)) return;
  if (more > ${padding}) {
    if (lastEnd > cellStart && widths.lastMayBeEmpty) return;
  } else if (!isFilled && !widths.lastMayBeEmpty && more === ${padding} && !scanner.observeLastCell(bytes, cellStart, lastEnd)) return;`;
}

/** Generates the function for the rows of a file, if code generation is available. */
export function generateRowScan(file: CsvFile, product: RowProduct): ScanRow | undefined {
  const { header, syntax } = file;
  const readCell = constant(code`readCell`, anyCellReader(syntax));
  const kept = [...header.indexes.values(), ...header.kept.values()].map((index) => ({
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
  const { notations, widths, probe } = scanner, rowStart = at;
  let { text, start: textStart, end: textEnd } = ascii;
  if (at < textStart) textEnd = 0;
  let byte, cellStart, needsConversion = false, ${joined(
    kept.map(({ cell }) => cell),
    code`, `,
  )};
  ${isComment && code`if (${isComment}) return;`}${cells}
${emitRowEnd(file, readCell)}
  if (needsConversion) {${conversions}
  }
  cursor.at = at;${emitRecord(file, product !== 'input')}
}}`) as ScanRow | undefined;
}
