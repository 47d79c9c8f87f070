import { conform } from 'structable';
import { inferDefinition } from 'structable/infer';
import { errorOf, valueOf } from '../support/results.js';
import { inferredFrom, times } from './inferred.js';

test('the code is what a person would write', async () => {
  const order = { order_id: 1, placed_on: '2024-01-31', ship_to: { zip_code: '00501' } };
  const text = JSON.stringify([
    { ...order, bill_to: order.ship_to, line_items: [{ unit_price: 1.5 }] },
  ]);
  expect(valueOf(await inferDefinition(text, { name: 'order' })).code)
    .toBe(`// Inferred from 1 record.
import { date, int, list, num, renameKeys, str, structDef, type Infer } from 'structable';

const ShipTo = structDef({ zipCode: str() });

const LineItem = structDef({ unitPrice: num() });

export const Order = renameKeys(
  structDef({
    orderId: int(),
    placedOn: date(),
    shipTo: ShipTo,
    billTo: ShipTo,
    lineItems: list(LineItem),
  }),
  'snake_case',
);

export type Order = Infer<typeof Order>;

// The command applies these options. In a program, pass them to the reader.
export const readOptions = { unknownKeys: 'reject', lossless: true } as const;

export default Order;
`);
});

test('a key style is used only if it saves most keys', async () => {
  const { body } = await inferredFrom([{ Title: 1, Source: 1, 'A b': 1, 'C d': 1, 'E f': 1 }]);
  expect(body).not.toContain('renameKeys');
});

test('hostile keys stay text', async () => {
  const keys = [
    "'); throw 1; //",
    '${1}`',
    '*/',
    '\\',
    'a\nthrow 1',
    '\u2028throw 1',
    '\x1b[2J',
    '__proto__',
  ];
  const record = Object.fromEntries(keys.map((key) => [key, { [key]: null }]));
  const { code, notes, values } = await inferredFrom([record]);
  expect(Object.keys(values[0])).toHaveLength(keys.length);
  expect(code + notes).toMatch(/^[\n -~]*$/);
});

test('a sample stops the reading, closes the source, and gives no choice', async () => {
  let isClosed = false;
  function* endless() {
    try {
      yield 'colour,n\n';
      for (;;) yield 'red,1\nblue,2\n'.repeat(1000);
    } finally {
      isClosed = true;
    }
  }
  const { code } = valueOf(await inferDefinition(endless(), { sample: 500 }));
  expect(code).toContain('the first 500 records');
  expect(code).toContain('colour: str(), n: int()');
  expect(isClosed).toBe(true);
});

test('without a sample, the last record counts', async () => {
  const text = [...times(50_000, () => '{"a":1}'), '{"a":1.5}'].join('\n');
  const { shape } = valueOf(await inferDefinition(new Blob([text]).stream()));
  expect(valueOf(conform(shape, { a: 1.5 }))).toEqual({ a: 1.5 });
});

test.each([
  ['[]', 'there are no records'],
  ['[{"a":1},', 'ends'],
  ['{"a":}', 'JSON'],
])('%s is an Err', async (text, cause) => {
  expect(errorOf(await inferDefinition(text)).message).toContain(cause);
});

test('a source that fails is an Err', async () => {
  function* failing() {
    yield 'a,b\n1,2\n';
    throw new Error('disk');
  }
  expect(errorOf(await inferDefinition(failing())).message).toContain('disk');
});

test('a wrong option throws', () => {
  expect(() => inferDefinition('a', { sample: 0 })).toThrow(/^inferDefinition: .*sample/);
});
