// Finds the branch of a rich value that may have no tag, such as a transform's object.
import { listSome, preview } from '../../errors/preview.js';
import { Problem } from '../../errors/problem.js';
import { call, passesSafely } from '../../interpreter/callback.js';
import type { Node, Plan } from '../../interpreter/node.js';
import { runUncounted } from '../../interpreter/trial.js';
import { failAt } from '../../interpreter/visit.js';
import { FAILED, type Failed, type Step, type Walk } from '../../interpreter/walk.js';
import type { Test } from '../../model/scalar.js';
import { isObject, isPlainObject } from '../../values/brands.js';
import {
  classDistance,
  nearestByDistance,
  nearestByRoundTrip,
  type ClassMatch,
} from './nearest-class.js';
import { readTag, refusalOf, type Dispatch } from './tag-dispatch.js';
import { typeOfTag } from './tagged-branches.js';

const NEEDS_IS =
  'if a transform made this object, add the tag to it, or give the transform an is() function';
const NOT_UNKNOWN = /* @__PURE__ */ new Problem('no_match', {
  expected: 'the fallback to write a tag that is not known',
});

/** The transforms that give a branch its rich values. */
function transformsOf(branch: Node): Node[] {
  const { conversion, branches } = branch.definition;
  if (conversion) return [branch];
  return branches ? (branch.kind.parts?.() as Node[]).flatMap(transformsOf) : [];
}

/** Whether a rich value's tag property always identifies its branch. */
export function showsItsTag({ branches, fallback }: Dispatch): boolean {
  return !fallback && [...branches.values()].flatMap(transformsOf).length === 0;
}

/** Whether a value's class extends another, apart from `Object`. */
function isOfSubclass(value: unknown): boolean {
  const own = isObject(value) && (Object.getPrototypeOf(value) as object | null);
  const parent = own && (Object.getPrototypeOf(own) as object | null);
  return !!parent && Object.getPrototypeOf(parent) !== null;
}

/** Chooses among the branches of one discriminator, when simplifying or copying. */
class BranchChooser {
  /** The `is` functions of each branch that has some. */
  readonly #tests = new Map<Node, Test[]>();

  constructor(
    readonly dispatch: Dispatch,
    readonly plan: Plan,
  ) {
    const { branches, fallback } = dispatch;
    for (const branch of [...branches.values(), ...(fallback ? [fallback] : [])]) {
      const tests = transformsOf(branch).flatMap(
        ({ definition }) => definition.conversion?.is ?? [],
      );
      if (tests.length > 0) this.#tests.set(branch, tests);
    }
  }

  /** The branch of a value whose tag property is `found`, if it has one. */
  choose(value: unknown, found: unknown, walk: Walk): Node | Failed | undefined {
    const named = this.dispatch.branches.get(found as string);
    const accepting = call(walk, "the transform's is()", () => this.#accepting(value, named)) as
      Node[] | Failed;
    if (accepting === FAILED) return FAILED;
    // A plain record may equally belong to the struct that its tag names.
    if (named && !this.#tests.has(named) && isPlainObject(value)) accepting.push(named);
    if (accepting.length > 1) return this.#decide(accepting, named, value, walk);
    return accepting[0] ?? named ?? this.dispatch.fallback;
  }

  /** The branch whose transform has `null` as one of its values, if there is one. */
  branchOfNull(): Node | undefined {
    const takesNull = (tests: Test[]): boolean => tests.some((is) => passesSafely(is, null));
    return [...this.#tests].find(([, tests]) => takesNull(tests))?.[0];
  }

  /** The branches whose transforms accept a value. */
  #accepting(value: unknown, named: Node | undefined): Node[] {
    const accepts = (branch: Node): boolean => !!this.#tests.get(branch)?.some((is) => is(value));
    if (!named || !accepts(named)) return [...this.#tests.keys()].filter(accepts);
    if (!isOfSubclass(value)) return [named];
    // It may have inherited the tag, and have a branch of its own. Other tests need not expect it.
    const branches: Node[] = [];
    for (const [branch, tests] of this.#tests) {
      if (branch === named || tests.some((is) => passesSafely(is, value))) branches.push(branch);
    }
    return branches;
  }

  #matchOf(node: Node, value: unknown): ClassMatch {
    const passed = this.#tests.get(node)?.filter((is) => passesSafely(is, value)) ?? [];
    const distances = passed.map((is) => classDistance(value, is));
    return { node, distance: distances.length > 0 ? Math.min(...distances) : NaN };
  }

  #decide(
    accepting: readonly Node[],
    named: Node | undefined,
    value: unknown,
    walk: Walk,
  ): Node | Failed {
    const tied = nearestByDistance(accepting.map((branch) => this.#matchOf(branch, value)));
    const tagged = tied.find(({ node, distance }) => node === named && !Number.isNaN(distance));
    const nearest = tagged ? [tagged] : nearestByRoundTrip(tied, value, this.plan, walk);
    const chosen = nearest.find(
      ({ node }) => nearest.length === 1 || (node === named && this.#tests.has(node)),
    );
    if (chosen) return chosen.node;
    const tags = [...this.dispatch.branches].filter(([, branch]) =>
      tied.some(({ node }) => node === branch),
    );
    const text = `it matches several branches, such as ${listSome(tags, ([tag]) => preview(tag))}`;
    const hint =
      'add the tag to the object, or make each is() accept only the objects of its branch';
    return failAt(new Problem('no_match', { text, hint }), this.dispatch.tag.name, undefined, walk);
  }
}

/** The step of a fallback, whose output must have a tag that names no branch. */
function fallbackStep({ tag, branches }: Dispatch, fallback: Node, plan: Plan): Step {
  const write = plan.with({ direction: 'simplify' }).step(fallback);
  return (value, walk) => {
    const simple = write(value, walk);
    if (simple === FAILED) return FAILED;
    const written = isPlainObject(simple) ? readTag(simple, tag.key, walk) : undefined;
    if (typeof written !== typeOfTag(tag) || branches.has(written as string)) {
      return failAt(NOT_UNKNOWN, tag.name, written, walk);
    }
    return plan.direction === 'simplify' ? simple : runUncounted(plan.step(fallback), value, walk);
  };
}

/** The step of a discriminator with transforms or a fallback, when simplifying or copying. */
export function richDispatchStep(dispatch: Dispatch, plan: Plan): Step {
  const { tag, fallback } = dispatch;
  const chooser = new BranchChooser(dispatch, plan);
  const refuse = refusalOf(dispatch, tag.name, NEEDS_IS);
  const otherwise = fallback && fallbackStep(dispatch, fallback, plan);
  return (value, walk) => {
    if (value === undefined) return refuse(value, undefined, walk);
    const found = readTag(value, tag.name, walk);
    if (found === FAILED) return FAILED;
    const branch = value === null ? chooser.branchOfNull() : chooser.choose(value, found, walk);
    if (branch === FAILED) return FAILED;
    if (!branch) return refuse(value, found, walk);
    return (branch === fallback ? (otherwise as Step) : plan.step(branch))(value, walk);
  };
}
