import { err } from 'neverthrow';
import { fieldType } from 'structable';

/** The page's recipe for values with no JSON form. */
export const custom = <T>(is: (value: unknown) => value is T) =>
  fieldType<T, never>({
    kind: 'value',
    is,
    coerce: () => err('it failed its test'),
    simplify: () => err('it has no JSON form'),
  });

/* eslint-disable @typescript-eslint/no-unused-vars -- a type predicate needs its parameter */

/** The recipe for `any` and `unknown`. */
export const anything = custom((x): x is unknown => true);

/** The recipe for `never`. */
export const never = custom((x): x is never => false);
