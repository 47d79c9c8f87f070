import { Err, type Result } from 'neverthrow';
import { nodeOf } from '../core/node.js';
import { runnerOf } from '../core/runner.js';
import { settingsOf, type Options } from '../core/settings.js';
import type { Infer, Shape } from '../core/shape.js';
import { Problem } from '../errors/problem.js';
import type { StructError } from '../errors/struct-error.js';
import { readJson, withoutNumberText } from '../json/read.js';
import { textOf } from '../json/text.js';

/** Turns JSON text, or its bytes, into a rich value. A number is judged by its written digits. */
export function parse<S extends Shape>(
  shape: S,
  textOrBytes: string | Uint8Array,
  options?: Options,
): Result<Infer<S>, StructError> {
  const runner = runnerOf(nodeOf(shape, 'parse'), 'conform', settingsOf('parse', options));
  const text = textOf(textOrBytes);
  const parsed = text instanceof Problem ? text : readJson(text);
  if (!(parsed instanceof Problem || parsed.hasNumberText)) return runner.run(parsed.value);

  const walk = runner.newWalk();
  if (parsed instanceof Problem) {
    walk.fail(parsed, parsed.code === 'type' ? textOrBytes : undefined);
    return new Err(walk.toError());
  }
  walk.forCallback = withoutNumberText;
  return runner.runWith(walk, parsed.value);
}
