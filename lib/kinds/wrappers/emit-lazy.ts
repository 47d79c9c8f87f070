// The code of a `lazy` whose shape is known. It mirrors `guardExpansion` until a large part has
// been seen, which is rare, and from then on calls it.
import { code, constant, evaluate, type Code } from '../../compiler/code.js';
import type { Inline } from '../../compiler/kind.js';
import {
  emitShape,
  emitStep,
  GeneratedFunction,
  withWalk,
  type Site,
} from '../../compiler/site.js';
import type { Node, Plan } from '../../interpreter/node.js';
import {
  guardExpansion,
  LARGE_PART,
  rememberPart,
  startRecursion,
} from '../../interpreter/recursion.js';
import { deferredStep, type Step, type Walk } from '../../interpreter/walk.js';

/**
 * A call costs as much as a few fields. So a small shape is inlined, even into itself, while the
 * function stays within this many fields.
 */
const MOST_UNROLLED_FIELDS = 20;

/**
 * The function into which a shape is being inlined. That may generate the steps of its parts, which
 * would never end if they inlined it too.
 */
let unrollingIn: GeneratedFunction | undefined;

/**
 * Among more shapes than this, as in an imported schema, few are hot. Code for each `lazy` would
 * then cost more to generate and optimise than it saves.
 */
const MOST_REACHED_SHAPES = 64;

/** Whether a shape and all the shapes inside it are known, and no more than `most`. */
function hasAtMost(most: number, node: Node): boolean {
  let count = 0;
  return node.reaches(() => ++count > most) === false;
}

function emitUnrolled(target: Node, site: Site): Code | undefined {
  const { unit } = site;
  const outer = unrollingIn;
  const fits = hasAtMost(MOST_UNROLLED_FIELDS - unit.fields, target);
  if (!fits || (outer ?? unit) !== unit) return undefined;
  unrollingIn = unit;
  try {
    return emitShape(target, site);
  } finally {
    unrollingIn = outer;
  }
}

/** The function that a site calls. It may contain that site, so it is made on its first call. */
interface Callee {
  readonly target: Node;
  readonly plan: Plan;
  step: Step;
}

/** The callees of a function. An entry point shares its list with them, so that they can recurse. */
const calleesOf = /* @__PURE__ */ new WeakMap<GeneratedFunction, Callee[]>();

/**
 * A step for one entry point. Like that, it is never in a trial and may know its settings, so it
 * needs fewer tests than the shape's own step.
 */
function compileForEntry(target: Node, site: Site, callees: Callee[]): Step | undefined {
  const { fixed } = site.unit;
  const unit = new GeneratedFunction(true, fixed);
  calleesOf.set(unit, callees);
  const body = emitShape(target, { ...site, unit, value: code`input`, depth: 0, discards: false });
  return evaluate(code`(input, walk) => {
      const settings = ${fixed ? constant(code`fixed`, fixed) : code`walk.settings`};
      const { maxDepth, maxValues } = settings, { depth } = walk;
      let { coerce, secret, values } = walk;${body}
      walk.values = values;
      return input;
    }`) as Step | undefined;
}

function calleeOf(target: Node, site: Site): Callee {
  const { unit, plan } = site;
  const callees = calleesOf.get(unit) ?? [];
  calleesOf.set(unit, callees);
  const known = callees.find((each) => each.target === target && each.plan === plan);
  if (known) return known;
  const callee: Callee = {
    target,
    plan,
    step(input, walk) {
      const own = unit.isEntry ? compileForEntry(target, site, callees) : undefined;
      return (callee.step = own ?? plan.step(target))(input, walk);
    },
  };
  callees.push(callee);
  return callee;
}

/** The code that runs `target`, which may contain the site, unless it is too large. */
export function emitLazy(target: Node, site: Site): Inline | undefined {
  if (!hasAtMost(MOST_REACHED_SHAPES, target)) return undefined;
  const { value, plan, unit } = site;
  const guarded: Step = (input, walk) => guardExpansion(plan.step(target), input, walk);
  const remember = (input: unknown, output: unknown, size: number, walk: Walk): void => {
    rememberPart(plan.step(target), input, output, size, walk);
  };
  const outer = unit.name(code`recursion`);
  const part = unit.name(code`part`);
  const start = unit.name(code`start`);
  const size = code`values - walk.discarded - ${start}`;
  const step = constant(
    code`step`,
    deferredStep(() => plan.step(target)),
  );
  const callee = constant(code`callee`, calleeOf(target, site));
  const visit =
    emitUnrolled(target, site) ?? withWalk(site, code`${value} = ${callee}.step(${value}, walk);`);
  return {
    run: code`
      ${unit.isEntry && code`if (walk === undefined) {${withWalk(site, code``)}}`}
      const ${outer} = walk.recursion;
      if (${outer}?.largeParts === undefined) {
        const ${part} = ${value}, ${start} = values - walk.discarded;
        if (${outer} === undefined) walk.recursion = ${constant(code`startRecursion`, startRecursion)}(${step}, ${part}, values);${visit}
        if (${size} > ${LARGE_PART}) ${constant(code`remember`, remember)}(${part}, ${value}, ${size}, walk);
        walk.recursion = ${outer};
      } else {${emitStep(guarded, site)}}`,
  };
}
