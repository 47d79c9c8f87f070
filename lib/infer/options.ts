import type { ReadCsvOptions } from '../csv/options.js';
import {
  FILE_FORMATS,
  FILE_OPTIONS,
  SOURCE_FORMATS,
  type SourceFormat,
} from '../files/format-list.js';
import { countFrom, oneOf, TEXT } from '../model/options.js';
import { DEFAULTS, CALL_OPTIONS, settingsOf, type Settings } from '../model/settings.js';
import type { NotationSettings } from '../notation/column-notation.js';
import type { ReadArrayOptions } from '../stream/json/read-json-array.js';
import { requirementsOf } from '../stream/option-specs.js';
import type { ReadXlsxOptions } from '../xlsx/options.js';

/** The options of `inferDefinition`, which include those of the readers of files. */
export interface InferOptions extends Omit<
  ReadCsvOptions & ReadArrayOptions & ReadXlsxOptions,
  'coerce' | 'lossless' | 'defaults' | 'unknownKeys' | 'concurrency' | 'onThrow' | 'onHeader'
> {
  /**
   * The input format, where `'json'` is an array. By default it is detected from the first bytes.
   */
  readonly from?: SourceFormat | undefined;
  /** The maximum number of records to infer from. By default all are read. */
  readonly sample?: number | undefined;
  /** The name of the definition in the generated code. Default `'Row'`. */
  readonly name?: string | undefined;
  /** The language of the generated code: TypeScript or JavaScript. Default `'ts'`. */
  readonly language?: 'ts' | 'js' | undefined;
}

/** The options of one call. */
export type InferSettings = Settings & InferOptions;

/** Checks the options of a call. */
export function inferSettingsOf(options: unknown): InferSettings {
  const ofReaders = Object.entries(requirementsOf(FILE_OPTIONS, CALL_OPTIONS)).filter(
    ([name]) => !['coerce', 'lossless', 'defaults', 'unknownKeys', 'onHeader'].includes(name),
  );
  const settings = settingsOf('inferDefinition', options, DEFAULTS, {
    ...Object.fromEntries(ofReaders),
    from: oneOf(...SOURCE_FORMATS),
    sample: countFrom(1),
    name: TEXT,
    language: oneOf('ts', 'js'),
  });
  for (const format of FILE_FORMATS) format.checkOptions?.('inferDefinition', settings);
  return settings;
}

/** The notation options that apply to every value, and not to one column of a table. */
export function sharedNotationOptions({
  locale,
  dateOrder,
  decimal,
}: InferSettings): NotationSettings {
  return {
    locale,
    dateOrder: typeof dateOrder === 'string' ? dateOrder : undefined,
    decimal: typeof decimal === 'string' ? decimal : undefined,
  };
}
