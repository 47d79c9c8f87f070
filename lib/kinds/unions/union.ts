import { eitherOf, type Code } from '../../compiler/code.js';
import type { Kind } from '../../compiler/kind.js';
import { emitAsItIs, emitPasses } from '../../compiler/scalar.js';
import { recordHint } from '../../errors/not-record.js';
import { Problem } from '../../errors/problem.js';
import type { FieldWith, OptionsArgument } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { presentNode, SHAPES, takesEmpty, unwrapped } from '../../fields/parts.js';
import type { Node, Plan } from '../../interpreter/node.js';
import { misuse } from '../../model/options.js';
import type { Test } from '../../model/scalar.js';
import type { Accepted, Infer, Input, Shape, Simple } from '../../model/shape.js';
import { anyOf } from './closest.js';
import { emitRecords } from './emit-union.js';
import { MemberChooser } from './member-chooser.js';
import { mayOverlap } from './overlap.js';

/** The field that `union` returns. */
export interface UnionField<
  Member extends Shape,
  Name extends string | undefined,
  O,
> extends FieldWith<Infer<Member>, Simple<Member>, Input<Member>, Name, O, Accepted<Member>> {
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

function expectedOf(members: readonly Node[]): string {
  return anyOf(members.map(({ kind }) => kind.expected));
}

/** Returns the chooser among these members for a plan. */
export function chooserOf(members: readonly Node[]): (plan: Plan) => MemberChooser {
  return (plan) => {
    const takesRecords = members.some((member) => unwrapped(member).kind.takesRecords);
    const refusal = new Problem('no_match', {
      expected: expectedOf(members),
      objectHint: takesRecords ? recordHint : undefined,
      params: { members: members.map((member) => member.params ?? {}) },
    });
    return new MemberChooser(members, refusal, plan);
  };
}

function unionKind(members: readonly Node[]): Kind {
  const tests = members.map(({ passes }) => passes);
  const passesAny: Test | undefined = tests.every((all) => all !== undefined)
    ? (value) => tests.some((all) => all.every((test) => test(value)))
    : undefined;
  const emitAny = (value: Code): Code =>
    eitherOf(members.map((member) => emitPasses(member, value)));
  const choosing = chooserOf(members);
  let overlaps: boolean | undefined;
  return {
    expected: expectedOf(members),
    passes: passesAny && [passesAny],
    holds: (empty) => members.some((member) => takesEmpty(member, empty)),
    parts: () => members,
    mustWriteDefaults: () => (overlaps ??= mayOverlap(members)),
    step(plan) {
      const { step } = choosing(plan);
      if (!passesAny) return step;
      return (input, walk) => {
        if (!passesAny(input)) return step(input, walk);
        if (walk.scope) walk.scope.rich = input;
        return input;
      };
    },
    emitPasses: emitAny,
    emit: (site) =>
      passesAny ? emitAsItIs(emitAny(site.value), site) : emitRecords(choosing(site.plan), site),
  };
}

/**
 * A union: the value must match one of several shapes. It uses the first member that accepts the
 * input exactly. Failing that, it prefers the member that drops the fewest keys, and then one that
 * needs no coercion.
 */
export const union: UnionFactory = /* @__PURE__ */ factory<{ members: Members }>({
  kind: 'union',
  parts: { members: SHAPES },
  build({ members }, where) {
    if (members.length === 0) misuse(where, 'it needs at least one member');
    const nodes = members.map((member) => presentNode(member, where, 'a member'));
    if (nodes.some(({ kind }) => kind.takesAnyRichValue)) {
      misuse(where, 'a transform in a union needs an is() function to identify its values');
    }
    return { ...unionKind(nodes), shows: { members: Object.freeze([...members]) } };
  },
});
