import {
  csvSettingsOf,
  READ_CSV_OPTIONS,
  type CsvSettings,
  type ReadCsvOptions,
} from '../csv/options.js';
import { countFrom, oneOf, TEXT } from '../model/options.js';
import { SOURCE_FORMATS, type SourceFormat } from '../stream/detect-format.js';
import { ARRAY_OPTIONS, type ReadArrayOptions } from '../stream/read-json-array.js';

/** The options of `inferDefinition`: those of the readers, and a few of its own. */
export interface InferOptions extends Omit<
  ReadCsvOptions & ReadArrayOptions,
  'coerce' | 'defaults' | 'unknownKeys'
> {
  /** `'json'` is an array. By default the first bytes decide. */
  readonly from?: SourceFormat | undefined;
  /** Stops after so many records. */
  readonly sample?: number | undefined;
  /** What to call the definition in the code. Default `'Row'`. */
  readonly name?: string | undefined;
  /** Of the code. Default `'ts'`. */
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
