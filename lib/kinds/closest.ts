// Which member of a union was meant, when none takes the input.
import { nodeOf, type Node } from '../core/node.js';
import type { Direction } from '../core/plan.js';
import type { Attempt } from '../core/trial.js';
import type { Fault } from '../errors/fault.js';
import { isRecord } from '../values/brands.js';
import { unwrapped } from './parts.js';
import { structOf } from './struct/struct-def.js';

/** A member that failed, and how far off it was. */
export interface Miss {
  readonly member: Node;
  readonly outcome: Attempt;
  /** The fault at a key that allows just one value, and so tells this member from the others. */
  readonly wrongTag: Fault | undefined;
  /** How many of the input's keys the member does not declare. */
  readonly strays: number;
}

function refusesOutright({ faults }: Attempt): boolean {
  return faults.some(
    ({ steps, problem }) => steps.length === 0 && ['type', 'no_match'].includes(problem.code),
  );
}

function measure(
  member: Node,
  outcome: Attempt,
  keys: readonly string[],
  direction: Direction,
): Miss {
  const node = unwrapped(member);
  const fields = structOf(node)?.fields;
  const byKey = new Map(
    fields?.map((field) => [direction === 'conform' ? field.key : field.name, field]),
  );
  const isTag = (key: unknown): boolean => {
    const field = byKey.get(key as string);
    return field ? nodeOf(field).kind.literals?.length === 1 : key === node.declared.tag;
  };
  return {
    member,
    outcome,
    wrongTag: outcome.faults.find(({ steps }) => steps.length === 1 && isTag(steps[0])),
    strays: fields ? keys.filter((key) => !byKey.has(key)).length : 0,
  };
}

/** The members that are at least of the input's sort, closest first. Ties keep their order. */
export function rank(
  members: readonly Node[],
  outcomes: readonly Attempt[],
  input: unknown,
  direction: Direction,
): Miss[] {
  const keys = isRecord(input) ? Object.keys(input) : [];
  return outcomes
    .flatMap((outcome, index) =>
      refusesOutright(outcome) ? [] : measure(members[index] as Node, outcome, keys, direction),
    )
    .sort(
      (one, other) =>
        Number(!!one.wrongTag) - Number(!!other.wrongTag) ||
        one.strays - other.strays ||
        one.outcome.faults.length - other.outcome.faults.length,
    );
}
