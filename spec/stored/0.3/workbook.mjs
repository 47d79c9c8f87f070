// Inferred from 3 records.
import { date, int, rat, renameKeys, str, structDef } from 'structable';

export const Workbook = renameKeys(
  structDef({
    orderId: int({ key: 'Order ID' }),
    customer: str(),
    // Kept as text, because the cells are formatted with leading zeros.
    zip: str({ key: 'ZIP' }),
    placed: date(),
    qty: int(),
    total: rat(),
  }),
  'PascalCase',
);

/** @typedef {import('structable').Infer<typeof Workbook>} Workbook */

// The command applies these options. In a program, pass them to the reader.
export const readOptions = /** @type {const} */ ({
  sheet: 'March',
  unknownKeys: 'reject',
  lossless: true,
});

export default Workbook;
