// Finds the branch of a rich value that may have no tag, such as a transform's object.
import { listSome, preview } from '../../errors/preview.js';
import { Problem } from '../../errors/problem.js';
import { call, passesSafely } from '../../interpreter/callback.js';
import type { Node, Plan } from '../../interpreter/node.js';
import { aside } from '../../interpreter/trial.js';
import { FAILED, type Failed, type Step, type Walk } from '../../interpreter/walk.js';
import type { Test } from '../../model/constraint.js';
import { isPlainObject } from '../../values/brands.js';
import { classDistance } from '../wrappers/class-distance.js';
import { nearestByRoundTrip, nearestByDistance, type ClassMatch } from './nearest-class.js';
import { failAtTag, readTag, refusalOf, type Dispatch } from './tag-dispatch.js';

const NEEDS_IS =
  'if a transform made this object, add the tag to it, or give the transform an is() function';
const NOT_UNKNOWN = /* @__PURE__ */ new Problem('no_match', {
  expected: 'the fallback to write text that is not a known tag',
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

function accepts(is: Test, value: unknown): boolean {
  return is(value);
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
    const matches = call(walk, "the transform's is()", () => {
      const [match] = named ? this.#matchOf(named, value) : [];
      if (match && (match.distance === 0 || isPlainObject(value))) return [match];
      // A subclass may have inherited the tag, and have a branch of its own. If the tag's branch
      // accepts the value, the tests of the others need not expect it.
      const passes = match ? passesSafely : accepts;
      return [...this.#tests.keys()].flatMap((branch) => this.#matchOf(branch, value, passes));
    }) as ClassMatch[] | Failed;
    if (matches === FAILED) return FAILED;
    // A plain record may equally belong to the struct that its tag names.
    if (named && !this.#tests.has(named) && isPlainObject(value)) {
      matches.push({ node: named, distance: NaN });
    }
    if (matches.length > 1) return this.#decide(matches, named, value, walk);
    return matches[0]?.node ?? named ?? this.dispatch.fallback;
  }

  /** The branch whose transform has `null` as one of its values, if there is one. */
  branchOfNull(): Node | undefined {
    const takesNull = (tests: Test[]): boolean => tests.some((is) => passesSafely(is, null));
    return [...this.#tests].find(([, tests]) => takesNull(tests))?.[0];
  }

  /** The branch as a match for the value, or nothing if none of its transforms accepts it. */
  #matchOf(node: Node, value: unknown, passes = accepts): ClassMatch[] {
    const tests = this.#tests.get(node)?.filter((is) => passes(is, value)) ?? [];
    const matches = tests.map((is) => ({ node, distance: classDistance(value, is) }));
    return nearestByDistance(matches).slice(0, 1);
  }

  #decide(
    matches: readonly ClassMatch[],
    named: Node | undefined,
    value: unknown,
    walk: Walk,
  ): Node | Failed {
    const tied = nearestByDistance(matches);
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
    return failAtTag(
      new Problem('no_match', { text, hint }),
      this.dispatch.tag.name,
      undefined,
      walk,
    );
  }
}

/** The step of a fallback, whose output must have a tag that names no branch. */
function fallbackStep({ tag, branches }: Dispatch, fallback: Node, plan: Plan): Step {
  const write = plan.with({ direction: 'simplify' }).step(fallback);
  return (value, walk) => {
    const simple = write(value, walk);
    if (simple === FAILED) return FAILED;
    const written = isPlainObject(simple) ? readTag(simple, tag.key, walk) : undefined;
    if (typeof written !== 'string' || branches.has(written)) {
      return failAtTag(NOT_UNKNOWN, tag.name, written, walk);
    }
    return plan.direction === 'simplify' ? simple : aside(plan.step(fallback), value, walk);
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
