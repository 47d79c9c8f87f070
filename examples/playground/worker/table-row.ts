import { simplify, type Shape } from 'structable';
import type { Row } from '../messages.js';
import type { Column } from './columns.js';

const MAX_CELL_LENGTH = 200;

function memberOf(value: unknown, key: string): unknown {
  if (value === null) return null;
  const isThere = typeof value === 'object' && Object.hasOwn(value, key);
  return isThere ? Reflect.get(value, key) : undefined;
}

function cellOf(value: unknown): string | null | undefined {
  if (value === null || value === undefined) return value;
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH)}…` : text;
}

/** The cells of a clean record in its simple form, which is what a download holds. */
export function tableRow(shape: Shape, columns: readonly Column[], record: unknown): Row {
  return simplify(shape, record).match<Row>(
    (simple) => columns.map(({ path }) => cellOf(path.reduce<unknown>(memberOf, simple))),
    ({ message }) => ({ error: message }),
  );
}
