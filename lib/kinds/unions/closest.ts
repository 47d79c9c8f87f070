// Finds the closest member of a union when none accepts the input.
import type { Fault } from '../../errors/fault.js';
import { listSome } from '../../errors/preview.js';
import { Problem } from '../../errors/problem.js';
import { unwrapped } from '../../fields/parts.js';
import type { Direction, Node, Plan } from '../../interpreter/node.js';
import { accept, type Attempt } from '../../interpreter/trial.js';
import { FAILED, type Walk } from '../../interpreter/walk.js';
import { isRecord } from '../../values/brands.js';
import { keysRead, slotsOf } from '../struct/slots.js';
import { structOf } from '../struct/create-struct.js';

/** A member that failed, and how far off it was. */
interface Miss {
  readonly member: Node;
  readonly outcome: Attempt;
  /**
   * The fault at a key that allows only one value, and so distinguishes this member from the
   * others.
   */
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
  const { tag, tagKey = tag } = node.definition;
  const byKey = new Map(
    slotsOf(fields ?? [], direction).flatMap((slot) =>
      keysRead([slot]).map((key) => [key, slot.node]),
    ),
  );
  const isTag = (key: unknown): boolean => {
    const field = byKey.get(key as string);
    if (field) return field.kind.literals?.length === 1;
    return key === (direction === 'conform' ? tagKey : tag);
  };
  return {
    member,
    outcome,
    wrongTag: outcome.faults.find(({ steps }) => steps.length === 1 && isTag(steps[0])),
    strays: fields ? keys.filter((key) => !byKey.has(key)).length : 0,
  };
}

/** The members that at least match the input's type, closest first. Ties keep their order. */
function rank(
  members: readonly Node[],
  outcomes: readonly (Attempt | undefined)[],
  input: unknown,
  direction: Direction,
): Miss[] {
  const keys = isRecord(input) ? Object.keys(input) : [];
  return outcomes
    .flatMap((outcome, index) =>
      !outcome || refusesOutright(outcome)
        ? []
        : measure(members[index] as Node, outcome, keys, direction),
    )
    .sort(
      (one, other) =>
        Number(!!one.wrongTag) - Number(!!other.wrongTag) ||
        one.strays - other.strays ||
        one.outcome.faults.length - other.outcome.faults.length,
    );
}

/** Joins what each member expects with "or". */
export function anyOf(expectations: readonly (string | undefined)[]): string {
  return listSome([...new Set(expectations)], String, 30).replaceAll(/, (?=[^,]*$)/g, ' or ');
}

/**
 * If every member fails at the same tag, reports one issue at the tag that lists all its values.
 */
function refuseTag(misses: readonly Miss[], walk: Walk): unknown {
  const tags = misses.map(({ wrongTag }) => wrongTag);
  const [first] = tags;
  if (!first || tags.length < 2 || tags.some((tag) => tag?.steps[0] !== first.steps[0])) {
    return undefined;
  }
  const { code, details } = first.problem;
  const expected = anyOf(tags.map((tag) => tag?.problem.details.expected));
  const values = tags.flatMap(
    (tag) => tag?.problem.details.params?.values ?? tag?.subject?.params?.values ?? [],
  );
  const merged = { ...details, expected, params: { values: [...new Set(values)] } };
  first.problem = new Problem(code === 'missing' ? code : 'no_match', merged);
  return walk.add(first);
}

/** Fails with the faults of the member that came closest, or else with `refusal`. */
export function refuseAll(
  members: readonly Node[],
  refusal: Problem,
  plan: Plan,
): (misses: readonly (Attempt | undefined)[], input: unknown, walk: Walk) => unknown {
  return (misses, input, walk) => {
    // A member that reports nothing because an earlier field has failed may be the right one.
    if (misses.some((miss) => miss?.faults.length === 0)) return FAILED;
    const ranked = rank(members, misses, input, plan.direction);
    const [closest] = ranked;
    if (!closest) return walk.fail(refusal, input);
    const { member, outcome } = closest;
    const needsWholeWalk = outcome.incomplete && !walk.trial;
    const mark = walk.faults.length;
    const output =
      refuseTag(ranked, walk) ??
      (needsWholeWalk ? plan.step(member)(input, walk) : accept(walk, outcome));
    walk.attribute(mark, member);
    return output;
  };
}
