import { getSystemErrorMap } from 'node:util';
import { messageOf } from '../errors/preview.js';

/** Some records were rejected. */
export const SOME_REJECTED = 1;

/** The command could not start, or could not finish. */
export const COULD_NOT_RUN = 2;

/** What the command exits with. */
export type Status = 0 | typeof SOME_REJECTED | typeof COULD_NOT_RUN;

/** The error of a failed action on a file, without the system call and path that Node adds. */
export function cannot(action: string, path: string, cause: unknown): Error {
  const { errno = 0, syscall } = cause as NodeJS.ErrnoException;
  const why = (syscall && getSystemErrorMap().get(errno)?.[1]) || messageOf(cause);
  return new Error(`cannot ${action} ${path}: ${why}`, { cause });
}
