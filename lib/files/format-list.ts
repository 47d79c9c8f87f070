// The list of file formats, and how a file's format is chosen from it.
import type { OptionSpecs } from '../stream/option-specs.js';
import { CSV } from './csv.js';
import type { FileFormat, FormatOptions } from './file-format.js';
import { JSON_ARRAY, JSON_SEQUENCE, NDJSON } from './json.js';
import { XLSX } from './xlsx.js';

const LIST = [NDJSON, JSON_ARRAY, CSV, JSON_SEQUENCE, XLSX] as const;

/** Every file format. */
export const FILE_FORMATS: readonly FileFormat[] = LIST;

function namesOf<Formats extends readonly FileFormat[]>(
  formats: Formats,
): { [Index in keyof Formats]: Formats[Index]['name'] } {
  return formats.map(({ name }) => name) as never;
}

/** The names of the formats. */
export const SOURCE_FORMATS = /* @__PURE__ */ namesOf(LIST);

/** An input format, such as `'csv'`. `'json'` is an array, and `'json-seq'` is concatenated values. */
export type SourceFormat = (typeof SOURCE_FORMATS)[number];

/** The reading options of all formats. */
export const FILE_OPTIONS: OptionSpecs = /* @__PURE__ */ Object.fromEntries(
  FILE_FORMATS.flatMap(({ options }) => Object.entries(options)),
);

/** The format that has this name. */
export function formatNamed(name: string | undefined): FileFormat | undefined {
  return FILE_FORMATS.find((format) => format.name === name);
}

/** The format that one of these options implies. */
export function formatImpliedBy(options: object): FileFormat | undefined {
  return FILE_FORMATS.find(
    ({ impliedBy }) => impliedBy && Reflect.get(options, impliedBy) !== undefined,
  );
}

/** The extension of a file's name, before any `.gz`. */
export function extensionOf(fileName: string): string {
  return /\.(\w+?)(?:\.gz)?$/.exec(fileName.toLowerCase())?.[1] ?? '';
}

/** The format that a file's extension suggests. */
export function formatByExtension(fileName: string): FileFormat | undefined {
  const extension = extensionOf(fileName);
  return FILE_FORMATS.find(({ extensions }) => extensions.includes(extension));
}

/**
 * The format of a file, by its name and the start of its text, or `undefined` if that takes more
 * text. With `isAll`, there is no more, so only blank text is not enough. Only the name overrules a
 * format that is `expected`.
 */
export function detectFormat(
  fileName: string,
  start: string,
  isAll: boolean,
  expected?: FileFormat,
): FileFormat | undefined {
  const named = formatByExtension(fileName);
  if (named && !named.sharesExtensions) return named;
  if (expected) return expected;
  const text = start.trimStart();
  if (text === '') return isAll ? named : undefined;
  const verdicts = FILE_FORMATS.map(({ sniff }) => (sniff ? sniff(text, isAll) : false));
  // Any text could be CSV.
  const otherwise = verdicts.includes(undefined) ? undefined : (named ?? CSV);
  return FILE_FORMATS[verdicts.indexOf(true)] ?? otherwise;
}

/** Those of the options that `specs` has a key for. */
export function pickOptions(options: object, specs: object): FormatOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name in specs));
}
