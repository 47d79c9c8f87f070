import * as s from 'structable';
import { form, toSearchParams } from 'structable/web';
import { errorOf, valueOf } from '../support/results.js';
import { structOf, structWithRecord } from './blueprints.js';
import { holds, runs } from './property.js';

/** Has it something that text may be unable to say: a blank, a null, nothing, or half a character? */
function hasEmpty(simple) {
  if (typeof simple === 'string') return simple.trim() === '' || !simple.isWellFormed();
  if (typeof simple !== 'object') return false;
  return (
    simple === null ||
    Object.keys(simple).length === 0 ||
    Object.entries(simple).flat().some(hasEmpty)
  );
}

/** Do these blueprints have a kind that takes both text and other values, or a key with no name? */
const isAmbiguous = (members) =>
  /"kind":"(json|union|scalarUnion|standard)"|"name":""/.test(
    JSON.stringify(members, (_, value) => (typeof value === 'bigint' ? 0 : value)),
  );

test('what toSearchParams writes, form reads back equal', () => {
  let compared = 0;
  holds(structWithRecord, ({ members, rich }) => {
    const Def = structOf(members);
    const simple = valueOf(s.simplify(Def, rich));
    const written = toSearchParams(Def, rich);
    if (written.isErr()) {
      expect(errorOf(written).message).toContain('would not be read back');
      expect(hasEmpty(simple) || isAmbiguous(members)).toBe(true);
      return;
    }
    const { searchParams } = new URL(`https://example.test/?${written.value}`);
    const asRecord = valueOf(s.simplify(form(Def), rich));
    for (const input of [searchParams, asRecord]) {
      const again = valueOf(s.simplify(Def, valueOf(s.conform(form(Def), input))));
      expect(JSON.parse(JSON.stringify(again))).toEqual(JSON.parse(JSON.stringify(simple)));
    }
    compared++;
  });
  expect(compared).toBeGreaterThan((runs * 2) / 3);
});
