import { err } from 'neverthrow';
import * as s from 'structable';
import { toJsonSchema, toJtd, withJsonSchema } from 'structable/schema';
import { boom, issueOf, valueOf } from '../../support/results.js';
import { jtdValidatorOf, validatorOf } from '../validators.js';

const same = (value) => value;
const WRAPPERS = {
  nested: (shape, options) => s.nested('a', shape, options),
  lazy: (shape, options) => s.lazy('a', () => shape, options),
  union: (shape, options) => s.union('a', [shape], options),
  transform: (shape, options) =>
    s.nested('a', s.transform(shape, { conform: same, simplify: same, is: () => true }), options),
};
const PRESENCES = [
  {},
  { optional: true },
  { maybe: true },
  { default: 'x' },
  { default: 'x', optional: true },
];
const RECORDS = [{}, { a: null }, { a: 'y' }, { a: 1 }];

/** Every way to put a presence on a `str` and on a wrapper around it, inside one more wrapper. */
function* structsOf(outer, inner) {
  for (const first of PRESENCES) {
    for (const second of PRESENCES) {
      // Neither a lazy nor a union may hold an optional shape.
      if (first.optional && ['lazy', 'union'].includes(inner)) continue;
      const wrapped = WRAPPERS[inner](s.str(first), second);
      if (wrapped.optional && ['lazy', 'union'].includes(outer)) continue;
      yield s.structDef(WRAPPERS[outer](wrapped));
    }
  }
}

const names = Object.keys(WRAPPERS);

describe.each(names.flatMap((outer) => names.map((inner) => [outer, inner])))(
  'presence behind %s and %s',
  (outer, inner) => {
    const verdictsOf = (Def) =>
      RECORDS.map((record) => s.conform(Def, record, { coerce: false }).isOk());

    test('is exact in JSON Schema', () => {
      for (const Def of structsOf(outer, inner)) {
        const input = withJsonSchema(Def)['~standard'].jsonSchema.input({ target: 'draft-07' });
        expect(RECORDS.map(validatorOf(input, 'draft-07'))).toEqual(verdictsOf(Def));
        const mayLackKey = s.simplify(Def, {}).map((simple) => !('a' in simple));
        expect(valueOf(toJsonSchema(Def)).required).toEqual(
          mayLackKey.unwrapOr(false) ? undefined : ['a'],
        );
      }
    });

    test('is exact in JSON Type Definition, or an Err', () => {
      const hasCounterpart = !/union|transform/.test(outer + inner);
      for (const Def of structsOf(outer, inner)) {
        const verdicts = toJtd(Def).map((schema) => RECORDS.map(jtdValidatorOf(schema)));
        expect(verdicts.unwrapOr('Err')).toEqual(hasCounterpart ? verdictsOf(Def) : 'Err');
      }
    });
  },
);

test.each([toJsonSchema, toJtd])('%p refuses an optional shape behind lazy', (translate) => {
  const Def = s.structDef(s.lazy('a', () => s.str({ optional: true })));
  expect(issueOf(translate(Def))).toMatchObject({ code: 'callback', path: ['a'] });
});

test.each([
  s.transform(s.str(), { conform: (text) => text || err('empty'), simplify: same }),
  s.transform(s.structDef(), { conform: boom, simplify: boom }),
  s.str({ check: boom }),
  s.str({ checkAsync: boom }),
  s.str({ read: boom }),
  s.refine(s.str(), boom),
  s.discriminator('t', { a: s.refine(s.structDef(), boom) }),
  s.refine(s.discriminator('t', { a: s.structDef() }), boom),
])('toJtd refuses a callback that may reject a value, behind any wrapper: %#', (shape) => {
  for (const wrap of [WRAPPERS.nested, WRAPPERS.lazy]) {
    const Def = s.structDef(wrap(shape));
    for (const each of [Def, s.partial(Def)]) expect(issueOf(toJtd(each)).path).toEqual(['a']);
  }
});
