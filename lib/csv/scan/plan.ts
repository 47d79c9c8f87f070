// Which files have a scanner, what it makes, and which files can share one.
import { nodeOf } from '../../interpreter/node.js';
import type { ShapeInfo } from '../../model/shape-info.js';
import { layersOf } from '../../table/column-content.js';
import type { TableMember } from '../../table/columns.js';
import type { MatchedTable } from '../../table/row-to-input.js';
import { isInherited } from '../../values/own-keys.js';
import { cacheByOwner } from '../../values/remembering.js';
import type { RowProduct } from './emit-cell.js';
import { generateRowScan, type CsvFile, type ScanRow } from './emit-row.js';

/** Code for more cells is slow to compile, and V8 does not optimise it. */
const MOST_CELLS = 2000;

/** A definition keeps the functions for this many layouts. */
const MOST_KEPT = 16;

/** A row's function, and what it makes. */
interface ScanPlan {
  readonly scan: ScanRow;
  readonly product: RowProduct;
}

const byLayout = /* @__PURE__ */ cacheByOwner<ScanPlan | null>(MOST_KEPT);

function hasCallbacks(shape: ShapeInfo): boolean {
  const { check, checkAsync, read, refined, format, accept, default: fallback } = shape;
  const isImpure = format !== undefined && !('~isPure' in format);
  return (
    !!(check ?? checkAsync ?? read ?? refined ?? accept) ||
    isImpure ||
    'normalize' in shape ||
    typeof fallback === 'function'
  );
}

function isPlainStruct(shape: ShapeInfo): boolean {
  return layersOf(shape).every(
    (layer) =>
      !('conversion' in layer) &&
      !hasCallbacks(layer) &&
      !layer.exact &&
      layer.default === undefined,
  );
}

function isPlain(part: TableMember): boolean {
  if (part.parts) return isPlainStruct(part.field) && part.parts.every(isPlain);
  return !!nodeOf(part.field).kind.isScalar && !hasCallbacks(part.field);
}

function allParts(parts: readonly TableMember[]): TableMember[] {
  return parts.flatMap((part) => [part, ...allParts(part.parts ?? [])]);
}

/**
 * Whether the scanner may produce rich records. Callbacks prevent it, because they must run once
 * and in declared order.
 */
export function canBuildRichRecords({ table, header, settings }: MatchedTable): boolean {
  const parts = allParts(table.parts);
  const isWithinLimits =
    parts.length < settings.maxValues &&
    parts.every(({ path }) => path.length <= settings.maxDepth);
  return (
    isWithinLimits &&
    !table.branches &&
    header.kept.size === 0 &&
    isPlainStruct(table.shape) &&
    table.parts.every(isPlain)
  );
}

function canBeScanned({ table, header, syntax }: CsvFile): boolean {
  const { delimiter, quote = '', escape = '' } = syntax;
  const keys = allParts(table.parts).flatMap(({ field }) => [
    field.name,
    field.key,
    ...(field.aliases ?? []),
  ]);
  return (
    !table.branches &&
    Math.max(header.width, table.columns.length) <= MOST_CELLS &&
    // These can be part of a number, or mark the end of the input.
    !/[\w\0.-]/.test(delimiter + quote + escape) &&
    ![...keys, ...header.kept.keys()].some(isInherited)
  );
}

/**
 * The plan for a file's rows, or `null` if they cannot be scanned. Files with one layout share a
 * function, as V8 is slow to optimise a new one.
 */
export function scanPlanFor(file: CsvFile, hasSink: boolean): ScanPlan | null {
  const { table, header, syntax, settings, nulls } = file;
  const product = canBuildRichRecords(file) ? (hasSink ? 'raw' : 'rich') : 'input';
  const layout = JSON.stringify([
    [product, syntax, settings.header, settings.shortRows],
    [settings.coerce, settings.defaults, settings.lossless],
    [header.width, header.paddedWidth, header.unknownKeys, [...header.kept]],
    header.unnamed.filter((index) => index < header.width),
    table.columns.map((column) => [
      header.indexes.get(column),
      header.paths.get(column),
      nulls(column),
    ]),
  ]);
  return byLayout(table.node, layout, () => {
    const scan = canBeScanned(file) && generateRowScan(file, product);
    return scan ? { scan, product } : null;
  });
}
