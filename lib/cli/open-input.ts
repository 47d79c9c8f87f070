// Opens an input of `conform`, with the options that the flags, the module and the file itself give.
import type { FileFormat, FormatOptions } from '../files/file-format.js';
import { formatImpliedBy, pickOptions } from '../files/format-list.js';
import { overridden, withoutOptions } from '../files/module-options.js';
import type { SourceTable } from '../files/rejects-table-writer.js';
import { peekRejectsTable } from '../files/rejects-table.js';
import { nodeOf } from '../interpreter/node.js';
import { DEFAULTS, PIPELINE_OPTIONS, type PipelineOptions } from '../model/settings.js';
import type { Pipeline } from '../stream/pipeline.js';
import type { Sink } from '../stream/sink.js';
import type { HeaderInfo } from '../table/header-info.js';
import { layoutOf } from '../table/layout.js';
import type { ConformCommand } from './arguments.js';
import { findingIgnoredKeys } from './ignored-keys.js';
import type { InputFile } from './input.js';
import type { LoadedDefinition } from './load-definition.js';
import type { InputSummary } from './summary.js';

/** An input that is ready to be read. */
export interface OpenedInput {
  readonly format: FileFormat;
  /** It is filled in as the input is read. */
  readonly summary: InputSummary;
  readonly read: (sink: Sink | undefined) => Pipeline<unknown>;
  /** Returns what a table of rejects needs to know, once the header has been read. */
  readonly sourceTable: () => SourceTable | undefined;
}

/** The options of any call, from the shape, the module and the flags. */
export function callOptionsOf(
  { call }: ConformCommand,
  { shape, readOptions }: LoadedDefinition,
): PipelineOptions {
  // The readers and writers apply the shape's other options, but the command acts on this one too.
  const { unknownKeys } = nodeOf(shape).settings;
  return { unknownKeys, ...pickOptions(readOptions, PIPELINE_OPTIONS), ...call };
}

/** Opens an input, and finds out how to read it. */
export async function openInput(
  input: InputFile,
  command: ConformCommand,
  definition: LoadedDefinition,
): Promise<OpenedInput> {
  const { shape, rowShape, readOptions, readFrom } = definition;
  const expected = readFrom ?? formatImpliedBy(readOptions);
  const opened = await input.open(command.from, command.files.length === 1, expected);
  const { format } = opened;
  const { table: rejects, chunks } =
    format.table && !format.isBinary
      ? await peekRejectsTable(opened.chunks)
      : { ...opened, table: undefined };

  // A flag for the encoding still applies to rejects, since a spreadsheet may have saved them in any.
  const base = rejects
    ? { ...withoutOptions(readOptions, ['encoding']), ...rejects.notations }
    : readOptions;
  const columnNames = (): string[] =>
    layoutOf(format.reader, rowShape, DEFAULTS).columns.map(({ name }) => name);
  const ofFormat = overridden(
    pickOptions(base, format.options),
    pickOptions(command.input, format.options),
    columnNames,
  );
  const options: FormatOptions = {
    ...callOptionsOf(command, definition),
    ...(rejects?.optionsFrom(ofFormat) ?? ofFormat),
  };
  const summary: InputSummary = { file: input.name, format: format.name };

  const readTable = (sink: Sink | undefined): Pipeline<unknown> => {
    const onHeader = (header: HeaderInfo): unknown => {
      summary.header = header;
      return ofFormat.onHeader?.(header);
    };
    return (rejects ?? format).read(rowShape, chunks, { ...options, onHeader }, sink);
  };
  const readJson = (): Pipeline<unknown> => {
    const found = (summary.ignoredKeys = new Set());
    const mayIgnore = command.needsSummary && (options.unknownKeys ?? 'strip') === 'strip';
    const source = mayIgnore
      ? findingIgnoredKeys(chunks, { shape, format, options }, found)
      : chunks;
    return format.read(shape, source, options);
  };
  const sourceTable = (): SourceTable | undefined => {
    const { header } = summary;
    const isInModule = (name: 'dateOrder' | 'decimal'): boolean =>
      typeof ofFormat[name] === 'string' && ofFormat[name] === readOptions[name];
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
        annotationIndexes: rejects?.annotationIndexes,
      }
    );
  };
  return { format, summary, read: format.table ? readTable : readJson, sourceTable };
}
