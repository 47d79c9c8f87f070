import { HOT } from '../engine/codegen.js';
import { Runner } from '../engine/runner.js';
import { Problem } from '../errors/problem.js';
import { nodeOf } from '../interpreter/node.js';
import { DocumentReader } from '../json/document-reader.js';
import { settingsOf } from '../model/settings.js';
import type { Shape } from '../model/shape.js';
import { READ_OPTIONS, Reading, type Pending } from './reading.js';
import { rawText } from './unfinished.js';

/** A pass over a source whose records are JSON. */
export class JsonReading extends Reading {
  readonly documents: DocumentReader<Pending>;

  constructor(
    where: string,
    shape: Shape,
    options: unknown,
    spansLines: boolean,
    known = READ_OPTIONS,
  ) {
    super(settingsOf(where, options, known));
    const runner = new Runner(nodeOf(shape, where), 'conform', this.settings);
    this.documents = new DocumentReader(runner, spansLines, (input, walk) =>
      runner.runAsync(input, walk),
    );
  }

  /** Takes a record that the scanner has not read, as its text and as its bytes. */
  addUnscanned(text: string | Problem, line: number, bytes: Uint8Array): void {
    if (text instanceof Problem) this.refuse(text, line, rawText(bytes));
    else this.addBytes(this.documents.readPlainly(text), line, bytes, 0, bytes.length);
  }

  /** Chooses the engine for a chunk. A full one is reason enough to generate code. */
  prepare(chunk: Uint8Array | undefined): void {
    if (chunk) this.documents.prepare(Math.min(HOT, chunk.length >> 6));
  }
}
