import { ok } from 'neverthrow';
import * as s from 'structable';
import { writeCsv } from 'structable/csv';
import { writeJsonArray, writeNdjson } from 'structable/stream';
import { form } from 'structable/web';
import { collect } from '../stream/sources.js';
import { faultsOf, valueOf } from '../support/results.js';

const OMIT = { omitDefaults: true };
const Line = s.structDef({ sku: s.str(), qty: s.int({ default: 1 }) });

/** The text of some input, which must read back as the same value. */
function rewritten(shape, input) {
  const value = s.conformOrThrow(shape, input);
  const text = valueOf(s.stringify(shape, value, OMIT));
  expect(valueOf(s.parse(shape, text))).toEqual(value);
  expect(JSON.stringify(valueOf(s.simplify(shape, value, OMIT)))).toBe(
    JSON.stringify(JSON.parse(text)),
  );
  return text;
}

test.each([
  [s.rat({ default: 0.5 }), '2/4', '1/3'],
  [s.date({ default: new Date('2024-01-02') }), '2024-01-02', '2024-01-03'],
  [s.datetime({ default: new Date(0) }), '1970-01-01T01:00:00+01:00', '1970-01-01T00:00:01.000Z'],
  [s.list(s.int(), { default: [1, 2] }), ['1', 2], [1, 2, 3]],
  [s.list(s.int(), { default: [1, 2] }), [1, 2], [2, 1]],
  [s.dict(s.int(), { default: { a: 1, b: 2 } }), { b: 2, a: 1 }, { a: 1 }],
  [s.json({ default: [] }), [], {}],
  [s.int({ maybe: true, default: null }), null, 0],
  [s.int({ maybe: true, default: 0 }), 0, null],
  [s.nested(Line, { default: { sku: 'a' } }), { sku: 'a', qty: 1 }, { sku: 'a', qty: 2 }],
  [s.transform(s.int({ default: 1 }), { conform: (n) => [n], simplify: ([n]) => n }), 1, 2],
])('leaves out an equal value and no other (%#)', (field, equal, other) => {
  const Def = s.structDef({ constructor: s.int({ default: 0 }), a: field });
  expect(rewritten(Def, { a: equal })).toBe('{}');
  expect(JSON.parse(rewritten(Def, { a: other }))).toEqual({ a: other });
});

test('negative zero is not zero', () => {
  expect(rewritten(s.structDef({ a: s.num({ default: 0 }) }), { a: 0 })).toBe('{}');
  expect(valueOf(s.stringify(s.structDef({ a: s.num({ default: 0 }) }), { a: -0 }, OMIT))).toBe(
    '{"a":-0}',
  );
});

test('keeps a default that a function gives, or that an optional wrapper never reaches', () => {
  const Def = s.structDef({
    a: s.int({ default: () => 1 }),
    b: s.nested(s.structDef({ c: s.int({ default: () => 1 }) }), { default: {} }),
    d: s.nested(s.int({ default: 1 }), { optional: true }),
  });
  expect(rewritten(Def, { d: 1 })).toBe('{"a":1,"b":{"c":1},"d":1}');
});

test('applies at every depth, and rules still see every value', () => {
  const Tree = s.structDef({
    line: s.refine(Line, ({ qty }) => qty === 1),
    event: s.discriminator('type', { sold: Line }),
    children: s.list(
      s.lazy(() => Tree),
      { default: [] },
    ),
  });
  const leaf = { line: { sku: 'a' }, event: { type: 'sold', sku: 'b' } };
  const input = { ...leaf, children: Array(70).fill(leaf) };
  expect(rewritten(Tree, input)).toBe(JSON.stringify(input));
});

test('in a union, only if the output cannot be read as another member', () => {
  const Plain = s.structDef({ sku: s.str() });
  const input = { sku: 'a', qty: 1 };
  expect(rewritten(s.union([Plain, Line]), input)).toBe('{"sku":"a","qty":1}');
  expect(rewritten(s.list(s.union([s.dict(s.str()), Line])), [input])).toBe(
    '[{"sku":"a","qty":1}]',
  );
  expect(rewritten(s.union([s.int(), s.list(Line), Line]), input)).toBe('{"sku":"a"}');
  expect(rewritten(s.union([s.structDef({ id: s.int() }), Line]), input)).toBe('{"sku":"a"}');
  const tagged = (tag, def) => s.extend(def, { t: s.choice([tag]) });
  expect(rewritten(s.union([tagged(1, Plain), tagged(2, Line)]), { ...input, t: 2 })).toBe(
    '{"sku":"a","t":2}',
  );
});

describe('in a union, a default is written if the other member', () => {
  const sku = s.str();
  const qty = s.int({ default: 1 });
  const optional = s.str({ optional: true });
  const keyed = s.str({ key: 'sku' });

  test.each([
    ['is a union', s.union([s.structDef({ sku }), s.int()]), Line],
    ['has only optional keys', s.structDef({ sku: optional, note: optional }), Line],
    ['has the same key', s.structDef({ code: keyed }), s.structDef({ id: keyed, qty })],
    ['has a tag where this has text', s.structDef({ sku: s.choice(['a']) }), Line],
    [
      'shares a value of its tag',
      s.structDef({ sku: s.choice(['a', 'b']) }),
      s.structDef({ sku: s.choice(['a', 'c']), qty }),
    ],
  ])('%s', (_, other, member) => {
    const input = { sku: 'a', qty: 1 };
    expect(JSON.parse(rewritten(s.union([other, member, s.bool()]), input))).toEqual(input);
  });

  test('needs a key that this one may keep', () => {
    const Either = s.union([s.loose(s.structDef({ id: s.int() })), s.loose(Line)]);
    expect(rewritten(Either, { sku: 'a', qty: 1 })).toBe('{"sku":"a","qty":1}');
  });
});

test('a write hook and a form get the whole value', () => {
  const Hooked = s.nested(Line, { write: ({ qty }) => ok(qty) });
  expect(valueOf(s.simplify(Hooked, { sku: 'a' }, OMIT))).toBe(1);
  expect(valueOf(s.simplify(form(Line), { sku: 'a' }, OMIT))).toEqual({ sku: 'a', qty: '1' });
});

test('a value is kept if a hook, a dynamic field or a tag needs it to be read back', () => {
  const Def = s.structDef({
    hooked: s.nested(Line, { read: (line) => ok({ qty: 9, ...line }) }),
    chosen: s.dynamic(({ qty }) => (qty ? Line : s.structDef({}))),
    tagged: s.discriminator(
      't',
      { a: Line },
      { fallback: s.structDef({ t: s.str({ default: 'z' }) }) },
    ),
  });
  const input = { hooked: { sku: 'a', qty: 1 }, chosen: { sku: 'a', qty: 1 }, tagged: { t: 'z' } };
  expect(rewritten(Def, input)).toBe(JSON.stringify(input));
});

test('still validates, and does not affect other calls', () => {
  expect(faultsOf(s.simplify(Line, { qty: 1 }, OMIT))).toEqual(['missing at sku']);
  expect(valueOf(s.simplifier(Line, OMIT)({ sku: 'a' }))).toEqual({ sku: 'a' });
  expect(valueOf(s.simplify(Line, { sku: 'a' }, { omitDefaults: false }))).toEqual({
    sku: 'a',
    qty: 1,
  });
  expect(valueOf(s.stringify(Line, { sku: 'a' }))).toBe('{"sku":"a","qty":1}');
});

test('the JSON writers take it, and other operations do not', async () => {
  const textOf = async (pieces) => (await collect(pieces)).map(valueOf).join('');
  expect(await textOf(writeNdjson(Line, [{ sku: 'a', qty: 1 }], OMIT))).toBe('{"sku":"a"}\n');
  expect(await textOf(writeJsonArray(Line, [{ sku: 'a' }], OMIT))).toBe('[\n{"sku":"a"}\n]\n');
  expect(() => writeCsv(Line, [], OMIT)).toThrow("unknown option 'omitDefaults'");
  expect(() => s.conform(Line, {}, OMIT)).toThrow("unknown option 'omitDefaults'");
});

test('a default is converted once, also when the engine changes', () => {
  const write = jest.fn((text) => ok(text));
  const Def = s.structDef(s.str('role', { default: 'reader', write }));
  for (const codegen of ['never', 'always'] as const) {
    s.setCodegen(codegen);
    expect(valueOf(s.simplify(Def, { role: 'admin' }, { omitDefaults: true }))).toEqual({
      role: 'admin',
    });
  }
  expect(write.mock.calls.flat()).toEqual(['admin', 'reader', 'admin']);
});
