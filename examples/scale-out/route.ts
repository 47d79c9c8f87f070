// All that the example asks of structable. Nothing here knows which broker carries the bytes.
import { datetime, int, list, parse, rat, str, stringify, structDef } from 'structable';
import type { Issue } from 'structable';

const Line = structDef(
  str('sku'),
  int('quantity', { min: 1 }),
  rat('price', { min: 0, max: 1_000_000, multipleOf: 0.01 }),
);
const Order = structDef(int('id'), datetime('at'), list('lines', Line, { minLength: 1 }));

/** Where a record belongs, and the JSON text to send there. */
export interface Routed {
  subject: 'orders.good' | 'orders.rejected';
  body: string;
}

/** The body of a reject. */
export interface Rejection {
  issues: readonly Issue[];
  /** The record in base64, since its bytes may not be text. */
  raw?: string;
  /** In place of `raw`, for an oversized record: the subject on which its bytes are stored. */
  partsSubject?: string;
}

/** Takes a message's bytes, and gives the cleaned order or a rejection. No bytes make it throw. */
export function route(bytes: Uint8Array): Routed {
  return parse(Order, bytes)
    .andThen((order) => stringify(Order, order))
    .match<Routed>(
      (body) => ({ subject: 'orders.good', body }),
      ({ issues }) => {
        const rejection: Rejection = { issues, raw: Buffer.from(bytes).toString('base64') };
        return { subject: 'orders.rejected', body: JSON.stringify(rejection) };
      },
    );
}
