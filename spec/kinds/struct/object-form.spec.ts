import * as s from 'structable';
import { toJsonSchema } from 'structable/schema';
import { faultsOf, valueOf } from '../../support/results.js';

const Line = s.structDef({ sku: s.str(), qty: s.int({ default: 1 }) });
const Payment = s.discriminator('by', { card: s.structDef({}) });
const doubled = { conform: (n) => n * 2, simplify: (n) => n / 2 };
const boxed = { conform: (line) => [line], simplify: ([line]) => line };

test('is the same definition as the positional form', () => {
  const ByObject = s.structDef({
    orderId: s.int({ key: 'id', aliases: ['no'] }),
    lines: s.list(Line, { minLength: 1 }),
    first: Line,
    last: s.nested(Line, { optional: true }),
    payment: Payment,
    twice: s.transform(s.int({ default: 1 }), doubled),
    box: s.transform(Line, boxed),
    even: s.refine(s.int(), (n) => n % 2 === 0),
  });
  const ByPosition = s.structDef(
    s.int('orderId', { key: 'id', aliases: ['no'] }),
    s.list('lines', Line, { minLength: 1 }),
    s.nested('first', Line),
    s.nested('last', Line, { optional: true }),
    s.nested('payment', Payment),
    s.transform(s.int('twice', { default: 1 }), doubled),
    s.nested('box', s.transform(Line, boxed)),
    s.refine(s.int('even'), (n) => n % 2 === 0),
  );
  const line = { sku: 'a' };
  const input = {
    no: '1',
    lines: [line],
    first: line,
    payment: { by: 'card' },
    box: line,
    even: 2,
  };
  const outline = (def) => [
    s.fieldsOf(def).map(({ name, key, kind, optional }) => [name, key, kind, optional]),
    valueOf(toJsonSchema(def, { io: 'input' })),
    valueOf(s.conform(def, input).andThen((order) => s.stringify(def, order))),
    faultsOf(s.conform(def, { even: 1 })),
  ];
  expect(outline(ByObject)).toEqual(outline(ByPosition));
  expect(faultsOf(s.conform(ByObject, { ...input, even: 1 }))).toEqual(['check at even']);
});

test('one shape may be used under several names, and stays unnamed', () => {
  const amount = s.rat({ min: 0 });
  expect(s.structDef({ net: amount, tax: amount }).keys).toEqual(['net', 'tax']);
  expect(amount.name).toBeUndefined();
});

test('its names get a style from renameKeys', () => {
  const Def = s.renameKeys(
    s.structDef({ firstLine: Line, ownKey: s.int({ key: 'K' }) }),
    'snake_case',
  );
  expect(Def.fields.map(({ key }) => key)).toEqual(['first_line', 'K']);
});

test('names a shape that has been derived without a name', () => {
  const Def = s.structDef({ lines: s.renameKeys(s.list(Line), 'PascalCase') });
  expect(valueOf(s.conform(Def, { lines: [{ Sku: 'a' }] }))).toEqual({
    lines: [{ sku: 'a', qty: 1 }],
  });
});

test('extend takes an object, whose fields replace others in place', () => {
  const Def = s.extend(Line, { note: s.str(), sku: s.int() });
  expect(Def.fields.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
    'sku int',
    'qty int',
    'note str',
  ]);
});

test('takes a field under its own name', () => {
  expect(s.structDef({ ...Line.byName, note: s.str() }).keys).toEqual(['sku', 'qty', 'note']);
});

test('takes any name that keeps its place', () => {
  const names = ['z', '007', '-1', '1.5', '', 'constructor', '__proto__'];
  expect(s.structDef(Object.fromEntries(names.map((name) => [name, s.int()]))).keys).toEqual(names);
});

test.each([
  [
    () => s.structDef({ a: s.int(), 2019: s.int() }),
    /reorder the name '2019'.* key, or the positional form/,
  ],
  [() => s.extend(Line, { 0: s.int() }), /^extend: JavaScript would reorder the name '0'/],
  [() => s.structDef({ a: s.int('b') }), /'a' is also named 'b'/],
  [() => s.structDef({ a: undefined }), /'a' must be a field or a structDef, got undefined/],
  [() => s.structDef({ a: { b: s.int() } }), /'a' must be a field or a structDef/],
  [() => s.structDef({ a: s.int() }, s.int('b')), /one object of shapes, or only fields/],
  [() => s.structDef({ a: s.int({ key: 'b' }), b: s.int() }), /two fields have the key 'b'/],
])('throws for a mistake (%#)', (define, message) => {
  expect(define).toThrow(TypeError);
  expect(define).toThrow(message);
});

describe('required', () => {
  const Def = s.structDef({
    a: s.int({ optional: true }),
    b: s.nested(s.str({ optional: true, maybe: true })),
    c: s.transform(s.int({ optional: true }), doubled),
    d: s.int({ optional: true, default: 4 }),
    e: s.nested(s.structDef({ f: s.int({ optional: true }) }), { optional: true }),
  });

  test('makes each optional field required, also inside a wrapper', () => {
    const missing = ['a', 'b', 'c', 'e'].map((name) => `missing at ${name}`);
    expect(faultsOf(s.conform(s.required(Def), {}))).toEqual(missing);
    expect(faultsOf(s.simplify(s.required(Def), {}))).toEqual(missing);
  });

  test('keeps defaults, null, and the fields of nested structs', () => {
    const record = s.conform(s.required(Def), { a: 1, b: null, c: 1, e: {} });
    expect(valueOf(record)).toEqual({ a: 1, b: null, c: 2, d: 4, e: {} });
  });

  test('undoes partial, and keeps rules and strictness', () => {
    const Patch = s.refine(s.strict(s.partial(Line)), ({ qty }) => qty !== 0);
    expect(faultsOf(s.conform(s.required(Patch), { x: 1 }))).toEqual([
      'missing at sku',
      'missing at qty',
      'unknown_key at x',
    ]);
    expect(faultsOf(s.conform(s.required(Patch), { sku: 'a', qty: 0 }))).toEqual(['check at ']);
  });
});
