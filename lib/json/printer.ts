// Generated code that goes from a rich value to JSON text, with no simple value in between. It is
// the compiler's own code with another target: a scalar gives its simple value, and all else text.
import { code, type Code } from '../compiler/code.js';
import { compileCall, compileStep, VALUES, type CompiledCall } from '../compiler/compile.js';
import { emitField } from '../compiler/field.js';
import type { Kind } from '../compiler/kind.js';
import {
  emitStep,
  hasFailed,
  type ListBuilder,
  type CodeTarget,
  type GeneratedFunction,
} from '../compiler/site.js';
import { wrapperChain } from '../fields/parts.js';
import type { Node, Plan } from '../interpreter/node.js';
import type { Step } from '../interpreter/walk.js';
import { hasHooks, hasPresenceOptions } from '../model/definition.js';
import { pieceOf, recordText, wireOf } from './pieces.js';
import { writingStep } from './write.js';

/**
 * A concatenated string takes many times its size until something such as `trim` flattens it. So a
 * longer list is left to `JSON.stringify`, and longer text is flattened.
 */
const MOST_PIECES = 4096;

const steps = new WeakMap<Node, Step>();
const entries = new WeakMap<Node, CompiledCall | undefined>();

/** Does its kind's code give text under this target? */
function isPrintable({ definition, kind }: Node): boolean {
  const { isTransparent, hasRule }: Kind = kind;
  if (hasRule || hasHooks(definition) || definition.unknownKeys === 'keep') return false;
  // A transform hands its converted value to its shape, and gives that shape's output.
  if (!isTransparent && !definition.conversion) return false;
  const inner = kind.inner?.();
  return !inner || !wireOf(inner);
}

function listText(item: Node, size: Code, unit: GeneratedFunction): ListBuilder {
  const text = unit.name(code`text`);
  const quote = pieceOf(item, text).quote;
  return {
    takes: code`${size} <= ${MOST_PIECES}`,
    start: code`let ${text} = ${`[${quote}`};`,
    add: (index, value) => code`
      if (!${hasFailed(value)}) ${text} = (${index} === 0 ? ${text} : ${text} + ${`${quote},${quote}`}) + ${pieceOf(item, value).text};`,
    build: code`(${size} === 0 ? "[]" : (${text} += ${`${quote}]`}).length > ${MOST_PIECES} ? ${text}.trim() : ${text})`,
  };
}

const TEXT_TARGET: CodeTarget = {
  emit(node, site) {
    if (wireOf(node)) return emitField(node, { ...site, target: VALUES });
    return isPrintable(node) ? emitField(node, site) : emitStep(writingStep(node, site.plan), site);
  },
  step(node, plan) {
    if (!plan.generated) return writingStep(node, plan);
    if (!steps.has(node)) {
      steps.set(node, compileStep(node, plan, TEXT_TARGET) ?? writingStep(node, plan));
    }
    return steps.get(node) as Step;
  },
  record: recordText,
  list: listText,
};

/** The generated function that returns a value's JSON text, if there can be one. */
export function printerOf(node: Node, plan: Plan): CompiledCall | undefined {
  if (!entries.has(node)) {
    const isAlwaysText =
      isPrintable(node) &&
      !wrapperChain(node).some(({ definition }) => hasPresenceOptions(definition));
    entries.set(node, isAlwaysText ? compileCall(node, plan, undefined, TEXT_TARGET) : undefined);
  }
  return entries.get(node);
}
