import { simplify } from 'structable';
import { readCsv } from 'structable/csv';
import { inferDefinition } from 'structable/infer';
import { readNdjson } from 'structable/stream';
import { collect } from '../stream/sources.js';
import { valueOf } from '../support/results.js';
import { changedFiles, differences } from './changed-files.js';
import { holdsAsync } from './property.js';

test('a later file is read as the first one was, or is rejected, or its absent column is named', async () => {
  await holdsAsync(changedFiles, async ({ isCsv, change, first, second, rows, dropped }) => {
    const { shape, readOptions } = valueOf(await inferDefinition(first));
    let header;
    const results = await collect(
      isCsv
        ? readCsv(shape, second, { ...readOptions, onHeader: (info) => (header = info) })
        : readNdjson(shape, second, readOptions),
    );
    if (results.every((result) => result.isOk())) {
      expect(results).toHaveLength(rows.length);
      expect(header?.absentColumns ?? []).toEqual(dropped ? [dropped] : []);
    } else expect(change).not.toBe('none');

    // JSON has no sample, so after a swap only the records that show it are rejected.
    if (!isCsv && change === 'swap order' && results[0].isErr()) return;
    results.forEach((result, index) => {
      if (result.isOk()) {
        expect(differences(rows[index], valueOf(simplify(shape, result.value)))).toEqual([]);
      }
    });
  });
});
