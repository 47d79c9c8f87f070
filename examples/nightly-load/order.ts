import { datetime, int, rat, str, structDef, type Infer } from 'structable';
import { email } from 'structable/formats';

/** A row of the file. It allows only what the table can store, so a failed insert is an outage. */
export const Order = structDef(
  int('orderId', { min: 1 }),
  str('customer', { format: email }),
  datetime('placedAt', { min: new Date('2000-01-01T00:00:00Z') }),
  rat('total', { min: 0, max: '9999999999.99', multipleOf: '0.01' }),
);

/** A valid row. */
export type Order = Infer<typeof Order>;
