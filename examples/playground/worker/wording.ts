// The library's hints refer to functions and options. The page words them as its controls.
import type { StructError } from 'structable';
import { controlOf } from '../controls.js';
import { FILE_FORMATS, flagValues, INPUT_FLAGS, messageLines, type Wording } from '../library.js';

/** The page's words for the references in a hint. */
export const pageWording: Wording = (reference) => {
  const { option, values = [], reader, topic } = reference;
  if (topic === 'gunzip') return 'unpack it first';
  if (topic === 'ndjson output') return 'download it as NDJSON';
  const format = FILE_FORMATS.find((each) => each.reader === reader);
  if (format) return `the format “${format.title}”`;
  const flag = INPUT_FLAGS.find(
    (each) => each.option === option && each.isForFalse === (values[0] === false),
  );
  if (!flag) return undefined;
  const { label, choices = [] } = controlOf(flag);
  const shown = (flag.isForFalse ? ['true'] : flagValues(reference)).map(
    (text) => `“${choices.find(([value]) => value === text)?.[1] ?? text}”`,
  );
  const control = `the reading option “${label}”${shown.length > 0 ? ` set to ${shown.join(' or ')}` : ''}`;
  return topic === 'limit' ? `raise ${control}` : control;
};

/** The lines of an error's message, in the page's words. */
export function linesOf(error: StructError): string[] {
  return messageLines(error, pageWording);
}
