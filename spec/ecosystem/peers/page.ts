import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';

/** The text of the page that this folder tests. */
export const PAGE = readFileSync(
  new URL('../../../docs/from-other-validators.md', import.meta.url),
  'utf8',
);

function titleOf(row: string): string {
  const [, theirs, ours] = row.split('|').map((cell) => cell.replaceAll('`', '').trim());
  return `${theirs} → ${ours}`;
}

/** The page's tables by heading. Each row is given as its first two cells: `theirs → ours`. */
export const TABLES = new Map(
  PAGE.split(/^#+ /m).flatMap((section) => {
    const [heading = '', ...lines] = section.split('\n');
    const rows = lines.filter((line) => line.startsWith('|')).slice(2);
    return rows.length > 0 ? [[heading, rows.map(titleOf)] as const] : [];
  }),
);

/** Runs a test for each row of a table, and fails unless the tests' titles are the page's rows. */
export function table(heading: string, rows: Record<string, () => void | Promise<void>>): void {
  describe(heading, () => {
    test('each row has a test, and each test has a row', () => {
      assert.deepEqual(Object.keys(rows), TABLES.get(heading));
    });
    for (const [title, run] of Object.entries(rows)) test(title, run);
  });
}
