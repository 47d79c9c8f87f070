import fc from 'fast-check';
import { simplify } from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { chunked, collect } from '../stream/sources.js';
import { valueOf } from '../support/results.js';
import { structOf, structWithRecord } from './blueprints.js';
import { holdsAsync, runs } from './property.js';

const options = fc.record(
  {
    delimiter: fc.constantFrom(',', ';', '\t', '|'),
    locale: fc.constantFrom('en-US', 'de-DE', 'fr-CH', 'ja-JP'),
    nulls: fc.constant(['NA']),
    escapeFormulas: fc.boolean(),
    coerce: fc.boolean(),
  },
  { requiredKeys: [] },
);

/** An empty cell cannot tell absence from `null`, so a field here allows just one of them. */
const isTold = ({ optional, maybe, item, members = [], way }) =>
  !(optional && maybe) &&
  (!item || isTold({ ...item, optional })) &&
  members.every((member) => isTold({ ...member, optional: member.optional || way === 'partial' }));

test('what writeCsv writes, readCsv reads back equal', async () => {
  let compared = 0;
  await holdsAsync(
    structWithRecord.filter(({ members }) => members.length > 0 && members.every(isTold)),
    options,
    fc.integer({ min: 1, max: 50 }),
    async ({ members, rich }, given, size) => {
      const Def = structOf(members);
      const [header, row] = await collect(writeCsv(Def, [rich], given));
      if (row.isErr()) {
        expect(row.error.message).toContain('has only empty cells');
        return;
      }
      const file = Buffer.from(valueOf(header) + row.value + row.value);
      const records = await collect(
        readCsv(Def, chunked(file, size), { ...given, delimiter: undefined }),
      );
      const simple = (record) => JSON.parse(JSON.stringify(valueOf(simplify(Def, record))));
      expect(records.map(valueOf).map(simple)).toEqual([simple(rich), simple(rich)]);
      compared++;
    },
  );
  expect(compared).toBeGreaterThan((runs * 5) / 6);
});
