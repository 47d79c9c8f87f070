import { conform, type Options, type Shape, type StructError } from '../index.js';

/** The default options for tests: no coercion, and no unknown keys. */
export function strictOptions(options?: Options): Options {
  const { coerce = false, unknownKeys = 'reject', ...others } = { ...options };
  return { ...others, coerce, unknownKeys };
}

function listed({ message }: StructError): string {
  return message.replace(/^/gm, '  ');
}

/** Throws if only callbacks failed. That says nothing about the value, but would satisfy `.not`. */
function throwIfUndecided(error: StructError): void {
  if (error.issues.some(({ code }) => code !== 'callback')) return;
  throw new Error(`toConform cannot tell whether the value conforms:\n${listed(error)}`, {
    cause: error.cause,
  });
}

/** The `toConform` matcher, for `expect.extend` in Jest or Vitest. */
export const matchers = {
  toConform(
    received: unknown,
    shape: Shape,
    options?: Options,
  ): { pass: boolean; message: () => string } {
    const result = conform(shape, received, strictOptions(options));
    if (result.isErr()) throwIfUndecided(result.error);
    const message = (): string =>
      result.match(
        () => 'expected the value not to conform, but it does',
        (error) => `expected the value to conform, but:\n${listed(error)}`,
      );
    return { pass: result.isOk(), message };
  },
};

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-unused-vars, @typescript-eslint/no-empty-object-type --
 * These must repeat the test runners' own declarations. */
interface ConformMatchers<R> {
  /**
   * Asserts that the value conforms to the shape. By default, coercion is off and unknown keys are
   * rejected.
   */
  toConform(shape: Shape, options?: Options): R;
}

// vitest reads jest's global declaration too.
declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends ConformMatchers<R> {}
  }
}

// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- it is an error only at times
// @ts-ignore -- only a program that imports `@jest/globals` has this module
declare module 'expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends ConformMatchers<R> {}
}
