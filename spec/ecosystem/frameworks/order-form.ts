import { bool, choice, date, int, list, nested, str, structDef, type Accepted } from 'structable';
import { form } from 'structable/web';

/** Has each sort of input that a form library holds. */
export const OrderForm = form(
  structDef(
    int('qty', { min: 1 }),
    choice('size', ['s', 'm']),
    str('email', { optional: true, pattern: /@/ }),
    bool('gift'),
    nested('address', structDef(str('postCode', { key: 'post_code' }))),
    list('lines', structDef(date('day'), bool('express'))),
  ),
);

/** The form before anything is typed. */
export const BLANK_ORDER: Accepted<typeof OrderForm> = {
  qty: '',
  size: '',
  email: '',
  gift: false,
  address: { post_code: '' },
  lines: [{ day: '', express: false }],
};
