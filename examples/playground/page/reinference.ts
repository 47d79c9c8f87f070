// How a draft follows a new inference, and which notes then apply to it.
import type { Detected, Note, Outcomes } from '../messages.js';
import { mergeModules, type Conflict } from '../module/merge.js';
import { COMPUTED, parseReadOptions, withOption } from '../module/read-options.js';
import type { ReadingOptions } from '../module/read-options.js';
import { CONTROLS, isAsDetected } from '../controls.js';
import { syntaxErrorIn } from '../module/syntax-error.js';
import { defaultExportOf, parseModule } from '../module/syntax.js';
import type { Draft } from './drafts.js';

const MAX_CODE_LENGTH = 100;

/** Inference applies these to JSON too, though its readers do not. */
const NOTATION_OPTIONS = ['dateOrder', 'decimal', 'locale'];

/** How many inferences can be undone, with the base that each had. */
const MAX_UNDOABLE = 50;

const OUTDATED: readonly Note[] = [
  [{ text: 'The reading options have changed. “Infer again” adapts the fields to them.' }],
];

const NOT_MERGED: Note = [
  {
    text: 'The structure has changed too much to keep your edits, so this is a new definition. Yours is under “Earlier”.',
  },
];

/** The notes of each draft's `base`, and its options at that time. They quote cells, so they are not stored. */
const notesByBase = new WeakMap<object, { notes: readonly Note[]; options: string | undefined }>();

/** The base of each text that an inference has replaced or made, since Undo and Redo return to those. */
const basesByCode = new Map<string, Draft['base']>();

function optionsKey(code: string): string | undefined {
  const options = syntaxErrorIn(code) ? undefined : parseReadOptions(code);
  return options && JSON.stringify([...options]);
}

function fileIdOf({ name, size }: File): string {
  return `${size} ${name}`;
}

function conflictNote({ name, inferred }: Conflict): Note {
  const code = inferred?.replace(/\s+/g, ' ');
  const other = code && code.length > MAX_CODE_LENGTH ? `${code.slice(0, MAX_CODE_LENGTH)}…` : code;
  const ending = other ? `gives ${other}` : 'does not have it';
  return [{ text: `${name}: Your edit is kept, but the new inference ${ending}.` }];
}

/** Whether some code is valid, and has no default export. */
export function lacksDefinition(code: string): boolean {
  return !syntaxErrorIn(code) && !defaultExportOf(parseModule(code));
}

/** Whether a draft's latest inference was from this file. */
export function isInferredFrom({ base }: Draft, file: File | undefined): boolean {
  return !!file && base?.fileId === fileIdOf(file);
}

/** The options to detect again. Those from another file say how this one is to be read. */
export function detectedIn(draft: Draft, file: File): Detected {
  return draft.base && isInferredFrom(draft, file) ? draft.base.detected : {};
}

/** A module that has only the options that the user has chosen. */
export function moduleWithChosen(options: ReadingOptions, { base }: Draft): string {
  return [...options]
    .filter(([name]) => CONTROLS.some(({ option }) => option === name))
    .filter(
      ([name, value]) => value !== COMPUTED && !isAsDetected(base?.detected ?? {}, name, value),
    )
    .reduce((code, [name, value]) => withOption(code, name, value), '');
}

/** The notes of a draft. Unless an inference is on its way, they may say that one is needed. */
export function notesOf({ base, code }: Draft, isInferenceDue: boolean): readonly Note[] {
  const { notes = [], options } = (base && notesByBase.get(base)) ?? {};
  const isOutdated = options !== undefined && (optionsKey(code) ?? options) !== options;
  return isOutdated && !isInferenceDue ? OUTDATED : notes;
}

/** A draft after an inference from a file. Unless `isMerged`, it has none of the user's edits. */
export function afterInference(
  draft: Draft,
  { code: inferred, detected, notes }: Outcomes['infer'],
  file: File,
): { draft: Draft; isMerged: boolean } {
  // A definition that was written from nothing counts as an edit of this inference.
  const base = draft.base?.code ?? (lacksDefinition(draft.code) ? '' : inferred);
  const merged = mergeModules({ base, edited: draft.code, inferred });
  const next = {
    ...draft,
    code: merged?.code ?? inferred,
    base: { code: inferred, detected, fileId: fileIdOf(file) },
  };
  const mergeNotes = merged?.conflicts.map(conflictNote) ?? [NOT_MERGED];
  notesByBase.set(next.base, { notes: [...mergeNotes, ...notes], options: optionsKey(next.code) });
  for (const each of [draft, next]) {
    basesByCode.delete(each.code);
    if (each.base) basesByCode.set(each.code, each.base);
  }
  for (const code of [...basesByCode.keys()].slice(0, -2 * MAX_UNDOABLE)) basesByCode.delete(code);
  return { draft: next, isMerged: !!merged };
}

/** A draft after the user has changed its text. */
export function afterEdit(draft: Draft, code: string): Draft {
  const base = basesByCode.get(code) ?? draft.base;
  return { ...draft, code, isEdited: true, ...(base && { base }) };
}

/** The notation options that matter to a draft's inference, since they are set or a note asks for them. */
export function notationOptionsFor(
  options: ReadingOptions | undefined,
  notes: readonly Note[],
): string[] {
  const linked = new Set(notes.flat().map(({ control }) => control));
  return CONTROLS.flatMap(({ name, option }) =>
    NOTATION_OPTIONS.includes(option) && (linked.has(name) || options?.has(option)) ? option : [],
  );
}
