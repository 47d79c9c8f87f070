import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { ENTRY_POINTS } from '../packed/entry-points.cjs';
import { PROMISED } from '../packed/readme-example.js';

function orderOnLine(line) {
  if (line % 100 === 0) return { line, issues: [['syntax', []]] };
  if (line % 30 === 0) return { line, issues: [['constraint', ['lines', 1, 'qty']]] };
  return {
    id: line,
    ledger: '9007199254740993',
    customer: `Zoë 東京 🦊 ${line}`,
    placed: '2024-03-09T15:30:00.000Z',
    due: '2024-02-29',
    lines: [
      { price: '1/3', qty: 2 },
      { price: 7.65, qty: line % 30 },
    ],
  };
}

const EXPECTED = {
  exportNames: await Promise.all(
    ENTRY_POINTS.map(async (name) => [name, Object.keys(await import(name)).sort()]),
  ),
  readme: PROMISED,
  korean: ['똠'],
  xlsx: [{ name: 'Zoë', price: 0.07, due: '2024-02-29' }],
  csv: [{ name: 'Zoë; "Z"', price: 1234.5, due: '2024-02-29' }],
  inferred: 'export const Row = structDef({ id: int(), due: date() });',
  ndjson: Array.from({ length: 500 }, (_, index) => orderOnLine(index + 1)),
};

/** Asserts that the results of `app/program.js` are right. They are the same for every runtime. */
export function assertResults(results) {
  const readme = results.readme.flatMap((value) =>
    typeof value === 'string' ? value.split('\n') : inspect(value, { breakLength: Infinity }),
  );
  assert.deepEqual({ ...results, readme }, EXPECTED);
}
