import { err, ok, type Result } from 'neverthrow';
import type { Format } from '../../model/format.js';
import { builtInFormat } from '../format-type.js';

/** A format for `str` that only validates the text and never changes it. */
export function textFormat(
  id: string,
  name: string,
  jsonSchema: Record<string, string>,
  test: (text: string) => boolean,
): Format<string, string> {
  const pass = (text: unknown): Result<string, string> =>
    typeof text === 'string' && test(text) ? ok(text) : err('');
  return Object.freeze({
    ...builtInFormat<string, string>({
      name,
      params: { format: id },
      kinds: ['str'],
      wire: 'string',
      jsonSchema,
      read: pass,
      write: pass,
    }),
    test,
  });
}
