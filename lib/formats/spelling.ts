import { convert, forCallback } from '../core/callback.js';
import type { Format, Respell } from '../core/format.js';
import type { Declaration, Kind, Test } from '../core/node.js';
import { misuse } from '../core/options.js';
import type { Plan } from '../core/plan.js';
import { copyJson } from '../core/tree.js';
import { accept, attempt, type Attempt } from '../core/trial.js';
import { FAILED, type Step, type Walk } from '../core/walk.js';
import { Problem, wrongFormat } from '../errors/problem.js';
import { isObject, isPlainObject } from '../values/brands.js';
import { isNumberText } from '../values/number-text.js';

/** One way in which a field may be written, and the step that reads it. */
interface Spelling {
  readonly name: string;
  readonly step: Step;
}

/** A kind as it is without formats, and the field that gives it some. */
interface Spelt {
  readonly kind: Kind;
  readonly declared: Declaration;
}

/** Applies a field's `format` and `accept` to its kind. */
export const respell: Respell = (kind, declared, where) => {
  for (const format of [declared.format, ...(declared.accept ?? [])]) {
    if (format?.kinds?.includes(declared.kind) === false) {
      misuse(where, `${format.name} is a format for ${format.kinds.join(' or ')}`);
    }
  }
  if (declared.format && declared.accept?.some((format) => 'test' in format)) {
    misuse(where, 'text that only accept takes could never be written; use a union of str fields');
  }
  // Text that passes a format's test is its own output, unless another spelling may read it too.
  const test = !declared.accept && (declared.format as { test?: Test } | undefined)?.test;
  return {
    ...kind,
    expected: declared.format?.name ?? kind.expected,
    passes: test && kind.passes ? [...kind.passes, test] : undefined,
    step: (plan) => spelledStep({ kind, declared }, plan),
  };
};

function spelledStep(node: Spelt, plan: Plan): Step {
  const { format, accept: others = [] } = node.declared;
  const own = node.kind.step(plan);
  if (plan.direction === 'conform') {
    const spell = (each: Format): Spelling => ({
      name: each.name,
      step: reading(each, own, node, plan),
    });
    const first = format ? spell(format) : { name: node.kind.expected, step: own };
    return others.length > 0 ? readingAny([first, ...others.map(spell)], node, plan) : first.step;
  }
  const write = format ? writing(format, node, plan) : own;
  if (others.length === 0 || plan.direction === 'copy') return write;
  // What another spelling reads differently could not be read back.
  const readBack = spelledStep(node, plan.turned('conform'));
  return (input, walk) => {
    const wire = write(input, walk);
    if (wire === FAILED) return FAILED;
    const outcome = attempt(walk, () => readBack(wire, walk));
    return outcome.output === FAILED ? accept(walk, outcome) : wire;
  };
}

/** Is this a value that no wire can carry, such as a `Date`? */
function isOffTheWire(input: unknown): boolean {
  if (!isObject(input)) return input === undefined || typeof input === 'bigint';
  return !Array.isArray(input) && !isPlainObject(input) && !isNumberText(input);
}

function reading(format: Format, own: Step, { kind, declared }: Spelt, plan: Plan): Step {
  const copy = kind.step(plan.turned('copy'));
  const refusal = wrongFormat(format.name);
  const read = (wire: unknown): unknown => format.read(wire, declared.kind);
  const passesNumbers = kind.takesNumbers && format.wire === 'string';
  return (input, walk) => {
    let wire = input;
    if (
      isOffTheWire(input) ||
      (passesNumbers && (typeof input === 'number' || isNumberText(input)))
    ) {
      wire = own(input, walk);
      // Text that was made of bytes has yet to be held against the format.
      if (typeof wire !== 'string') return wire;
    } else if (typeof input === 'string') {
      if (walk.coerce && !kind.keepsSpaces) wire = input.trim();
      if (format.wire === 'number' && !walk.coerce) return walk.fail(refusal, input);
      walk.adjusted ||= wire !== input || format.wire === 'number';
    }
    const value = convert(walk, 'the format', refusal, forCallback(wire, walk), read);
    return value === FAILED ? FAILED : copy(value, walk);
  };
}

function readingAny(spellings: readonly Spelling[], { kind }: Spelt, plan: Plan): Step {
  const simplify = kind.step(plan.turned('simplify'));
  const print = ({ output }: Attempt, walk: Walk): string => JSON.stringify(simplify(output, walk));
  const refusal = wrongFormat(spellings.map(({ name }) => name).join(' or '));
  return (input, walk) => {
    let found: [Attempt, Spelling] | undefined;
    for (const spelling of spellings) {
      const outcome = attempt(walk, () => spelling.step(input, walk));
      if (outcome.output === FAILED) {
        // A reading that breaks a constraint is still a reading: another must not stand in for it.
        if (
          outcome.isFatal ||
          outcome.faults.some(({ problem }) => ['constraint', 'check'].includes(problem.code))
        ) {
          return accept(walk, outcome);
        }
      } else if (!found) {
        found = [outcome, spelling];
      } else if (print(found[0], walk) !== print(outcome, walk)) {
        const text = `reads differently as ${found[1].name} and as ${spelling.name}`;
        return walk.fail(new Problem('format', { text, hint: 'accept only one of them' }), input);
      }
    }
    return found ? accept(walk, found[0]) : walk.refuse(refusal, input);
  };
}

function writing(format: Format, { kind, declared }: Spelt, plan: Plan): Step {
  const copy = kind.step(plan.turned('copy'));
  const refusal = wrongFormat(format.name);
  const write = (value: unknown): unknown => format.write(value, declared.kind);
  const simplifies = plan.direction === 'simplify';
  return (input, walk) => {
    const value = copy(input, walk);
    // Text is rich only if it is in its format; other values are rich however they are spelt.
    if (value === FAILED || (!simplifies && typeof value !== 'string')) return value;
    const wire = convert(walk, 'the format', refusal, value, write);
    if (wire === FAILED) return FAILED;
    if (walk.scope) walk.scope.rich = value;
    return simplifies ? copyJson(wire, walk) : value;
  };
}
