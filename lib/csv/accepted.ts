// A column whose field has `accept` is read by its own formats first, and then as detected.
import { Runner } from '../engine/runner.js';
import { Problem } from '../errors/problem.js';
import { bareNode, nodeOf } from '../interpreter/node.js';
import type { Settings } from '../model/settings.js';
import { layersOf } from './content.js';
import { MAY_BE_GROUPED } from './number-spellings.js';
import type { ColumnSpelling } from './spelling.js';
import type { Column } from './table.js';

/**
 * Returns the number or time that a field's own formats read from a cell, without running its
 * checks.
 */
export type WrittenReader = (cell: string) => number | undefined;

/** Makes the `WrittenReader` of a column. */
export function writtenReader({ field }: Column, settings: Settings): WrittenReader {
  const runner = new Runner(bareNode(nodeOf(layersOf(field).at(-1)).kind), 'conform', settings);
  return (cell) => runner.run(cell).map(Number).unwrapOr(undefined);
}

const READS_DIFFERENTLY = /* @__PURE__ */ new Problem('format', {
  text: 'has one value in an accept format and another in the format detected for its column',
  hint: 'write the column in one format',
});

/** The problem of a cell that means one thing to the field, and another in its column's format. */
export function conflictIn(
  cell: string,
  read: WrittenReader,
  spelling: ColumnSpelling,
): Problem | undefined {
  // The field itself rejects such a dot where decimal commas are likely.
  if (MAY_BE_GROUPED.test(cell)) return undefined;
  const meaning = spelling.meaningOf(cell);
  const detected = meaning === undefined || meaning === cell ? undefined : read(meaning);
  return detected !== undefined && (read(cell) ?? detected) !== detected
    ? READS_DIFFERENTLY
    : undefined;
}
