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

const NO_BYTES = /* @__PURE__ */ new Uint8Array();

/** Readers that are not in use. One is taken out while it reads, as a callback may parse too. */
const idle = new WeakMap<Runner, DocumentReader<Outcome>>();

/** Turns JSON text, or its bytes, into a rich value. A number is judged by its written digits. */
export function parse<S extends Shape>(
  shape: S,
  textOrBytes: string | Uint8Array,
  options?: Options,
): Result<Infer<S>, StructError> {
  const runner = runnerWith(nodeOf(shape, 'parse'), 'conform', settingsOf('parse', options));
  const reader =
    idle.get(runner) ??
    new DocumentReader(runner, true, (input, walk) =>
      walk ? runner.runWith(walk, input) : runner.run(input),
    );
  idle.delete(runner);
  let result: Outcome | undefined;
  if (isBytes(textOrBytes) && textOrBytes.length > 0) {
    reader.prepare(0);
    result = reader.readQuickly(textOrBytes, 0, textOrBytes.length);
    reader.cursor.moveTo(NO_BYTES, 0);
  }
  result ??= reader.readPlainly(textOf(textOrBytes));
  idle.set(runner, reader);
  return result;
}
