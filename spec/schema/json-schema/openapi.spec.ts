import * as s from 'structable';
import { toOpenApiComponents, withJsonSchema } from 'structable/schema';
import { form } from 'structable/web';
import { issueOf, valueOf } from '../../support/results.js';
import { validatorOf } from '../validators.js';

const { discriminator, int, list, nested, str, structDef } = s;
const schemasOf = (shapes, options?) => valueOf(toOpenApiComponents(shapes, options)).schemas;
const pointer = (name) => `#/components/schemas/${name}`;
const ref = (name) => ({ $ref: pointer(name) });

/** Ajv's test for one component. Ajv does not take a discriminator's `mapping`. */
function testOf(schemas, name) {
  const text = JSON.stringify({ ...ref(name), $defs: schemas }, (key, value) =>
    key === 'discriminator' ? undefined : value,
  );
  return validatorOf(JSON.parse(text.replaceAll('components/schemas', '$defs')));
}

const User = structDef(str('name'), int('level', { default: 1 }));
const Card = structDef(str('number'));

test('a named shape is a reference wherever it occurs', () => {
  const Id = int({ min: 1 });
  const Order = structDef(
    nested('id', Id),
    nested('buyer', User),
    list('seen', withJsonSchema(User)),
  );
  const schemas = schemasOf({ User, Order, Id, Buyer: User });
  expect(Object.keys(schemas)).toEqual(['User', 'Order', 'Id', 'Buyer']);
  expect(schemas.Order.properties).toEqual({
    id: ref('Id'),
    buyer: ref('User'),
    seen: { type: 'array', items: ref('User') },
  });
  expect(schemas.User.required).toEqual(['name', 'level']);
  expect(schemasOf({ User }, { io: 'input' }).User.required).toEqual(['name']);
});

test('each target has its own way to write null and notes beside a reference', () => {
  const shapes = {
    User,
    Post: structDef(nested('by', User, { description: 'Who' }), str('note', { maybe: true })),
  };
  expect(schemasOf(shapes).Post.properties).toEqual({
    by: { ...ref('User'), description: 'Who' },
    note: { type: ['string', 'null'] },
  });
  expect(schemasOf(shapes, { target: 'openapi-3.0' }).Post.properties).toEqual({
    by: { allOf: [ref('User')], description: 'Who' },
    note: { type: 'string', nullable: true },
  });
});

test('recursion refers to the name, or to one that is added', () => {
  const Tree = structDef(
    list(
      'children',
      s.lazy(() => Tree),
    ),
  );
  expect(schemasOf({ Tree })).toEqual({
    Tree: expect.objectContaining({
      properties: { children: { type: 'array', items: ref('Tree') } },
    }),
  });
  const schemas = schemasOf({ shape1: list(Tree) });
  expect(Object.keys(schemas)).toEqual(['shape1', 'shape1_2']);
  expect(
    [[{ children: [{ children: [] }] }], [{ children: [{}] }]].map((value) =>
      testOf(schemas, 'shape1')(value),
    ),
  ).toEqual([true, false]);
});

test('a discriminator maps each tag to a branch that requires it', () => {
  const Cash = structDef(s.choice('method', ['cash']));
  const Strict = s.strict(structDef(int('n')));
  const Bank = discriminator('scheme', { sepa: structDef(str('iban')), 'ach/us': Strict });
  const Payment = discriminator('method', { card: Card, cash: Cash, bank: Bank });
  const schemas = schemasOf({ Payment, Card, Cash, Strict });
  expect(schemas.Payment).toEqual({
    oneOf: [ref('Payment_card'), ref('Cash'), ref('Payment_bank')],
    discriminator: {
      propertyName: 'method',
      mapping: {
        card: pointer('Payment_card'),
        cash: pointer('Cash'),
        bank: pointer('Payment_bank'),
      },
    },
  });
  expect(schemas.Payment_card.allOf[1]).toEqual(ref('Card'));
  expect(schemas.Payment_bank.discriminator.mapping['ach/us']).toBe(pointer('Payment_bank_ach_us'));
  const values = [
    { method: 'card', number: '4' },
    { method: 'card' },
    { method: 'cash', number: '4' },
    { method: 'bank', scheme: 'ach/us', n: 1 },
    { method: 'bank', scheme: 'ach/us', n: 1, more: 1 },
    { method: 'card', scheme: 'sepa', iban: '' },
    { number: '4' },
  ];
  const isValid = testOf(schemas, 'Payment');
  expect(values.map((value) => isValid(value))).toEqual(
    values.map((value) => s.conform(Payment, value).isOk()),
  );
});

test('one with no name is named by its place, and one with a fallback has no mapping', () => {
  const Renamed = s.renameKeys(discriminator('payType', { card: Card }), 'snake_case');
  const Open = discriminator('type', { card: Card }, { fallback: s.json() });
  const schemas = schemasOf({ Order: structDef(list('payments', Renamed)), Open });
  expect(schemas.Order.properties.payments.items.discriminator).toEqual({
    propertyName: 'pay_type',
    mapping: { card: pointer('Order_payments_card') },
  });
  expect(schemas.Open).toEqual({ oneOf: [ref('Open_card'), ref('Open_other')] });
});

test('a form has its own schema beside that of its definition', () => {
  const Search = structDef(s.bool('open'));
  const schemas = schemasOf({ Search, Query: form(Search) }, { io: 'input' });
  expect([schemas.Search.required, schemas.Query.required]).toEqual([['open'], undefined]);
});

test('it refers to a named part only if that requires the same keys in a form', () => {
  const Box = structDef(s.bool('ticked'));
  const Query = form(structDef(nested('box', Box), nested('card', Card)));
  expect(schemasOf({ Box, Card, Query }, { io: 'input' }).Query.properties).toEqual({
    box: { type: 'object', properties: { ticked: { type: 'boolean' } } },
    card: ref('Card'),
  });
});

test('an Err names the component and the path', () => {
  const Loop = s.lazy(() => Loop);
  expect(
    issueOf(toOpenApiComponents({ User, Odd: structDef(s.dynamic('x', () => int())) })).path,
  ).toEqual(['Odd', 'x']);
  expect(issueOf(toOpenApiComponents({ 'a/b': User })).path).toEqual(['a/b']);
  expect(issueOf(toOpenApiComponents({ Loop })).message).toContain('refers to itself');
  expect(Object.keys(schemasOf({ ['__proto__']: User }))).toEqual(['__proto__']);
});

test.each([[User], [[User]], [{ User: 1 }], [{ User }, { target: 'draft-07' }]])(
  'wrong arguments throw (%#)',
  (...args) => {
    expect(() => toOpenApiComponents(...args)).toThrow(TypeError);
  },
);
