// Inferred from 2 records.
import { date, int, renameKeys, str, structDef } from 'structable';

export const Order = renameKeys(
  structDef({
    orderId: int({ key: 'Order ID' }),
    // Kept as text, because a number would lose its leading zero or plus sign.
    zip: str(),
    placed: date(),
  }),
  'PascalCase',
);

/** @typedef {import('structable').Infer<typeof Order>} Order */

// The command applies these options. In a program, pass them to the reader.
export const readOptions = /** @type {const} */ ({ unknownKeys: 'reject', lossless: true });

export default Order;
