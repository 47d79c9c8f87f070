import fc from 'fast-check';
import * as s from 'structable';
import { holds } from './property.js';

const KEYS = ['a', 'b', 'c', 'd'];
const FILLED = 'filled';

const recordOf = (value) =>
  fc.dictionary(fc.constantFrom(...KEYS), value, { noNullPrototype: true });

const { input, member } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.constantFrom(1, '2', '007'), tie('input'), tie('input')),
  input: recordOf(tie('value')),
  shape: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(s.int(), s.str(), s.json(), s.dict(s.json())),
    tie('member'),
    fc.array(tie('member'), { maxLength: 2 }).map((members) => s.union([...members, s.str()])),
  ),
  member: fc
    .tuple(recordOf(tie('shape')), fc.boolean())
    .map(([shapes, fills]) =>
      s.structDef(
        ...Object.entries(shapes).map(([key, shape]) => s.nested(key, shape, { optional: true })),
        ...(fills ? [s.json(FILLED, { default: { a: 1, b: 2 } })] : []),
      ),
    ),
}));

/** The keys of an output, at every depth, that came from the input. */
function keptKeys(output) {
  const entries = typeof output === 'object' ? Object.entries(output) : [];
  return entries.reduce((sum, [key, part]) => (key === FILLED ? sum : sum + 1 + keptKeys(part)), 0);
}

test.each([s.conform, s.simplify])(
  'no member that accepts the input keeps more of its keys than the chosen one: %p',
  (operation) => {
    const members = fc.array(member, { minLength: 2, maxLength: 5 });
    holds(members, fc.array(input, { minLength: 10 }), (all, inputs) => {
      const Either = s.union(all);
      for (const each of inputs) {
        const kept = (shape) => operation(shape, each).match(keptKeys, () => -1);
        expect(kept(Either)).toBe(Math.max(...all.map(kept)));
      }
    });
  },
);
