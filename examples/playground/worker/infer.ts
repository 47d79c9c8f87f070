import type { Result } from 'neverthrow';
import type { StructError } from 'structable';
import { isAsDetected } from '../controls.js';
import {
  FILE_OPTIONS,
  Inference,
  inferSettingsOf,
  pickOptions,
  printHint,
  withoutOptions,
  type Hint,
} from '../library.js';
import type { Detected, Input, Note, Outcomes } from '../messages.js';
import { evaluateModule } from './definition.js';
import { openSource } from './source.js';
import { controlFor, pageWording } from './wording.js';

const LARGE_DOCUMENT =
  'This JSON document is too large to be one record. Set the reading option “Path to records”.';

function partsOf(hint: Hint): Note {
  if (typeof hint === 'string') return [{ text: hint }];
  if (!('text' in hint)) return hint.flatMap(partsOf);
  const control = controlFor(hint);
  return [{ text: printHint(hint, pageWording), ...(control && { control: control.name }) }];
}

/** The comments repeat the notes. They name flags, and quote cells, which must not be stored. */
function withoutComments(code: string): string {
  return code.replace(/^ *\/\/.*\n/gm, '');
}

/**
 * Infers a definition from all the records of a file that can be read. It takes the module's options,
 * except for those that the last inference has `detected` and that the user has left alone.
 */
export async function infer(
  { file, code }: Input,
  name: string,
  detected: Detected,
): Promise<Outcomes['infer']> {
  const { readOptions, readFrom } = await evaluateModule(code);
  const given = Object.fromEntries(
    Object.entries(withoutOptions(pickOptions(readOptions, FILE_OPTIONS), ['onHeader'])).filter(
      ([option, value]) => value !== undefined && !isAsDetected(detected, option, value),
    ),
  );
  const { format, start, chunks } = await openSource(file, { readOptions, readFrom });
  const inferFrom = async (sample?: number): Promise<Result<Outcomes['infer'], StructError>> => {
    const settings = inferSettingsOf({ ...given, from: readFrom?.name, name, sample });
    const inference = new Inference(settings);
    return (await inference.read(chunks(), format))
      .andThen(() => inference.conclude(pageWording))
      .map((conclusion) => ({
        code: withoutComments(conclusion.code),
        detected: Object.fromEntries(
          Object.entries(conclusion.readOptions)
            .filter(([option]) => !(option in given))
            .map(([option, value]) => [option, JSON.stringify(value)]),
        ),
        notes: conclusion.notes.map(partsOf),
      }));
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
