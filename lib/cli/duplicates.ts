// The check behind `--unique`, which spans all the inputs.
import { err, ok, type Result } from 'neverthrow';
import { runnerWith } from '../engine/shape-runners.js';
import { errorOf } from '../errors/fault.js';
import { listSome, quoteKey } from '../errors/preview.js';
import type { Position, StructError } from '../errors/struct-error.js';
import { nodeOf } from '../interpreter/node.js';
import { misuse } from '../model/options.js';
import type { Settings } from '../model/settings.js';
import { duplicateProblem, SeenKeys } from '../stream/stages/unique.js';
import { columnNamed, layoutOf } from '../table/layout.js';
import { isObject } from '../values/brands.js';
import { get } from '../values/own-keys.js';
import type { InputFile } from './input.js';
import type { LoadedDefinition } from './load-definition.js';

/** Returns the record, unless it is a duplicate. */
export type DuplicateCheck = (
  record: unknown,
  position: Position,
  input: InputFile,
) => Result<unknown, StructError>;

/** No file has more lines, so one number can hold both an input and a line. */
const LINES_PER_INPUT = 2 ** 36;

/**
 * Makes the check that the named columns are unique together. It compares simple values, as a name is
 * known only there if the record is a class instance. Throws if the definition lacks a name.
 */
export function duplicateCheck(
  names: readonly string[],
  { shape, rowShape }: LoadedDefinition,
  inputs: readonly InputFile[],
  settings: Settings,
): DuplicateCheck {
  const table = layoutOf('--unique', rowShape, settings);
  const paths = names.map((name) => {
    const known = (): string => listSome(table.columns, (each) => quoteKey(each.name), 30);
    return (
      columnNamed(table, name)?.path ??
      misuse('--unique', `${quoteKey(name)} is not among ${known()}`)
    );
  });
  const runner = runnerWith(nodeOf(shape), 'simplify', settings);
  const seen = new SeenKeys(undefined, false);
  const starts = new Map(inputs.map((input, index) => [input, index * LINES_PER_INPUT]));
  const what = listSome(names, quoteKey);
  return (record, position, input) =>
    runner
      .run(record)
      .andThen((simple) => {
        const values = paths.map((path) =>
          path.reduce((value, key) => (isObject(value) ? get(value, key) : undefined), simple),
        );
        const key = values.length === 1 ? values[0] : values;
        const here = (starts.get(input) as number) + (position.line ?? position.record);
        const first = seen.findOrAdd(key, here);
        if (first === undefined) return ok();
        const other = inputs[Math.floor(first / LINES_PER_INPUT)] as InputFile;
        const file = other === input ? undefined : other.name;
        return err(
          errorOf(duplicateProblem(what, key, first % LINES_PER_INPUT, position, file), settings),
        );
      })
      .map(() => record);
}
