import { isStructError, type StructError } from 'structable';
import type { Failure } from '../messages.js';
import { linesOf } from './wording.js';

/** A mistake in the edited definition. Any other error is about the file or its options. */
export class DefinitionError extends Error {}

/** The message of a reader's error, with its line if it has one. */
export function messageWithLine(error: StructError): string {
  const { position } = error;
  const message = linesOf(error).join('\n');
  return position?.line === undefined ? message : `Line ${position.line}: ${message}`;
}

/** Describes a thrown value for the page. */
export function failureOf(thrown: unknown): Failure {
  if (isStructError(thrown)) return { about: 'input', message: messageWithLine(thrown) };
  return {
    about: thrown instanceof DefinitionError ? 'definition' : 'input',
    message: thrown instanceof Error ? thrown.message : String(thrown),
  };
}
