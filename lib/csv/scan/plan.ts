// Which files have a scanner, what it makes, and which files can share one.
import { nodeOf } from '../../interpreter/node.js';
import type { ShapeInfo } from '../../model/shape-info.js';
import { isInherited } from '../../values/own-keys.js';
import { cacheByOwner } from '../../values/remembering.js';
import { layersOf } from '../content.js';
import type { CsvFile } from '../file.js';
import type { Part } from '../table.js';
import type { Product } from './place.js';
import { generateRowScan, type ScanRow } from './row-code.js';

/** Code for more cells is slow to compile, and V8 does not optimise it. */
const MOST_CELLS = 2000;

/** A definition keeps the functions for this many layouts. */
const MOST_KEPT = 16;

/** A row's function, and what it makes. */
interface ScanPlan {
  readonly scan: ScanRow;
  readonly product: Product;
}

const byLayout = /* @__PURE__ */ cacheByOwner<ScanPlan | null>(MOST_KEPT);

/** A header belongs to one table and one set of options, so only the sink can differ. */
const byHeader = /* @__PURE__ */ cacheByOwner<ScanPlan | null>(2);

function callsBack({
  check,
  checkAsync,
  read,
  refined,
  format,
  accept,
  default: fallback,
}: ShapeInfo): boolean {
  const isImpure = format !== undefined && !('~isPure' in format);
  return (
    !!(check ?? checkAsync ?? read ?? refined ?? accept) ||
    isImpure ||
    typeof fallback === 'function'
  );
}

function isPlainStruct(shape: ShapeInfo): boolean {
  return layersOf(shape).every(
    (layer) =>
      layer.kind !== 'transform' &&
      !callsBack(layer) &&
      !layer.exact &&
      layer.default === undefined,
  );
}

function isPlain(part: Part): boolean {
  if (part.parts) return isPlainStruct(part.field) && part.parts.every(isPlain);
  return !!nodeOf(part.field).kind.isScalar && !callsBack(part.field);
}

function allParts(parts: readonly Part[]): Part[] {
  return parts.flatMap((part) => [part, ...allParts(part.parts ?? [])]);
}

/**
 * Whether the scanner may produce rich records. Callbacks prevent it, because they must run once
 * and in declared order.
 */
function makesRich({ table, header, settings }: CsvFile): boolean {
  const parts = allParts(table.parts);
  const isWithinLimits =
    parts.length < settings.maxValues &&
    parts.every(({ path }) => path.length <= settings.maxDepth);
  return (
    isWithinLimits &&
    header.kept.size === 0 &&
    isPlainStruct(table.shape) &&
    table.parts.every(isPlain)
  );
}

/** What the scanner of a file makes. */
export function productFor(file: CsvFile): Product {
  return makesRich(file) ? (file.sink ? 'raw' : 'rich') : 'input';
}

function canBeScanned({ table, header, syntax }: CsvFile): boolean {
  const { delimiter, quote = '', escape = '' } = syntax;
  const keys = allParts(table.parts).flatMap(({ field }) => [
    field.name,
    field.key,
    ...(field.aliases ?? []),
  ]);
  return (
    Math.max(header.width, table.columns.length) <= MOST_CELLS &&
    // These can be part of a number, or mark the end of the input.
    !/[\w\0.-]/.test(delimiter + quote + escape) &&
    ![...keys, ...header.kept.keys()].some(isInherited)
  );
}

/** Files with one layout share a function, as V8 is slow to optimise a new one. */
function planByLayout(file: CsvFile): ScanPlan | null {
  const { table, header, syntax, settings, nulls } = file;
  const product = productFor(file);
  const layout = JSON.stringify([
    [product, syntax, settings.header, settings.shortRows, settings.coerce, settings.defaults],
    [header.width, header.paddedWidth, header.nameless, [...header.kept]],
    table.columns.map((column) => [
      header.places.get(column),
      header.paths.get(column),
      nulls(column),
    ]),
  ]);
  return byLayout(table.node, layout, () => {
    const scan = canBeScanned(file) && generateRowScan(file, product);
    return scan ? { scan, product } : null;
  });
}

/** The plan for a file's rows, or `null` if they cannot be scanned. */
export function planFor(file: CsvFile): ScanPlan | null {
  return byHeader(file.header, file.sink ? 'sink' : '', () => planByLayout(file));
}
