import { emitStruct, type Slot, type StructWork } from '../../compile/struct.js';
import { nodeOf } from '../../core/node.js';
import type { Plan, Visit } from '../../core/plan.js';
import type { UnknownKeys } from '../../core/settings.js';
import type { Member } from '../../core/shape.js';
import { FAILED, type Step } from '../../core/walk.js';
import { NOT_RECORD } from '../../errors/not-record.js';
import { isRecord, type UnknownRecord } from '../../values/brands.js';
import { get, isInherited, put } from '../../values/own-keys.js';
import { finishing } from './finish.js';

/** V8 does not optimise the code of a wider struct, and is slow to compile it. */
export const MOST_GENERATED_FIELDS = 2000;

/** Lays a struct out for a plan. */
export function structWork(
  fields: readonly Member[],
  policy: UnknownKeys | undefined,
  plan: Plan,
): StructWork {
  const slots = fields.map((field): Slot => {
    const { name, key } = field;
    const node = nodeOf(field);
    return {
      node,
      name,
      from: plan.direction === 'conform' ? key : name,
      to: plan.direction === 'simplify' ? key : name,
      mayBeAbsent: field.optional,
      isOdd: isInherited(name) || isInherited(key),
      tag: node.declared.knownTag as string | undefined,
    };
  });
  return { slots, refusal: NOT_RECORD, finish: finishing(slots, policy, plan), policy };
}

/** The step of a struct, without its rules. */
export function structStep(
  fields: readonly Member[],
  policy: UnknownKeys | undefined,
  plan: Plan,
): Step {
  const work = structWork(fields, policy, plan);
  const isInterpreted =
    fields.length > MOST_GENERATED_FIELDS || work.slots.some((slot) => slot.isOdd);
  return plan.container(
    'struct',
    () => interpret(work, plan),
    isInterpreted ? undefined : () => emitStruct(work, plan),
  );
}

function interpret({ slots, refusal, finish }: StructWork, plan: Plan): Step {
  const visits = slots.map(({ node }) => plan.visit(node));
  return (input, walk) => {
    if (!isRecord(input)) return walk.refuse(refusal, input);
    if (!walk.enter(slots.length)) return FAILED;
    const start = walk.faults.length;
    const output: UnknownRecord = {};
    let bad = false;
    for (let index = 0; index < slots.length; index++) {
      const { name, from, to, tag, isOdd } = slots[index] as Slot;
      let value: unknown;
      try {
        value = (visits[index] as Visit)(
          tag ?? (isOdd ? get(input, from) : input[from]),
          walk,
          from,
          name,
        );
      } catch (thrown) {
        return walk.crash(thrown, from);
      }
      if (value === FAILED) {
        bad = true;
        if (walk.halted) break;
      } else if (value !== undefined) {
        if (isOdd) put(output, to, value);
        else output[to] = value;
      }
    }
    return finish(input, output, bad, start, walk);
  };
}
