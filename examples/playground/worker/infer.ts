import type { Result } from 'neverthrow';
import type { StructError } from 'structable';
import { Inference, inferSettingsOf, type Hint } from '../library.js';
import type { Input, Note, Outcomes } from '../messages.js';
import { chunksOf, openSource } from './source.js';
import { pageWording } from './wording.js';

const LARGE_DOCUMENT =
  'This JSON document is too large to be one record. In the reading options, set the path to its records.';

function partsOf(hint: Hint): Note {
  if (typeof hint === 'string') return [{ text: hint }];
  return 'text' in hint ? [hint] : hint.flatMap(partsOf);
}

/** Infers a definition from all the records of a file that can be read. */
export async function infer(input: Input): Promise<Outcomes['infer']> {
  const { file, options, format, start } = await openSource(input);
  const inferFrom = async (sample?: number): Promise<Result<Outcomes['infer'], StructError>> => {
    const inference = new Inference(inferSettingsOf({ ...options, sample }));
    return (await inference.read(chunksOf(file), format))
      .andThen(() => inference.conclude(pageWording))
      .map(({ code, notes }) => ({ code, notes: notes.map(partsOf) }));
  };

  let inferred = await inferFrom();
  // The records before a fatal error still give a definition, and the check shows the error.
  const before =
    inferred.isErr() && inferred.error.fatal ? (inferred.error.position?.record ?? 1) - 1 : 0;
  if (before > 0) inferred = await inferFrom(before);
  if (inferred.isOk()) return inferred.value;
  // In a smaller document, the inference finds the records and names their path in a note.
  const isLargeDocument =
    start.trimStart().startsWith('{') && inferred.error.issues[0]?.code === 'limit';
  throw isLargeDocument ? new Error(LARGE_DOCUMENT) : inferred.error;
}
