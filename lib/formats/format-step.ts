import type { Kind } from '../compiler/kind.js';
import { wrongFormat, type Problem } from '../errors/problem.js';
import { convert, forCallback, resultConverter, type Converter } from '../interpreter/callback.js';
import type { Plan } from '../interpreter/node.js';
import { lossOf } from '../interpreter/scalar-step.js';
import { copyJson } from '../interpreter/tree.js';
import { accept, attempt, isConclusive, type Attempt } from '../interpreter/trial.js';
import { FAILED, type Step, type Walk } from '../interpreter/walk.js';
import type { Definition } from '../model/definition.js';
import { limitOf, lossTestOf, type Format } from '../model/format.js';
import { isObject, isPlainObject } from '../values/brands.js';
import { instanceText } from '../values/instances.js';
import { isNumberText } from '../values/number-text.js';

/** One format that a field accepts, and the step that reads it. */
interface Reader {
  readonly name: string;
  readonly step: Step;
  /** It is the kind's own format, which a field has unless `format` replaces it. */
  readonly isDefault?: boolean;
}

/** A kind without its formats, and the field that adds them. */
export interface Formatted {
  readonly kind: Kind;
  readonly definition: Definition;
}

/**
 * Whether output must be read back: another format may parse it differently, or rounding may take
 * it out of bounds.
 */
export function needsReadingBack({ kind, definition: { format, accept } }: Formatted): boolean {
  return !!accept?.length || (!!format && '~rounds' in format && !!kind.scalar?.constraints.length);
}

/** The interpreted step of a kind with formats. */
export function formatStep(node: Formatted, plan: Plan): Step {
  const { format, accept: others = [] } = node.definition;
  const own = node.kind.step(plan);
  if (plan.direction === 'conform') {
    const readerOf = (each: Format): Reader => ({
      name: each.name,
      step: withInstances(reading(each, own, node, plan), own, node),
    });
    const first = format
      ? readerOf(format)
      : { name: node.kind.expected, step: own, isDefault: true };
    return others.length > 0
      ? readingAny([first, ...others.map(readerOf)], node, plan)
      : first.step;
  }
  const write = format ? writing(format, node, plan) : own;
  if (!needsReadingBack(node) || plan.direction === 'copy') return write;
  const readBack = formatStep(node, plan.with({ direction: 'conform' }));
  return (input, walk) => {
    const wire = write(input, walk);
    if (wire === FAILED) return FAILED;
    const outcome = attempt(walk, readBack, wire);
    return outcome.output === FAILED ? accept(walk, outcome) : wire;
  };
}

/** The converter for a format's `read` or `write` function. */
export function converterOf(
  format: Format,
  method: 'read' | 'write',
  { kind }: Definition,
): Converter {
  return resultConverter('the format', wrongFormat(format.name), (value) =>
    format[method](value, kind),
  );
}

/** Whether this is a value that cannot occur in serialised input, such as a `Date`. */
function isOffTheWire(input: unknown): boolean {
  if (!isObject(input)) return input === undefined || typeof input === 'bigint';
  return !Array.isArray(input) && !isPlainObject(input) && !isNumberText(input);
}

function reading(format: Format, own: Step, { kind, definition }: Formatted, plan: Plan): Step {
  const copy = kind.step(plan.with({ direction: 'copy' }));
  const refusal = wrongFormat(format.name);
  const read = converterOf(format, 'read', definition);
  const limit = limitOf(format);
  const lossIn = lossTestOf(format, kind.scalar?.lossIn);
  const passesNumbers = kind.takesNumbers && format.wire === 'string';
  // `asNumber` rejects a double beyond 2^53, which may have been rounded, so it gets the written digits.
  const takesDigits = '~keepsValue' in format;
  return (input, walk) => {
    let wire = input;
    if (
      isOffTheWire(input) ||
      (passesNumbers && (typeof input === 'number' || isNumberText(input)))
    ) {
      wire = own(input, walk);
      // Text that was decoded from bytes must still be checked against the format.
      if (typeof wire !== 'string') {
        const hint = wire === FAILED ? undefined : limit?.(wire as never);
        return hint ? walk.fail(refusal.with({ hint }), input) : wire;
      }
    } else if (typeof input === 'string') {
      if (walk.coerce && !kind.keepsSpaces) wire = input.trim();
      if (format.wire === 'number' && !walk.coerce) return walk.fail(refusal, input);
      walk.coerced ||= wire !== input || format.wire === 'number';
    }
    const given = takesDigits && isNumberText(wire) ? wire.text : forCallback(wire, walk);
    const value = convert(read, given, walk);
    if (value === FAILED) return FAILED;
    const written = typeof wire === 'number' ? String(wire) : wire;
    const loss = walk.settings.lossless && lossOf(lossIn, written, value);
    return loss ? walk.fail(loss, input) : copy(value, walk);
  };
}

/** Passes the text of an instance's `toJSON()` to a format, unless only the kind reads it. */
function withInstances(step: Step, own: Step, { kind }: Formatted): Step {
  if (!kind.isScalar || kind.instanceReader === 'kind') return step;
  return (input, walk) => {
    const text = walk.coerce ? instanceText(input) : undefined;
    if (text === undefined) return step(input, walk);
    walk.unwrapped = true;
    if (!kind.instanceReader) return step(text, walk);
    const outcome = attempt(walk, step, text);
    return isConclusive(outcome) ? accept(walk, outcome) : own(text, walk);
  };
}

function conflict(one: Reader, other: Reader): Problem {
  return wrongFormat(
    `input that has the same value as ${one.name} and as ${other.name}`,
    one.isDefault ? 'replace the first of them with the option format' : 'accept only one of them',
  );
}

function readingAny(readers: readonly Reader[], { kind }: Formatted, plan: Plan): Step {
  const simplify = kind.step(plan.with({ direction: 'simplify' }));
  const print = ({ output }: Attempt, walk: Walk): string => JSON.stringify(simplify(output, walk));
  const refusal = wrongFormat(readers.map(({ name }) => name).join(' or '));
  return (input, walk) => {
    let found: [Attempt, Reader] | undefined;
    for (const reader of readers) {
      const outcome = attempt(walk, reader.step, input);
      if (outcome.output === FAILED) {
        if (isConclusive(outcome)) return accept(walk, outcome);
      } else if (!found) {
        found = [outcome, reader];
      } else if (print(found[0], walk) !== print(outcome, walk)) {
        return walk.fail(conflict(found[1], reader), input);
      }
    }
    return found ? accept(walk, found[0]) : walk.refuse(refusal, input);
  };
}

function writing(format: Format, { kind, definition }: Formatted, plan: Plan): Step {
  const copy = kind.step(plan.with({ direction: 'copy' }));
  const write = converterOf(format, 'write', definition);
  const simplifies = plan.direction === 'simplify';
  return (input, walk) => {
    const value = copy(input, walk);
    // A string is valid only if it matches its format. Other rich values do not depend on the
    // format.
    if (value === FAILED || (!simplifies && typeof value !== 'string')) return value;
    const wire = convert(write, value, walk);
    if (wire === FAILED) return FAILED;
    if (walk.scope) walk.scope.rich = value;
    return simplifies ? copyJson(wire, walk) : value;
  };
}
