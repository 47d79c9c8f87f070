import { Ok } from 'neverthrow';
import { nodeOf } from '../core/node.js';
import type { Outcome } from '../core/runner.js';
import { settingsOf, type Options } from '../core/settings.js';
import type { Input, Shape } from '../core/shape.js';
import { Writer } from '../json/writer.js';
import { convertEach } from './each.js';
import { resultsOf, type Results } from './results.js';
import { Tap, type Items } from './source.js';

/** Batches of each record's text, as `frame` puts it in the file. */
function written(
  where: string,
  shape: Shape,
  tap: Tap<unknown>,
  options: unknown,
  frame: (text: string) => string,
): AsyncGenerator<Outcome[]> {
  const writer = new Writer(nodeOf(shape, where), 'simplify', settingsOf(where, options));

  return convertEach(tap, (record) => writer.run(record).map((text) => frame(text as string)));
}

/**
 * Writes one JSON record a line. A bad record is an Err; the Ok pieces, joined, are a valid file.
 */
export function writeNdjson<S extends Shape>(
  shape: S,
  records: Items<NoInfer<Input<S>>>,
  options?: Options,
): Results<string> {
  const tap = new Tap(records);
  return resultsOf(
    written('writeNdjson', shape, tap, options, (text) => `${text}\n`),
    tap,
  );
}

/** Writes a JSON array, an item a line. The Ok pieces, joined, are a valid file, whatever fails. */
export function writeJsonArray<S extends Shape>(
  shape: S,
  records: Items<NoInfer<Input<S>>>,
  options?: Options,
): Results<string> {
  const tap = new Tap(records);
  let count = 0;
  const items = written(
    'writeJsonArray',
    shape,
    tap,
    options,
    (text) => `${count++ === 0 ? '[' : ','}\n${text}`,
  );
  const closer = (): Outcome => new Ok(count === 0 ? '[]\n' : '\n]\n');
  async function* closed(): AsyncGenerator<Outcome[]> {
    for await (const batch of items) {
      const last = batch.at(-1);
      if (last?.isErr() && last.error.issues[0]?.code === 'source') {
        // The Err of a failing source comes last, so the array is closed before it.
        yield batch.toSpliced(-1, 0, closer());
        return;
      }
      yield batch;
    }
    yield [closer()];
  }
  return resultsOf(closed(), tap);
}
