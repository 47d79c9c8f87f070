import type { ShapeInfo } from 'structable';

/** A field, at any depth, that is not a struct. */
export interface Column {
  /** The wire keys that lead to it. */
  readonly path: readonly string[];
  readonly kind: string;
  /** The other keys that the field accepts. */
  readonly aliases: readonly string[];
}

function unwrap(shape: ShapeInfo): ShapeInfo {
  return shape.kind === 'nested' || shape.kind === 'transform' ? unwrap(shape.shape) : shape;
}

function columnsAt(shape: ShapeInfo, path: readonly string[]): Column[] {
  const inner = unwrap(shape);
  const isRoot = path.length === 0;
  // A nested struct that keeps unknown keys is one cell, as it is in CSV.
  if (inner.kind === 'struct' && (isRoot || inner.unknownKeys !== 'keep')) {
    return inner.fields.flatMap((field) => columnsAt(field, [...path, field.key]));
  }
  if (inner.kind === 'discriminator' && isRoot) {
    const branches = Object.values(inner.branches).flatMap((branch) => columnsAt(branch, path));
    return [{ path: [inner.tagKey], kind: 'tag', aliases: [] }, ...branches];
  }
  return [{ path, kind: inner.kind, aliases: shape.aliases ?? [] }];
}

/** The columns of a definition in declared order. A shape with no fields is one column. */
export function columnsOf(shape: ShapeInfo): Column[] {
  // The branches of a discriminator may share a key.
  const byPath = new Map(
    columnsAt(shape, []).map((column) => [JSON.stringify(column.path), column]),
  );
  return [...byPath.values()];
}
