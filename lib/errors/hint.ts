// A hint is data, so that the library, the command and the playground can each word it.
import { quoteKey } from './preview.js';

/** A fix that only some users can apply, or that each applies in their own way. */
export type Topic =
  /** Change a field of the definition. */
  | 'field'
  /** Raise the limit that `option` names. */
  | 'limit'
  /** Validate asynchronously. */
  | 'async'
  /** Decompress the source. */
  | 'gunzip'
  /** Choose one schema of a document. */
  | 'schema pointer'
  /** Provide a document that a schema refers to. */
  | 'schema document'
  /** Import a schema as OpenAPI reads it. */
  | 'openapi'
  /** Export a JSON Schema instead. */
  | 'json schema'
  /** Write NDJSON instead. */
  | 'ndjson output';

/** The part of a hint that refers to the library's interface. */
export interface Reference {
  /** The words for a programmer who calls the library. */
  readonly text: string;
  readonly option?: string;
  /** The values to choose from for `option`. It is empty if the user must supply one. */
  readonly values?: readonly OptionValue[];
  /** The only column for which to set `option`. */
  readonly column?: string;
  /** The name of a reader, such as `'readNdjson'`. */
  readonly reader?: string;
  readonly topic?: Topic;
}

/** A value that a hint may suggest. */
export type OptionValue = string | number | false | readonly string[];

/** The cause of a problem or its fix: text, with references among it. */
export type Hint = string | Reference | readonly Hint[];

/** Returns an audience's words for a reference, or `undefined` to keep those of the library. */
export type Wording = (reference: Reference) => string | undefined;

/** The text of a hint. */
export function printHint(hint: Hint, wording?: Wording): string {
  if (typeof hint === 'string') return hint;
  if ('text' in hint) return wording?.(hint) ?? hint.text;
  return hint.map((part) => printHint(part, wording)).join('');
}

/** A template tag that makes a hint. */
export function hintOf(texts: TemplateStringsArray, ...parts: Hint[]): Hint {
  return texts.flatMap((text, index) => [text, parts[index] ?? '']);
}

function literalOf(value: OptionValue): string {
  if (typeof value === 'object') return `[${value.map(literalOf).join(', ')}]`;
  return typeof value !== 'string' || value.includes("'")
    ? JSON.stringify(value)
    : quoteKey(value.replaceAll('\\', '\\\\'));
}

/** Refers to an option, and to the value to give it or the values to choose from. */
export function option(name: string, ...values: OptionValue[]): Reference {
  const separator = ['', ': '][values.length] ?? ', ';
  const text = `the option ${name}${separator}${values.map(literalOf).join(' or ')}`;
  return { text, option: name, values };
}

/** Refers to the value of an option for one column. */
export function columnOption(name: string, column: string, value: OptionValue): Reference {
  const text = `the option ${name}: { ${literalOf(column)}: ${literalOf(value)} }`;
  return { text, option: name, column, values: [value] };
}

/** The values of a reference as a flag takes them, such as `gdp=NA`. */
export function flagValues({ column, values = [] }: Reference): string[] {
  return values.map((value) => (column === undefined ? '' : `${column}=`) + String(value));
}

/** Like `option`, with other words for the library. */
export function optionAs(text: string, name: string, ...values: OptionValue[]): Reference {
  return { text, option: name, values };
}

/** Refers to a reader. */
export function reader(name: string): Reference {
  return { text: name, reader: name };
}

/** Advice to change a field, which the user of a schema file cannot follow. */
export function onField(text: string): Reference {
  return { text, topic: 'field' };
}
