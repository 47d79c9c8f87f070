import {
  csvSettingsOf,
  READ_CSV_OPTIONS,
  type CsvSettings,
  type ReadCsvOptions,
} from '../csv/options.js';
import { countFrom, oneOf, TEXT } from '../model/options.js';
import { SOURCE_FORMATS, type SourceFormat } from '../stream/detect-format.js';
import { ARRAY_OPTIONS, type ReadArrayOptions } from '../stream/read-json-array.js';

/** The options of `inferDefinition`, which include those of the CSV and JSON readers. */
export interface InferOptions extends Omit<
  ReadCsvOptions & ReadArrayOptions,
  'coerce' | 'defaults' | 'unknownKeys'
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
export type InferSettings = CsvSettings & InferOptions;

/** Checks the options of a call. */
export function inferSettingsOf(options: unknown): InferSettings {
  const ofReaders = Object.entries({ ...READ_CSV_OPTIONS, ...ARRAY_OPTIONS }).filter(
    ([name]) => !['coerce', 'defaults', 'unknownKeys'].includes(name),
  );
  return csvSettingsOf('inferDefinition', options, {
    ...Object.fromEntries(ofReaders),
    from: oneOf(...SOURCE_FORMATS),
    sample: countFrom(1),
    name: TEXT,
    language: oneOf('ts', 'js'),
  });
}
