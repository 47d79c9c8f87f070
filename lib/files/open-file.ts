// Opens a file of records for the command or the playground, so that both read it in the same way.
import { nodeOf } from '../interpreter/node.js';
import {
  DEFAULTS,
  PIPELINE_OPTIONS,
  type PipelineOptions,
  type StreamOptions,
} from '../model/settings.js';
import type { Shape } from '../model/shape.js';
import type { Pipeline } from '../stream/pipeline.js';
import type { Sink } from '../stream/sink.js';
import type { HeaderInfo } from '../table/header-info.js';
import { layoutOf } from '../table/layout.js';
import type { Drift } from './drift.js';
import type { FileFormat, FormatOptions } from './file-format.js';
import { pickOptions } from './format-list.js';
import { findingIgnoredKeys } from './ignored-keys.js';
import { overridden, withoutOptions } from './module-options.js';
import type { SourceTable } from './rejects-table-writer.js';
import { peekRejectsTable } from './rejects-table.js';

/** What a definition says about reading a file. */
export interface FileDefinition {
  readonly shape: Shape;
  /** The shape to use for the rows of a table. */
  readonly rowShape: Shape;
  /** What its module exports under this name. */
  readonly readOptions: FormatOptions;
}

/** What is asked for apart from the definition. */
export interface FileRequest {
  /** Reading options, of whichever format, that override the module's. */
  readonly input?: FormatOptions;
  /** Options that every reader has, such as `unknownKeys`. They override the module's. */
  readonly call?: PipelineOptions;
  /** The drift will be shown, so it is worth looking for ignored keys. */
  readonly needsSummary?: boolean;
}

/** A file that is ready to be read. */
export interface OpenedFile {
  readonly format: FileFormat;
  readonly drift: Drift;
  /** Call it once. Only a table may use the sink. */
  readonly read: (sink?: Sink) => Pipeline<unknown>;
  /** Returns what a table of rejects needs to know, once the header has been read. */
  readonly sourceTable: () => SourceTable | undefined;
}

/** The options that every reader has, from the shape, the module and the request. */
function callOptionsOf(
  { call }: FileRequest,
  { shape, readOptions }: FileDefinition,
): PipelineOptions {
  // The readers and writers apply the shape's other options, but the command acts on this one too.
  const { unknownKeys } = nodeOf(shape).settings;
  return { unknownKeys, ...pickOptions(readOptions, PIPELINE_OPTIONS), ...call };
}

/** The options of a call that do not apply to the output. */
const INPUT_ONLY = ['coerce', 'lossless', 'concurrency'];

/** The options of any call that apply to the output. */
export function writingOptionsOf(request: FileRequest, definition: FileDefinition): StreamOptions {
  const call = callOptionsOf(request, definition);
  // A module that rejects unknown keys does so for its input, and looking for them again takes time.
  const isForReading = call.unknownKeys === 'reject' && !request.call?.unknownKeys;
  return withoutOptions(call, isForReading ? [...INPUT_ONLY, 'unknownKeys'] : INPUT_ONLY);
}

/** Finds out how to read a file, from its definition, the request and the file itself. */
export async function openFile(
  file: { readonly format: FileFormat; readonly chunks: AsyncIterable<Uint8Array> },
  request: FileRequest,
  definition: FileDefinition,
): Promise<OpenedFile> {
  const { shape, rowShape, readOptions } = definition;
  const { format } = file;
  const { table: rejectsTable, chunks } =
    format.table && !format.isBinary
      ? await peekRejectsTable(file.chunks)
      : { ...file, table: undefined };

  // A flag for the encoding still applies to rejects, since a spreadsheet may have saved them in any.
  const base = rejectsTable
    ? { ...withoutOptions(readOptions, ['encoding']), ...rejectsTable.notations }
    : readOptions;
  const columnNames = (): string[] =>
    layoutOf(format.reader, rowShape, DEFAULTS).columns.map(({ name }) => name);
  const formatOptions = overridden(
    pickOptions(base, format.options),
    pickOptions(request.input ?? {}, format.options),
    columnNames,
  );
  const options: FormatOptions = {
    ...callOptionsOf(request, definition),
    ...(rejectsTable?.optionsFrom(formatOptions) ?? formatOptions),
  };
  const drift: Drift = {};

  const readTable = (sink?: Sink): Pipeline<unknown> => {
    const onHeader = (header: HeaderInfo): unknown => {
      drift.header = header;
      return formatOptions.onHeader?.(header);
    };
    return (rejectsTable ?? format).read(rowShape, chunks, { ...options, onHeader }, sink);
  };
  const readJson = (): Pipeline<unknown> => {
    const found = (drift.ignoredKeys = new Set());
    const mayIgnore = request.needsSummary && (options.unknownKeys ?? 'strip') === 'strip';
    const source = mayIgnore
      ? findingIgnoredKeys(chunks, { shape, format, options }, found)
      : chunks;
    return format.read(shape, source, options);
  };
  const sourceTable = (): SourceTable | undefined => {
    const { header } = drift;
    const isInModule = (name: 'dateOrder' | 'decimal'): boolean =>
      typeof formatOptions[name] === 'string' && formatOptions[name] === readOptions[name];
    const notations = {
      ...(header && !isInModule('dateOrder') && { dateOrder: header.dateOrder }),
      ...(header && !isInModule('decimal') && { decimal: header.decimal }),
    };
    const dialect = format.table?.rawDialect;
    return (
      header && {
        header: { ...header, delimiter: header.delimiter ?? dialect?.delimiter },
        options: { escapeFormulas: dialect?.escapeFormulas, ...options },
        notations,
        annotationIndexes: rejectsTable?.annotationIndexes,
      }
    );
  };
  return { format, drift, read: format.table ? readTable : readJson, sourceTable };
}
