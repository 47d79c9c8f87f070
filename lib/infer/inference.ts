import { err, ok, ResultAsync, type Result } from 'neverthrow';
import { errorOf } from '../errors/fault.js';
import { printHint, type Hint, type Wording } from '../errors/hint.js';
import { Problem } from '../errors/problem.js';
import type { StructError } from '../errors/struct-error.js';
import type { ReadCsvOptions } from '../csv/options.js';
import { CSV } from '../files/csv.js';
import { detectFormat, formatImpliedBy, formatNamed, pickOptions } from '../files/format-list.js';
import type { Shape } from '../model/shape.js';
import type { ReadArrayOptions } from '../stream/json/read-json-array.js';
import { SourceReader, type Items, type Source } from '../stream/source.js';
import { headText } from '../stream/text/binary-formats.js';
import { chunksOf, peek, rawChunksOf } from '../stream/text/chunks.js';
import { Transcoder } from '../stream/text/transcoder.js';
import { concat } from '../values/encoding.js';
import type { ReadXlsxOptions } from '../xlsx/options.js';
import { evaluated, type Expression } from './code/expression.js';
import { moduleText } from './code/module-text.js';
import { definitionOf } from './code/sketch-to-calls.js';
import { JsonSurvey } from './json/json-survey.js';
import { inferSettingsOf, type InferOptions, type InferSettings } from './options.js';
import { TableSurvey } from './table/table-survey.js';
import { Tally } from './tally.js';

/** The result of `inferDefinition`: the definition as a shape and as source code. */
export interface Inferred {
  readonly shape: Shape;
  /**
   * The options with which a later file is read as this one was, or is rejected. Pass them to the reader
   * of the input's format.
   */
  readonly readOptions: ReadCsvOptions & ReadArrayOptions & Pick<ReadXlsxOptions, 'sheet'>;
  /** The source code of a module that exports the definition as its default, and `readOptions`. */
  readonly code: string;
  /**
   * Points to review, such as ambiguous formats. Notes about a field are also comments in `code`.
   */
  readonly notes: readonly string[];
}

const NO_RECORDS = /* @__PURE__ */ new Problem('missing', {
  text: 'there are no records',
  hint: 'a definition needs at least one',
});

const MIXED = /* @__PURE__ */ new Problem('type', {
  text: 'some inputs are tables and others are JSON',
  hint: 'infer from one format at a time',
});

/** An `Inferred` whose notes are not yet text. */
export type Conclusion = Omit<Inferred, 'notes'> & { readonly notes: readonly Hint[] };

/** About this many bytes of a source are examined before it is read. */
const PEEKED = 2 ** 18;

/** The whole lines in the first pieces of a source. If they are not text, it is their signature. */
async function firstLines(
  pieces: readonly (string | Uint8Array)[],
  encoding: string | undefined,
): Promise<string> {
  const decoder = new TextDecoder();
  let text = '';
  try {
    for await (const bytes of chunksOf(new SourceReader(pieces), new Transcoder(encoding))) {
      text += decoder.decode(bytes, { stream: true });
    }
  } catch {
    // The reader of a text format meets the same fault, and explains it.
    text ||= headText(concat(pieces.filter((piece) => typeof piece !== 'string')));
  }
  const isCut = pieces.reduce((sum, { length }) => sum + length, 0) >= PEEKED;
  const lastEnd = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
  return isCut && lastEnd > 0 ? text.slice(0, lastEnd + 1) : text;
}

/** Learns one definition from any number of sources. */
export class Inference {
  readonly tally: Tally;
  #survey: TableSurvey | JsonSurvey | undefined;
  /** The options that the sources have been read with. */
  readonly #given: Inferred['readOptions'] = {};

  constructor(readonly settings: InferSettings) {
    this.tally = new Tally(settings.sample);
  }

  /** Reads a source. An Err means that it could not be read to its end. */
  async read(
    source: Source,
    asked = formatNamed(this.settings.from),
  ): Promise<Result<void, StructError>> {
    const { settings, tally } = this;
    const reader = new SourceReader(source as Items<string | Uint8Array>);
    try {
      const peeked = await peek(rawChunksOf(reader), (_, length) => length >= PEEKED);
      const start = await firstLines(peeked.start, settings.encoding);
      const format = asked ?? formatImpliedBy(settings) ?? detectFormat('', start, true) ?? CSV;
      const Survey = format.table ? TableSurvey : JsonSurvey;
      const survey = (this.#survey ??= new Survey(settings, tally));
      if (!(survey instanceof Survey)) return err(errorOf(MIXED, settings));
      Object.assign(this.#given, pickOptions(settings, format.options));
      const fatal = await survey.read(peeked.all, start, format);
      return fatal ? err(fatal) : ok();
    } finally {
      reader.close();
    }
  }

  /** The definition for all that has been read. `wording` is for the errors that a note quotes. */
  conclude(wording?: Wording): Result<Conclusion, StructError> {
    const { settings, tally } = this;
    const finding = this.#survey?.conclude();
    if (!finding || tally.good === 0) {
      return err(tally.firstError ?? errorOf(NO_RECORDS, settings));
    }
    const { root, notes } = definitionOf(finding.sketch, settings.name ?? 'Row');
    const readOptions = {
      ...this.#given,
      ...finding.detected,
      unknownKeys: 'reject',
      lossless: true,
    } as const;
    const code = moduleText(root, settings.language ?? 'ts', tally.heading(), {
      readOptions: readOptions as Expression,
      readFrom: settings.from,
    });
    return ok({
      shape: evaluated(root) as Shape,
      readOptions,
      code,
      notes: [...tally.notes(wording), ...notes],
    });
  }
}

/**
 * Infers a definition (a schema) from CSV, JSON or a workbook in one pass, and generates its source code.
 * The definition accepts every well-formed record that was read.
 */
export function inferDefinition(
  source: Source,
  options?: InferOptions,
): ResultAsync<Inferred, StructError> {
  const inference = new Inference(inferSettingsOf(options));
  return new ResultAsync(inference.read(source))
    .andThen(() => inference.conclude())
    .map(({ notes, ...rest }) => ({ ...rest, notes: notes.map((note) => printHint(note)) }));
}
