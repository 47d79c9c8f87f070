import { errAsync } from 'neverthrow';
import { inferDefinition } from 'structable/infer';
import type { Input, Outcomes } from '../messages.js';
import { chunksOf, openSource } from './source.js';

const LARGE_DOCUMENT =
  'This JSON document is too large to be one record. In the reading options, set the path to its records.';

/** Infers a definition from all the records of a file that can be read. */
export async function infer(input: Input): Promise<Outcomes['infer']> {
  const { file, options, format } = await openSource(input);
  const inferFrom = (sample?: number): ReturnType<typeof inferDefinition> =>
    inferDefinition(chunksOf(file), { ...options, from: format, sample });

  const inferred = await inferFrom().orElse((error) => {
    // The records before a fatal error still give a definition, and the check shows the error.
    const before = (error.position?.record ?? 1) - 1;
    return error.fatal && before > 0 ? inferFrom(before) : errAsync(error);
  });
  if (inferred.isOk()) return { code: inferred.value.code, notes: inferred.value.notes };
  // In a smaller document, the inference finds the records and names their path in a note.
  const isLargeDocument = format === 'json-seq' && inferred.error.issues[0]?.code === 'limit';
  throw isLargeDocument ? new Error(LARGE_DOCUMENT) : inferred.error;
}
