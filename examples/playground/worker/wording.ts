// The library's hints refer to functions, options and flags. The page words them as its controls.
import type { StructError } from 'structable';
import { CONTROLS, labelOfText, type Control } from '../controls.js';
import { FILE_FORMATS, flagValues, messageLines, type Wording } from '../library.js';

type Reference = Parameters<Wording>[0];

const TOPICS = new Map([
  ['gunzip', 'unpack it first'],
  ['ndjson output', 'download it as NDJSON'],
  ['async', 'use checkAsync on a field'],
]);

/** The control of the option that a hint refers to, if the page has one. */
export function controlFor({ option, values = [] }: Reference): Control | undefined {
  return CONTROLS.find(
    (each) => each.option === option && each.isForFalse === (values[0] === false),
  );
}

/** The page's words for the references in a hint. */
export const pageWording: Wording = (reference) => {
  const { reader, topic, text } = reference;
  const format = FILE_FORMATS.find((each) => each.reader === reader);
  if (format) return `“${format.title}” for the reading option “Format”`;
  const control = controlFor(reference);
  if (!control) return topic === 'limit' ? `${text} in readOptions` : TOPICS.get(topic ?? '');
  const values = (control.isSwitch ? ['true'] : flagValues(reference))
    .map((each) => `“${labelOfText(control, each)}”`)
    .join(' or ');
  const words = `${values && `${values} for `}the reading option “${control.label}”`;
  return topic === 'limit' ? `raise ${words}` : words;
};

/** The lines of an error's message, in the page's words. */
export function linesOf(error: StructError): string[] {
  return messageLines(error, pageWording);
}
