import * as s from 'structable';
import { withJsonSchema } from 'structable/schema';

const Line = s.structDef(
  s.rat('unitPrice', { key: 'unit_price' }),
  s.int('qty', { default: 1 }),
  s.int('pin', { optional: true, secret: true }),
);

test('validate simplifies', () => {
  const { validate } = s.simplified(Line)['~standard'];
  expect(validate({ unitPrice: 19.9 })).toEqual({ value: { unit_price: 19.9, qty: 1 } });
  const { issues } = validate({ unitPrice: 1, qty: '2', pin: 'hunter2' });
  expect(issues.map(({ path }) => path)).toEqual([['qty'], ['pin']]);
  expect(JSON.stringify(issues)).not.toContain('hunter2');
});

test('it has the options and the restrictions of its shape', () => {
  const Closed = s.simplified(s.withOptions(Line, { unknownKeys: 'reject' }));
  expect(Closed['~standard'].validate({ unitPrice: 1, x: 1 }).issues).toHaveLength(1);
  const User = s.structDef(s.str('hash', { views: ['db'], restricted: true }));
  expect(s.simplified(User)['~standard'].validate({ hash: 'x' }).issues).toHaveLength(1);
});

test('its JSON Schema has names for input, and keys for output', () => {
  const { jsonSchema, validate } = withJsonSchema(s.simplified(Line))['~standard'];
  expect(jsonSchema.input({ target: 'draft-07' }).required).toContain('unitPrice');
  expect(jsonSchema.output({ target: 'draft-07' }).required).toEqual(['unit_price', 'qty']);
  expect(validate({ unitPrice: 2 }).value).toEqual({ unit_price: 2, qty: 1 });
});

test('it is not a shape', () => {
  expect(() => s.conform(s.simplified(Line), {})).toThrow('the shape must be');
});
