import { withStack } from '../errors/struct-error.js';
import { StructError, type IssueCode } from '../index.js';

/** Throws for a write that no definition allows. */
export function refuse(code: IssueCode, message: string, key?: string | symbol): never {
  throw withStack(
    new StructError([{ code, path: key === undefined ? [] : [String(key)], message }]),
  );
}
