// How a `transform` calls its three functions, under either engine.
import { emitCall, emitConverter } from '../../compiler/callback.js';
import { allOf, code, constant } from '../../compiler/code.js';
import type { Inline } from '../../compiler/kind.js';
import {
  emitShape,
  emitStep,
  hasFailed,
  isPresent,
  tracksRich,
  type Site,
} from '../../compiler/site.js';
import { badCallback, Problem, wrongType } from '../../errors/problem.js';
import { takesEmpty, unwrapped } from '../../fields/parts.js';
import {
  convert,
  invoke,
  isResult,
  passesSafely,
  quoting,
  settle,
  Thrown,
  type Converter,
} from '../../interpreter/callback.js';
import type { Node, Plan } from '../../interpreter/node.js';
import { FAILED, type Step } from '../../interpreter/walk.js';
import { isObject, isPlainObject } from '../../values/brands.js';
import { classDistance } from '../unions/nearest-class.js';

type Callback = (value: never) => unknown;

/** A transform's functions, with the handling of each one's result. */
export interface Converters {
  readonly toOwn: Converter;
  readonly fromOwn: Converter;
  /** Returns the value that it tested, or fails. */
  readonly is: Converter | undefined;
}

const NOT_RICH = /* @__PURE__ */ wrongType("a value that passes the transform's is()");
const REFUSED = /* @__PURE__ */ new Problem('check', { text: 'is not valid' });

const NO_SIMPLIFY = /* @__PURE__ */ new Problem('callback', {
  text: 'its transform only reads',
  hint: 'to write it, give the transform a simplify function',
});
const NO_COMPARISON = /* @__PURE__ */ NO_SIMPLIFY.with({
  hint: 'to find duplicates among its objects, give the transform a simplify function',
});
const NO_TEST = /* @__PURE__ */ NO_SIMPLIFY.with({
  hint: 'to recognise its values, give the transform an is function',
});

/** Stands in for a missing `simplify`. */
const UNWRITABLE: Converter = {
  callback: () => null,
  finish: (_returned, _input, walk) => walk.fail(NO_SIMPLIFY),
};

function isNothing(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** One direction of a conversion, which may return a value or a `Result`. */
export function converterOf(name: string, callback: Callback): Converter {
  return {
    callback,
    mayBePlain: true,
    finish(returned, input, walk) {
      let output = settle(walk, name, returned);
      if (isResult(output)) {
        if (!output.isOk()) {
          return walk.fail(quoting(REFUSED, output.error), input);
        }
        output = output.value;
      }
      return output === undefined ? walk.fail(badCallback(`${name} must return a value`)) : output;
    },
  };
}

/** The converter that passes on a value if `is` accepts it, and otherwise fails with `refusal`. */
export function testerOf(is: Callback, shape: Node, refusal = NOT_RICH): Converter {
  return {
    callback: is,
    finish(returned, input, walk) {
      const isRich = settle(walk, "the transform's is()", returned);
      if (isRich === FAILED) return FAILED;
      if (!isRich) return walk.fail(refusal, input);
      const { retention } = walk;
      if (retention && isObject(input) && !isPlainObject(input)) {
        const distance = classDistance(input, is);
        retention.instances++;
        retention.totalClassDistance += distance;
        retention.firstInstance ??= { value: input, distance };
        // A struct counts the keys that it writes. Any other shape stands for them all.
        if (!unwrapped(shape).kind.takesRecords) retention.keptKeys += Object.keys(input).length;
      }
      return input;
    },
  };
}

/** The converters of a transform around `shape`. */
export function transformConverters(
  shape: Node,
  conversion: {
    conform: Callback;
    simplify?: Callback | undefined;
    is?: Callback | undefined;
  },
): Converters {
  const { conform, simplify, is } = conversion;
  return {
    toOwn: converterOf("the transform's conform", conform),
    fromOwn: simplify ? converterOf("the transform's simplify", simplify) : UNWRITABLE,
    is: is && testerOf(is, shape),
  };
}

/**
 * Converts `null`, which the transform's `conform` may have returned. It stays `null` if the shape
 * accepts that, or if the functions were not written for it.
 */
function nullStep(shape: Node, { fromOwn, is }: Converters): Step {
  return (_, walk) => {
    if (takesEmpty(shape, null) || (is && !passesSafely(is.callback, null))) return null;
    const returned = invoke(fromOwn.callback, null);
    return returned === undefined || returned instanceof Thrown
      ? null
      : fromOwn.finish(returned, null, walk);
  };
}

/** The interpreted step of a transform around `shape`. */
export function transformStep(shape: Node, converters: Converters, plan: Plan): Step {
  const { toOwn, fromOwn, is } = converters;
  const inner = plan.step(shape);
  const own: Step = (value, walk) => (isNothing(value) ? value : convert(toOwn, value, walk));
  if (plan.direction === 'conform') return (input, walk) => own(inner(input, walk), walk);

  const fromNull = nullStep(shape, converters);
  return (input, walk) => {
    let given = input;
    if (input === null) given = fromNull(input, walk);
    else if (input !== undefined) {
      given = convert(fromOwn, is ? convert(is, input, walk) : input, walk);
    }
    const output = given === FAILED ? FAILED : inner(given, walk);
    if (output === FAILED || isNothing(output)) return output;
    if (plan.direction === 'copy') return walk.settings.asIs ? input : own(output, walk);
    if (!plan.scoped || !walk.scope) return output;
    // An absent value got the shape's default, which later checks must see in its transformed form.
    walk.scope.rich = input === undefined ? own(walk.scope.rich, walk) : input;
    return walk.scope.rich === FAILED ? FAILED : output;
  };
}

/** The step that simplifies or copies with a transform that has no `simplify`. */
export function readOnlyStep(shape: Node, converters: Converters, plan: Plan): Step {
  const { is } = converters;
  const step = transformStep(shape, converters, plan);
  return (input, walk) => {
    if (input === undefined || (input === null && takesEmpty(shape, null))) {
      return step(input, walk);
    }
    // A search for duplicates writes nothing, and can compare primitives as they are.
    if (plan.direction === 'simplify') {
      if (!walk.skipsChecks) return step(input, walk);
      return isObject(input) ? walk.fail(NO_COMPARISON) : input;
    }
    if (is) return convert(is, input, walk);
    // A default is trusted, as nothing can validate it.
    return walk.settings.asIs ? walk.fail(NO_TEST) : input;
  };
}

/** The code of a transform around `shape`, unless its own rich value has to be kept. */
export function emitTransform(shape: Node, converters: Converters, site: Site): Inline | undefined {
  const { toOwn, fromOwn, is } = converters;
  const { value, plan, discards, unit } = site;
  if (plan.direction === 'conform') {
    return {
      run: code`${emitShape(shape, site)} if (${isPresent(value)}) {${emitConverter(toOwn, site)}}`,
    };
  }
  if (tracksRich(site) || (plan.direction === 'copy' && !discards)) return undefined;
  const test =
    is &&
    emitCall(code`${constant(code`is`, is.callback)}(${value})`, site, (returned) => ({
      isFast: allOf(
        code`${returned} === true`,
        !unit.isEntry && code`walk.retention === undefined`,
      ),
      slow: code`${constant(code`finish`, is.finish)}(${returned}, ${value}, walk)`,
    }));
  const run = code`
    if (${value} === null) {${!shape.definition.maybe && emitStep(nullStep(shape, converters), site)}}
    else if (${isPresent(value)}) {${test}
      if (!${hasFailed(value)}) {${emitConverter(fromOwn, site)}}
    }
    if (!${hasFailed(value)}) {${emitShape(shape, site)}}`;
  return { run };
}
