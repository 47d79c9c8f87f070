// How a `transform` calls its three functions, under either engine.
import { emitCall, emitConverter } from '../../compiler/callback.js';
import { code, constant } from '../../compiler/code.js';
import type { Inline } from '../../compiler/kind.js';
import { emitShape, hasFailed, isPresent, tracksRich, type Site } from '../../compiler/site.js';
import { messageOf } from '../../errors/preview.js';
import { badCallback, Problem, wrongType } from '../../errors/problem.js';
import { convert, isResult, settle, type Converter } from '../../interpreter/callback.js';
import type { Node, Plan } from '../../interpreter/node.js';
import { FAILED, type Step } from '../../interpreter/walk.js';

type Callback = (value: never) => unknown;

/** A transform's functions, with the handling of each one's result. */
interface Converters {
  readonly toOwn: Converter;
  readonly fromOwn: Converter;
  /** Returns the value that it tested, or fails. */
  readonly is: Converter | undefined;
}

const NOT_RICH = /* @__PURE__ */ wrongType("a value that passes the transform's is()");
const REFUSED = /* @__PURE__ */ new Problem('check', { text: 'is not valid' });

function isNothing(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** One direction of a conversion, which may return a value or a `Result`. */
function converterOf(name: string, callback: Callback): Converter {
  return {
    callback,
    mayBePlain: true,
    finish(returned, input, walk) {
      let output = settle(walk, name, returned);
      if (isResult(output)) {
        if (!output.isOk()) {
          return walk.fail(REFUSED.with({ quote: messageOf(output.error) }), input);
        }
        output = output.value;
      }
      return output === undefined ? walk.fail(badCallback(`${name} must return a value`)) : output;
    },
  };
}

const requireRich: Converter['finish'] = (returned, input, walk) => {
  const isRich = settle(walk, "the transform's is()", returned);
  if (isRich === FAILED) return FAILED;
  return isRich ? input : walk.fail(NOT_RICH, input);
};

/** The converters of a transform. */
export function convertersOf(conversion: {
  conform: Callback;
  simplify: Callback;
  is?: Callback | undefined;
}): Converters {
  const { conform, simplify, is } = conversion;
  return {
    toOwn: converterOf("the transform's conform", conform),
    fromOwn: converterOf("the transform's simplify", simplify),
    is: is && { callback: is, finish: requireRich },
  };
}

/** The interpreted step of a transform around `shape`. */
export function transformStep(shape: Node, { toOwn, fromOwn, is }: Converters, plan: Plan): Step {
  const inner = plan.step(shape);
  const own: Step = (value, walk) => (isNothing(value) ? value : convert(toOwn, value, walk));
  if (plan.direction === 'conform') return (input, walk) => own(inner(input, walk), walk);

  return (input, walk) => {
    const given = isNothing(input)
      ? input
      : convert(fromOwn, is ? convert(is, input, walk) : input, walk);
    const output = given === FAILED ? FAILED : inner(given, walk);
    if (output === FAILED || isNothing(output)) return output;
    if (plan.direction === 'copy') return walk.settings.asIs ? input : own(output, walk);
    if (!plan.scoped || !walk.scope) return output;
    // An absent value got the shape's default, which later checks must see in its transformed form.
    walk.scope.rich = input ?? own(walk.scope.rich, walk);
    return walk.scope.rich === FAILED ? FAILED : output;
  };
}

/** The code of a transform around `shape`, unless its own rich value has to be kept. */
export function emitTransform(
  shape: Node,
  { toOwn, fromOwn, is }: Converters,
  site: Site,
): Inline | undefined {
  const { value, plan, discards } = site;
  if (plan.direction === 'conform') {
    return {
      run: code`${emitShape(shape, site)} if (${isPresent(value)}) {${emitConverter(toOwn, site)}}`,
    };
  }
  if (tracksRich(site) || (plan.direction === 'copy' && !discards)) return undefined;
  const test =
    is &&
    emitCall(code`${constant(code`is`, is.callback)}(${value})`, site, (returned) => ({
      isUsual: code`${returned} === true`,
      unusual: code`${constant(code`finish`, is.finish)}(${returned}, ${value}, walk)`,
    }));
  const run = code`
    ${test && code`if (${isPresent(value)}) {${test}}`}
    if (${isPresent(value)}) {${emitConverter(fromOwn, site)}}
    if (!${hasFailed(value)}) {${emitShape(shape, site)}}`;
  return { run };
}
