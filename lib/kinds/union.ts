import type { FieldWith, OptionsArgument } from '../core/field-types.js';
import { factory } from '../core/field.js';
import type { Kind, Node, Test } from '../core/node.js';
import { misuse } from '../core/options.js';
import type { Plan } from '../core/plan.js';
import type { Infer, Input, Shape, Simple } from '../core/shape.js';
import { accept, attempt, type Attempt } from '../core/trial.js';
import { FAILED, type Step, type Walk } from '../core/walk.js';
import { recordHint } from '../errors/not-record.js';
import { listSome } from '../errors/preview.js';
import { Problem } from '../errors/problem.js';
import { rank, type Miss } from './closest.js';
import { presentNode, SHAPES, takesEmpty, unwrapped } from './parts.js';

/** The field that `union` makes. */
export interface UnionField<
  Member extends Shape,
  Name extends string | undefined,
  O,
> extends FieldWith<Infer<Member>, Simple<Member>, Input<Member>, Name, O> {
  readonly members: readonly Member[];
}

type Members = readonly Shape[];
type OptionsFor<Member extends Shape, O> = OptionsArgument<
  O,
  NonNullable<Infer<Member>>,
  NonNullable<Simple<Member>>,
  Input<Member>
>;

interface UnionFactory {
  <const Name extends string, const M extends Members, const O = object>(
    name: Name,
    members: M,
    options?: OptionsFor<M[number], O>,
  ): UnionField<M[number], Name, O>;
  <const M extends Members, const O = object>(
    members: M,
    options?: OptionsFor<M[number], O>,
  ): UnionField<M[number], undefined, O>;
}

function anyOf(expectations: readonly (string | undefined)[]): string {
  return listSome([...new Set(expectations)], String, 30).replaceAll(/, (?=[^,]*$)/g, ' or ');
}

/** If every member stumbles over the same tag, the issue is the tag, and it lists them all. */
function refuseTag(misses: readonly Miss[], walk: Walk): unknown {
  const tags = misses.map(({ wrongTag }) => wrongTag);
  const [first] = tags;
  if (!first || tags.length < 2 || tags.some((tag) => tag?.steps[0] !== first.steps[0])) {
    return undefined;
  }
  const { code, details } = first.problem;
  const expected = anyOf(tags.map((tag) => tag?.problem.details.expected));
  first.problem = new Problem(code === 'missing' ? code : 'no_match', { ...details, expected });
  return walk.add(first);
}

// Each member is tried once, with the call's own options, and says whether it had to adjust the
// input. A second round with coercion on would double the work at every level of a recursion.
function unionStep(members: readonly Node[], refusal: Problem, plan: Plan): Step {
  const steps = members.map((member) => plan.step(member));

  // A rich value may need a default or a stand-in, and must not lose a field to an earlier member
  // for that.
  const keepsMore = (one: Attempt, other: Attempt): boolean =>
    plan.direction !== 'conform' && !other.isFatal && one.leftOut < other.leftOut;

  const refuse = (misses: readonly Attempt[], input: unknown, walk: Walk): unknown => {
    // A member that is silent, as an earlier field has failed, may be the right one.
    if (misses.some(({ faults }) => faults.length === 0)) return FAILED;
    const ranked = rank(members, misses, input, plan.direction);
    const [closest] = ranked;
    if (!closest) return walk.fail(refusal, input);
    const { member, outcome } = closest;
    const needsWholeWalk = outcome.incomplete && !walk.trial;
    return (
      refuseTag(ranked, walk) ??
      (needsWholeWalk ? plan.step(member)(input, walk) : accept(walk, outcome))
    );
  };

  return (input, walk) => {
    if (input === undefined) return walk.refuse(refusal, input);
    if (walk.trial?.skips()) return FAILED;
    const misses: Attempt[] = [];
    let fallback: Attempt | undefined;
    for (const step of steps) {
      if (!walk.count(1)) return FAILED;
      const outcome = attempt(walk, () => step(input, walk));
      if (outcome.output === FAILED && !outcome.isFatal) misses.push(outcome);
      else if (!outcome.adjusted || outcome.halts) return accept(walk, outcome);
      else if (!fallback || keepsMore(outcome, fallback)) fallback = outcome;
    }
    return fallback ? accept(walk, fallback) : refuse(misses, input, walk);
  };
}

function unionKind(members: readonly Node[]): Kind {
  const expected = anyOf(members.map(({ kind }) => kind.expected));
  const tests = members.map(({ passes }) => passes);
  const passesAny: Test = (value) => tests.some((all) => all?.every((test) => test(value)));
  return {
    expected,
    passes: tests.every(Boolean) ? [passesAny] : undefined,
    holds: (empty) => members.some((member) => takesEmpty(member, empty)),
    parts: () => members,
    step(plan) {
      const takesRecords = members.some(
        (member) => unwrapped(member).kind.expected === 'an object',
      );
      const objectHint = takesRecords ? recordHint : undefined;
      return unionStep(members, new Problem('no_match', { expected, objectHint }), plan);
    },
  };
}

/** The first member that takes the input exactly, else the first that takes it at all. */
export const union: UnionFactory = /* @__PURE__ */ factory<{ members: Members }>({
  kind: 'union',
  parts: { members: SHAPES },
  build({ members }, where) {
    if (members.length === 0) misuse(where, 'it needs a member');
    const nodes = members.map((member) => presentNode(member, where, 'a member'));
    if (nodes.some(({ kind }) => kind.takesAnyRichValue)) {
      misuse(where, 'a transform among its members needs is, to tell its values from the others');
    }
    return { ...unionKind(nodes), shows: { members: Object.freeze([...members]) } };
  },
});
