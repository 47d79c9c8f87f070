import { ok } from 'neverthrow';
import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { toJsonSchema } from 'structable/schema';
import { valueOf } from '../support/results.js';

const custom = (kind) =>
  s.fieldType({
    kind,
    is: (value) => typeof value === 'string',
    coerce: ok,
    simplify: ok,
    jsonSchema: { type: 'string' },
  });

test('gives the fields in order, with their options and parts', () => {
  const Def = s.structDef(s.str('b', { maxLength: 3 }), s.list('1', s.choice(['x'])), s.int('a'));
  const fields = s.fieldsOf(Def);
  expect(fields).toBe(Def.fields);
  expect(fields).toMatchObject([
    { name: 'b', kind: 'str', maxLength: 3 },
    { name: '1', kind: 'list', item: { kind: 'choice', values: ['x'] } },
    { name: 'a', kind: 'int' },
  ]);
  expect(() => s.fieldsOf(s.int())).toThrow('fieldsOf: the definition must be a structDef');
});

test.each(['link', 'int', 'list', 'custom'])(
  "the user's kind %s is custom at every depth",
  (kind) => {
    const own = custom(kind);
    const Inner = s.structDef(own('a'));
    const Def = s.structDef(
      own('top', { optional: true }),
      s.list('list', Inner),
      s.lazy('lazy', () => own()),
      s.dynamic('dynamic', () => own()),
      s.nested('tagged', s.discriminator('type', { x: Inner }, { fallback: Inner })),
    );
    const [top, list, lazy, dynamic, { shape }] = s.fieldsOf(Def);
    const found = [
      top,
      list.item.byName.a,
      lazy.resolve(),
      dynamic.choose(),
      shape.branches.x.fields[0],
      s.fieldsOf(shape.fallback)[0],
    ];
    for (const field of found) expect(field).toMatchObject({ kind: 'custom', type: { kind } });
    expect(Def.fields[0].kind).toBe(kind);
    expect(Object.isFrozen(top) && top.optional).toBe(true);
    expect(valueOf(s.conform(s.structDef(list), { list: [{ a: 'x' }] }))).toEqual({
      list: [{ a: 'x' }],
    });
  },
);

test("schema export and CSV do not take a user's kind for ours", async () => {
  const Def = s.structDef(custom('int')('a'), custom('list')('b'));
  expect(valueOf(toJsonSchema(Def)).properties).toEqual({
    a: { type: 'string' },
    b: { type: 'string' },
  });
  const { value } = await readCsv(Def, 'a,b\n1.5E+15,x\n')[Symbol.asyncIterator]().next();
  expect(valueOf(value)).toEqual({ a: '1.5E+15', b: 'x' });
});

test('byName has each field, and nothing else', () => {
  const fields = [s.int('id'), s.str('__proto__')];
  const { byName } = s.extend(s.structDef(fields[0]), fields[1]);
  expect(Object.entries(byName)).toEqual(fields.map((field) => [field.name, field]));
  expect(byName.id).toBe(fields[0]);
  expect([byName.constructor, Object.isFrozen(byName)]).toEqual([undefined, true]);
});

test('a brand changes no value', () => {
  const UserId = s.int({ brand: 'UserId' });
  expect([UserId.brand, valueOf(s.conform(UserId, '1'))]).toEqual(['UserId', 1]);
});
