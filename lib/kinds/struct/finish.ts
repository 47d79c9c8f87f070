// What a struct does once its members have been visited, under either engine.
import type { Fault } from '../../errors/fault.js';
import { listSome, quoteKey } from '../../errors/preview.js';
import { Problem } from '../../errors/problem.js';
import { suggest } from '../../errors/suggest.js';
import type { Plan } from '../../interpreter/node.js';
import { copyJson } from '../../interpreter/tree.js';
import { FAILED, type Walk } from '../../interpreter/walk.js';
import type { UnknownKeys } from '../../model/settings.js';
import type { UnknownRecord } from '../../values/brands.js';
import { put } from '../../values/own-keys.js';
import { keysRead, type Slot } from './slots.js';

/** Handles failure and unknown keys, leaves the struct, and returns the step's result. */
export type Finish = (
  input: UnknownRecord,
  output: UnknownRecord,
  bad: boolean,
  start: number,
  walk: Walk,
) => unknown;

/** Called for a struct that has failed. `output` has `FAILED` for each invalid field. */
export type OnInvalid = (output: UnknownRecord, input: unknown, plan: Plan, walk: Walk) => void;

/** The struct-level settings that apply after its members have been visited. */
export interface Ending {
  /** Set by `strict` and `loose`. */
  readonly unknownKeys?: UnknownKeys | undefined;
  /** The names and keys that are never kept: those of hidden fields, and when reading, of computed ones. */
  readonly hiddenKeys?: readonly string[] | undefined;
  /** Keys that are neither read nor unknown: those of computed fields. */
  readonly ignoredKeys?: readonly string[];
  readonly onInvalid: OnInvalid | undefined;
}

function keysOf(record: object, { trialCache }: Walk): string[] {
  return trialCache?.keysOf(record) ?? Object.keys(record);
}

/** Creates the final stage of a struct's step. */
export function finishing(
  slots: readonly Slot[],
  { unknownKeys, hiddenKeys = [], ignoredKeys = [], onInvalid }: Ending,
  plan: Plan,
): Finish {
  const declared = new Set([...keysRead(slots), ...ignoredKeys]);
  const taken = new Set(
    slots.flatMap(({ name, node: { definition } }) => [
      name,
      definition.key,
      ...(definition.aliases ?? []),
    ]),
  );
  const order = slots.map(({ to }) => to);

  const explainMissing = (input: UnknownRecord, start: number, walk: Walk): void => {
    let keys: string[] | undefined;
    for (let index = start; index < walk.faults.length; index++) {
      const fault = walk.faults[index] as Fault;
      if (fault.problem.code !== 'missing' || fault.steps.length !== 1) continue;
      const provided = (keys ??= keysOf(input, walk));
      const key = fault.steps[0] as string;
      const { text, expected, params } = fault.problem.details;
      const hint = (): string => hintForMissing(key, provided, declared);
      // Not `with`, which takes several times as long.
      fault.problem = new Problem('missing', { text, expected, params, hint });
    }
  };

  /** Returns whether all unknown keys were accepted. */
  const visitUnknown = (
    input: UnknownRecord,
    output: UnknownRecord,
    policy: UnknownKeys,
    walk: Walk,
  ): boolean => {
    const keys = keysOf(input, walk);
    // A record that is written through a view may have its hidden fields. `is` and a guarded record
    // reject such a key instead, as they leave their value as it is.
    const dropsHidden = !walk.settings.asIs && (policy === 'keep' || plan.direction !== 'conform');
    const unknown = keys.filter(
      (key) => !declared.has(key) && !(dropsHidden && hiddenKeys.includes(key)),
    );
    let good = walk.count(unknown.length);
    const { retention } = walk;
    retention?.noteKeys(input, keys.length, unknown.length > 0 && policy !== 'keep');
    if (policy !== 'strip') {
      for (const key of unknown) {
        if (walk.halted) break;
        const mark = walk.faults.length;
        const value = input[key];
        if (value === undefined) continue;
        const hint =
          policy === 'keep'
            ? 'it cannot be kept, as a field has that name or key'
            : () => suggest(key, [...declared]);
        const kept =
          policy === 'keep' && !taken.has(key) && !hiddenKeys.includes(key)
            ? copyJson(value, walk)
            : walk.fail(new Problem('unknown_key', { text: 'unknown key', hint }));
        if (kept === FAILED) {
          good = false;
          walk.locate(mark, walk.secret ? '*' : key);
          continue;
        }
        put(output, key, kept);
        retention?.keepAll({ kept });
        if (plan.scoped) put(walk.scope?.frames.at(-1)?.rich as UnknownRecord, key, kept);
      }
    }
    return good;
  };

  return (input, output, bad, start, walk) => {
    let good = !bad;
    try {
      if (bad) explainMissing(input, start, walk);
      const policy = unknownKeys ?? walk.settings.unknownKeys;
      if ((policy !== 'strip' || walk.trial) && !walk.halted) {
        good = visitUnknown(input, output, policy, walk) && good;
      }
    } catch (thrown) {
      return walk.crash(thrown);
    }
    walk.keyOrder?.set(output, order);
    walk.leave();
    if (!good) onInvalid?.(output, input, plan, walk);
    return good ? output : FAILED;
  };
}

function hintForMissing(
  missing: string,
  keys: readonly string[],
  declared: ReadonlySet<string>,
): string {
  // The input may have millions of keys, so only the first ones are searched.
  const strays = keys.slice(0, 200).filter((key) => !declared.has(key));
  const others = keys.filter((key) => key !== missing);
  return suggest(missing, strays) ?? `keys provided were ${listSome(others, quoteKey) || 'none'}`;
}
