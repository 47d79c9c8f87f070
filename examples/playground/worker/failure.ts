import { isStructError, type StructError } from 'structable';
import { OptionError, printHint } from '../library.js';
import type { Failure, CodePosition } from '../messages.js';
import { linesOf, pageWording } from './wording.js';

/** A mistake in the edited definition. Any other error is about the file or its options. */
export class DefinitionError extends Error {
  constructor(
    message: string,
    readonly position?: CodePosition,
  ) {
    super(message);
  }
}

/** The message of a reader's error, with its line if it has one. */
export function messageWithLine(error: StructError): string {
  const { position } = error;
  const message = linesOf(error).join('\n');
  return position?.line === undefined ? message : `Line ${position.line}: ${message}`;
}

/** Describes a thrown value for the page. */
export function failureOf(thrown: unknown): Failure {
  if (isStructError(thrown)) return { about: 'input', message: messageWithLine(thrown) };
  if (thrown instanceof DefinitionError) {
    return { about: 'definition', message: thrown.message, position: thrown.position };
  }
  // Its message starts with the name of a function.
  if (thrown instanceof OptionError) {
    const text = printHint(thrown.complaint, pageWording);
    return { about: 'input', message: `${text.replace(/^./, (first) => first.toUpperCase())}.` };
  }
  return { about: 'input', message: thrown instanceof Error ? thrown.message : String(thrown) };
}
