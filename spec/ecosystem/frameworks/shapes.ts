import { date, discriminator, int, list, rat, setOf, str, structDef } from 'structable';

/** Has a renamed key, a list and rich values, so that its input and output types differ. */
export const Order = structDef(
  int('customerId', { key: 'customer_id' }),
  date('due'),
  list('lines', structDef(rat('price'), int('qty', { min: 1 }))),
);

/** An order as it is sent. */
export const GOOD_ORDER = { customer_id: 7, due: '2024-02-29', lines: [{ price: 0.1, qty: 3 }] };

/** An order of the right type and the wrong values. */
export const BAD_ORDER = {
  customer_id: 7.5,
  due: '2024-02-29',
  lines: [
    { price: 0.1, qty: 3 },
    { price: 0.1, qty: 0 },
  ],
};

/** Where `BAD_ORDER` is wrong, as the input spells it. */
export const BAD_PATHS = [['customer_id'], ['lines', 1, 'qty']];

/** Has a check that a framework must wait for. */
export const Signup = structDef(
  str('name', { checkAsync: async (name) => name !== 'admin' || 'is taken' }),
);

/** Has values that `JSON.stringify` cannot write, a renamed key and a default. */
export const Quote = structDef({
  unitPrice: rat({ key: 'unit_price' }),
  tags: setOf(str()),
  qty: int({ default: 1 }),
});

/** Has alternatives at its root. */
export const Pet = discriminator('kind', {
  cat: structDef({ lives: int({ default: 9 }) }),
  dog: structDef({ name: str() }),
});
