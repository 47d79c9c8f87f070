import { err, ok, type Result } from 'neverthrow';
import { Problem } from '../errors/problem.js';
import type { StructError } from '../errors/struct-error.js';
import { errorOf } from '../json/document-reader.js';
import type { Shape } from '../model/shape.js';
import { formatOfText } from '../stream/detect-format.js';
import type { Source } from '../stream/source.js';
import { evaluated } from './code/expression.js';
import { moduleText } from './code/module-text.js';
import { definitionOf } from './code/writer.js';
import { TableSurvey } from './csv/table-survey.js';
import { JsonSurvey } from './json/json-survey.js';
import type { InferSettings } from './options.js';
import { peeked } from './peek.js';
import { Tally } from './tally.js';

/** The result of `inferDefinition`: the definition as a shape and as source code. */
export interface Inferred {
  readonly shape: Shape;
  /** The source code of a module whose default export is the definition. */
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
  text: 'some inputs are CSV and others are JSON',
  hint: 'infer from one format at a time',
});

/** Learns one definition from any number of sources. */
export class Inference {
  readonly tally: Tally;
  #survey: TableSurvey | JsonSurvey | undefined;

  constructor(readonly settings: InferSettings) {
    this.tally = new Tally(settings.sample);
  }

  /** Reads a source. An Err means that it could not be read to its end. */
  async read(source: Source, asked = this.settings.from): Promise<Result<void, StructError>> {
    const { settings, tally } = this;
    const { start, chunks, close } = await peeked(source, settings.encoding);
    try {
      const format = asked ?? (settings.at ? 'json' : (formatOfText(start, true) ?? 'csv'));
      const Survey = format === 'csv' ? TableSurvey : JsonSurvey;
      const survey = (this.#survey ??= new Survey(settings, tally));
      if (!(survey instanceof Survey)) return err(errorOf(MIXED, settings));
      const fatal = await survey.read(chunks, start, format);
      return fatal ? err(fatal) : ok();
    } finally {
      close();
    }
  }

  /** The definition for all that has been read. `flags` are those that the command was given. */
  conclude(flags = ''): Result<Inferred, StructError> {
    const { settings, tally } = this;
    const sketch = this.#survey?.sketch();
    if (!sketch || tally.good === 0) {
      return err(tally.firstError ?? errorOf(NO_RECORDS, settings));
    }
    const { root, notes } = definitionOf(sketch, settings.name ?? 'Row');
    const code = moduleText(root, settings.language ?? 'ts', tally.heading(flags));
    return ok({ shape: evaluated(root) as Shape, code, notes: [...tally.notes, ...notes] });
  }
}
