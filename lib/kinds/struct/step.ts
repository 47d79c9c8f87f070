import { NOT_RECORD } from '../../errors/not-record.js';
import type { Plan } from '../../interpreter/node.js';
import { visitPart, withFrame, type Visit } from '../../interpreter/visit.js';
import { FAILED, type Step } from '../../interpreter/walk.js';
import { isRecord, type UnknownRecord } from '../../values/brands.js';
import { get, put } from '../../values/own-keys.js';
import { visitAliased } from './aliases.js';
import { finishing, type Ending } from './finish.js';
import { WIDE } from './reads.js';
import type { Slot } from './slots.js';

/** The interpreted step of a struct. */
export function structStep(slots: readonly Slot[], ending: Ending, plan: Plan): Step {
  const visits = slots.map(({ node }) => visitPart(node, plan));
  const aliased = slots.map((slot) =>
    slot.aliases.length > 0 ? visitAliased(slot, plan) : undefined,
  );
  const tags = slots.map(({ node }) => node.kind.tagValue);
  const isWide = slots.length >= WIDE;
  const finish = finishing(slots, ending, plan);
  const step: Step = (input, walk) => {
    if (!isRecord(input)) return walk.refuse(NOT_RECORD, input);
    if (!walk.enter(slots.length)) return FAILED;
    const start = walk.faults.length;
    const output: UnknownRecord = {};
    let bad = false;
    for (let index = 0; index < slots.length; index++) {
      const { name, from, to, isInherited } = slots[index] as Slot;
      const reading = aliased[index] && { key: from };
      let value: unknown;
      try {
        if (reading) value = aliased[index]?.(input, walk, reading);
        else {
          const given =
            tags[index] ??
            (isInherited ? get(input, from) : isWide ? Reflect.get(input, from) : input[from]);
          if (walk.retention && given !== undefined) walk.retention.keptKeys++;
          value = (visits[index] as Visit)(given, walk, from, name);
        }
      } catch (thrown) {
        return walk.crash(thrown, reading?.key ?? from);
      }
      if (value === FAILED) {
        bad = true;
        if (walk.halted) break;
        if (ending.onInvalid) put(output, to, FAILED);
      } else if (value !== undefined) {
        if (isInherited) put(output, to, value);
        else output[to] = value;
      }
    }
    return finish(input, output, bad, start, walk);
  };
  return withFrame(step, 'struct', plan);
}
