// The step of a field whose input is text, or keys that lead to text.
import { Problem } from '../errors/problem.js';
import { unwrapped, wrapperChain } from '../fields/parts.js';
import { claimFaults, fieldStep } from '../interpreter/field-step.js';
import { nodeOf, type Node, type Plan } from '../interpreter/node.js';
import { FAILED, type Step, type Walk } from '../interpreter/walk.js';
import { readJson, withoutNumberText } from '../json/read.js';
import { wireKeysOf } from '../model/shape.js';
import {
  alternativesOf,
  hasEmptyValue,
  inputStyleOf,
  isCheckbox,
  isNullable,
  kindInputStyleOf,
  needsJson,
  isRequiredScalar,
  readsByItself,
} from './field-traits.js';
import { FormEntry } from './form-entry.js';
import { itemsIn } from './items.js';
import {
  ESCAPE_PLUS,
  isBase64WithoutPlus,
  isOffsetWithoutPlus,
  readsBase64,
  SPACE_IN_BASE64,
} from './lost-plus.js';
import type { Medium } from './medium.js';
import { explainNewlines } from './newlines.js';
import { quoteProblemOf } from './env/quoted-variable.js';
import { dictAdapter, discriminatorAdapter, structAdapter, type Adapter } from './records.js';

/** The plans that a text step chooses between. */
export interface Plans {
  /** For parts that also read text. */
  readonly text: Plan;
  /** For a field that reads its input unchanged. */
  readonly plain: Plan;
  readonly medium: Medium;
}

/** Runs a field on an entry. `input` is the entry as plain data. */
type EntryStep = (entry: FormEntry, walk: Walk, input: unknown) => unknown;

const HAS_KEYS = /* @__PURE__ */ new Problem('type', {
  text: 'expected one value, got nested keys',
  hint: 'remove the dot or the brackets after its key',
});

/** Both the placeholder and the problem for an item whose index was skipped. */
const SKIPPED = /* @__PURE__ */ new Problem('missing', {
  text: 'missing',
  hint: 'its index was skipped, so number the items without gaps',
});

function repeatedKey(count: number): Problem {
  return new Problem('type', {
    text: `expected one value, got ${count}`,
    hint: 'send the key once, or make its field a list',
    params: { count },
  });
}

/** Fails as the field's own step would: with its custom message, and with secrets hidden. */
function refuse(node: Node, problem: Problem, input: unknown, walk: Walk): unknown {
  const mark = walk.faults.length;
  walk.fail(problem, input);
  claimFaults(node, mark, walk);
  return FAILED;
}

/**
 * Without coercion, a number or a boolean still arrives as text, but only its canonical text is
 * accepted.
 */
function exactValue(text: unknown, { definition, kind }: Node): unknown {
  const number = Number(text);
  const value = text === 'true' || text === 'false' ? text === 'true' : number;
  const wire = definition.format?.wire ?? kind.wire;
  const takesValue = kind.literals ? !kind.literals.includes(text) : wire === typeof value;
  return takesValue && String(value) === text ? value : text;
}

function scalarStep(node: Node, { plain, medium }: Plans): EntryStep {
  const step = plain.step(node);
  const isBase64 = medium.mayBeFromBrowser && readsBase64(node);
  return (entry, walk, input) => {
    const values = entry.filledValues;
    if (entry.filledChildren.length > 0) {
      return node.kind.richType === 'file'
        ? step(input, walk)
        : refuse(node, HAS_KEYS, undefined, walk);
    }
    if (values.length > 1) return refuse(node, repeatedKey(values.length), input, walk);
    walk.unwrapped ||= entry.isList;
    const [value] = values;
    if (value === SPACE_IN_BASE64) return refuse(node, SPACE_IN_BASE64, undefined, walk);
    if (typeof value !== 'string') return step(value, walk);
    if (isBase64 && isBase64WithoutPlus(value)) return refuse(node, SPACE_IN_BASE64, value, walk);
    const mark = walk.faults.length;
    const output = step(
      !walk.coerce || node.definition.exact ? exactValue(value, node) : value,
      walk,
    );
    const fault = walk.faults[mark];
    if (fault && isOffsetWithoutPlus(value)) {
      fault.problem = fault.problem.with({ hint: ESCAPE_PLUS });
    }
    if (fault && medium.mayBeFromBrowser) explainNewlines(fault, value, node);
    return output;
  };
}

/**
 * Makes a test of whether an entry has a value for a field. A form library holds `false` for an
 * unchecked checkbox, which does not fill a struct whose required text was left blank, unless a
 * default would then replace it.
 */
function filledTest(node: Node): (entry: FormEntry) => boolean {
  if (wrapperChain(node).some(({ definition }) => definition.default !== undefined)) {
    return (entry) => entry.isFilled;
  }
  const keys = (unwrapped(node).definition.fields ?? [])
    .filter((field) => isRequiredScalar(nodeOf(field)))
    .flatMap(wireKeysOf);
  return (entry) =>
    entry.isFilled &&
    !(keys.some((key) => entry.children.get(key)?.isFilled === false) && entry.isBlankOrFalse);
}

function listStep(node: Node, step: Step, { medium }: Plans): EntryStep {
  const item = node.kind.parts?.()[0] as Node;
  const keepsBlanks = isNullable(item) || isCheckbox(unwrapped(item));
  const mayBeSkipped = keepsBlanks || hasEmptyValue(item) || item.definition.default !== undefined;
  const isFilled = filledTest(item);
  const isKept = (input: unknown): boolean => {
    const entry = FormEntry.behind(input);
    return keepsBlanks || input === undefined || isFilled(entry) || entry.isList;
  };
  return (entry, walk, input) => {
    const items = itemsIn(entry, medium);
    if (items instanceof Problem) return refuse(node, items, undefined, walk);
    // In a union, a single value matches a scalar before a list.
    walk.unwrapped ||= typeof input === 'string' && items.length === 1;
    entry.positions = [...items.keys()].filter((index) => isKept(items[index]));
    const kept = entry.positions.map((index) => items[index]);
    return step(mayBeSkipped ? kept : kept.map((each) => each ?? SKIPPED), walk);
  };
}

/** A form sends nothing for a trailing item that is `false` or empty. */
function tupleAdapter({ kind }: Node, medium: Medium): Adapter {
  const { length, minLength = length } = kind.params as { length?: number; minLength?: number };
  return (entry) => {
    const items = itemsIn(entry, medium);
    if (items instanceof Problem) return items;
    if (!medium.omitsEmpty) return entry.isFilled ? items : undefined;
    return Array.from(
      { length: Math.max(items.length, minLength ?? 0) },
      (_, index) => items[index],
    );
  };
}

function filledStep(node: Node, step: Step, plans: Plans): EntryStep {
  const adapting =
    (adapt: Adapter): EntryStep =>
    (entry, walk, input) => {
      const adapted = adapt(entry);
      return adapted instanceof Problem ? refuse(node, adapted, input, walk) : step(adapted, walk);
    };
  switch (inputStyleOf(node)) {
    case 'scalar':
      return scalarStep(node, plans);
    case 'list':
      return listStep(node, step, plans);
    case 'tuple':
      return adapting(tupleAdapter(node, plans.medium));
    case 'struct':
      return adapting(structAdapter(node, plans.medium));
    case 'dict':
      return adapting(dictAdapter(node));
    case 'discriminator':
      return adapting(discriminatorAdapter(node, plans.medium));
    case 'opaque':
      // A hook or a format expects the same data from flat keys and from nested ones.
      if (readsByItself(node)) return (entry, walk) => step(entry.plain, walk);
      return (entry, walk) => step(entry.original ?? entry.plain, walk);
    default:
      return (_, walk, input) => step(input, walk);
  }
}

function refusingQuotes(node: Node, step: EntryStep): EntryStep {
  return (entry, walk, input) => {
    const output = step(entry, walk, input);
    const problem = output !== FAILED && quoteProblemOf(node, input);
    return problem ? refuse(node, problem, input, walk) : output;
  };
}

/** The step for an entry that is blank or absent, where the field must have a value. */
function requiredStep(node: Node, filled: EntryStep, { plain, medium }: Plans): EntryStep {
  const sort = inputStyleOf(node);
  const isEmpty = medium.omitsEmpty && hasEmptyValue(node);
  if (isNullable(node) && !isEmpty) return (_, walk) => plain.step(node)(null, walk);
  if (
    isEmpty &&
    kindInputStyleOf(node) !== 'wrapper' &&
    (isCheckbox(node) || readsByItself(node))
  ) {
    // A hook or a format reads text, but none was sent.
    const step = (readsByItself(node) ? plain.with({ direction: 'copy' }) : plain).step(node);
    return (_, walk) => {
      walk.defaulted = true;
      return step(emptyValueOf(node), walk);
    };
  }
  // A struct is entered, so that each of its missing fields has an issue.
  const isEntered = isEmpty || ['wrapper', 'struct', 'discriminator', 'tuple'].includes(sort);
  return isEntered && sort !== 'opaque' ? filled : (_, walk) => plain.step(node)(undefined, walk);
}

function emptyValueOf(node: Node): unknown {
  const empties = { bool: false, set: new Set(), map: new Map(), dict: {}, list: [] };
  return empties[node.definition.kind as keyof typeof empties];
}

/** As in `['a']` or `[a,b]`, but not in `[::1],[::2]`, whose brackets belong to the items. */
const MEANT_AS_ARRAY = /^\s*\[(?:\s*["']|[^\],]*,)/;

/** A list of scalars has commas, but people also write it as a JSON array. */
function isJsonFor(node: Node, input: unknown): boolean {
  if (typeof input !== 'string') return false;
  if (needsJson(node)) return true;
  if (!['list', 'tuple'].includes(inputStyleOf(node)) || !/^\s*\[/.test(input)) return false;
  return MEANT_AS_ARRAY.test(input) || !(readJson(input) instanceof Problem);
}

function jsonStep(node: Node, { plain }: Plans): Step {
  return (text, walk) => {
    const parsed = readJson(text as string);
    if (parsed instanceof Problem) {
      const hint = needsJson(node)
        ? 'the value must be JSON'
        : 'write a JSON array, or the items with commas and no brackets';
      return refuse(node, parsed.with({ hint }), undefined, walk);
    }
    if (parsed.hasNumberText) walk.forCallback = withoutNumberText;
    return plain.step(node)(parsed.value, walk);
  };
}

/** The step of a field for text input. It takes `undefined`, or the `plain` data of an entry. */
export function textStep(node: Node, plans: Plans): Step {
  const { optional, default: fallback } = node.definition;
  const isLeaf = ['scalar', 'opaque'].includes(inputStyleOf(node));
  const step = isLeaf ? plans.plain.step(node) : fieldStep(node, plans.text);
  const read = filledStep(node, step, plans);
  const filled = plans.medium.mayKeepQuotes ? refusingQuotes(node, read) : read;
  const required = requiredStep(node, filled, plans);
  const json = jsonStep(node, plans);
  const isFilled = filledTest(node);
  const takesNull = isNullable(node);
  const mayBeEmpty = alternativesOf(node).some((each) =>
    ['list', 'dict', 'struct'].includes(inputStyleOf(each)),
  );
  return (input, walk) => {
    if (input === SKIPPED || input === SPACE_IN_BASE64) {
      return refuse(node, input as Problem, undefined, walk);
    }
    if (plans.medium.holdsJson && isJsonFor(node, input)) return json(input, walk);
    const entry = FormEntry.behind(input);
    if (isFilled(entry) || (entry.isList && mayBeEmpty)) return filled(entry, walk, input);
    if (takesNull && input !== undefined) return plans.plain.step(node)(null, walk);
    return optional || fallback !== undefined
      ? step(undefined, walk)
      : required(entry, walk, input);
  };
}
