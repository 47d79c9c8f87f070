import type { Result } from 'neverthrow';
import type { Outcome, Runner } from '../engine/runner.js';
import { runnerWith } from '../engine/shape-runners.js';
import type { StructError } from '../errors/struct-error.js';
import { nodeOf } from '../interpreter/node.js';
import { DocumentReader } from '../json/document-reader.js';
import { textOf } from '../json/text.js';
import { settingsOf, type Options } from '../model/settings.js';
import type { Infer, Shape } from '../model/shape.js';
import { isBytes } from '../values/brands.js';

const readers = new WeakMap<Runner, DocumentReader<Outcome>>();

function addReader(runner: Runner): DocumentReader<Outcome> {
  const reader = new DocumentReader(runner, true, (input, walk) =>
    walk ? runner.runWith(walk, input) : runner.run(input),
  );
  readers.set(runner, reader);
  return reader;
}

/**
 * Parses JSON text or bytes, and conforms it to a rich value. Returns a `Result`. Numbers are
 * validated by their written digits, before any rounding. For data that is already parsed, use
 * `conform`.
 */
export function parse<S extends Shape>(
  shape: S,
  textOrBytes: string | Uint8Array,
  options?: Options,
): Result<Infer<S>, StructError> {
  const runner = runnerWith(nodeOf(shape, 'parse'), 'conform', settingsOf('parse', options));
  const reader = readers.get(runner) ?? addReader(runner);
  if (!isBytes(textOrBytes)) return reader.readPlainly(textOf(textOrBytes));
  reader.prepare(0);
  return reader.readQuickly(textOrBytes) ?? reader.readPlainly(textOf(textOrBytes));
}
