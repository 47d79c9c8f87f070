// What the command, inference and the playground need to know about a file format.
import type { StreamOptions } from '../model/settings.js';
import type { Shape } from '../model/shape.js';
import type { OptionSpecs } from '../stream/option-specs.js';
import type { Pipeline } from '../stream/pipeline.js';
import type { ReadOptions } from '../stream/read-session.js';
import type { Sink } from '../stream/sink.js';
import type { Source } from '../stream/source.js';
import type { Encoder } from '../stream/encoder.js';
import type { SurveyedTable } from '../table/guess-header.js';
import type { ReadRowsOptions, TableSettings } from '../table/options.js';

/** The options that formats may share. A format is given its own too, and no others. */
export type FormatOptions = ReadRowsOptions & ReadOptions;

/** A file format. */
export interface FileFormat<Name extends string = string> {
  /** The value of `--from` and `--to`. */
  readonly name: Name;
  /** Its name for people. */
  readonly title: string;
  /** What such a file holds, for the help. */
  readonly description: string;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /** Files of other formats have these extensions too, so a file's contents come first. */
  readonly sharesExtensions?: boolean;
  /** Its files are not text. */
  readonly isBinary?: boolean;
  /** An option that only this format has, and that therefore chooses it. */
  readonly impliedBy?: string;
  /**
   * Whether text that starts so is in this format, or `undefined` if that takes more text. The text
   * does not start with whitespace. With `isAll`, there is no more.
   */
  readonly sniff?: (start: string, isAll: boolean) => boolean | undefined;
  /** The name of its public reader, by which hints refer to it. */
  readonly reader: string;
  /** Its reading options, apart from those of any call. */
  readonly options: OptionSpecs;
  /** Throws an `OptionError`, naming the call `where`, if those options conflict. */
  readonly checkOptions?: (where: string, options: FormatOptions) => void;
  /** `read` may pass the valid records to a sink. */
  readonly usesSink?: boolean;
  /** Reads records. */
  readonly read: (
    shape: Shape,
    source: Source,
    options: FormatOptions,
    sink?: Sink,
  ) => Pipeline<unknown>;
  /** Set if its records are rows of cells. */
  readonly table?: {
    /** Opens a source for inference. Its text starts with `start`. It may throw a `FatalError`. */
    readonly survey: (
      source: Source,
      start: string,
      settings: TableSettings,
    ) => SurveyedTable | Promise<SurveyedTable>;
    /** How the `raw` of an Err is written as CSV, unless it is the file's own text. */
    readonly rawDialect?: { readonly delimiter: string; readonly escapeFormulas: boolean };
  };
  /** Set if it can be written. */
  readonly write?: {
    /** The name of its public writer. */
    readonly writer: string;
    readonly options: OptionSpecs;
    readonly encoder: (shape: Shape, options: StreamOptions, extension: string) => Encoder;
  };
}
