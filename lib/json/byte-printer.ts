// Generated code that goes from a rich value to JSON bytes. It is the compiler's own code with another
// target. A shape's code either writes its value into `activeWriter.output` and gives `WRITTEN`, or gives
// a simple value, which its container then writes.
import { allOf, code, constant, type Code } from '../compiler/code.js';
import { compileCall, compileStep, VALUES, type CompiledCall } from '../compiler/compile.js';
import { emitField } from '../compiler/field.js';
import type { Kind } from '../compiler/kind.js';
import { passesAll } from '../compiler/scalar.js';
import {
  emitStep,
  hasFailed,
  type CodeTarget,
  type GeneratedFunction,
  type ListBuilder,
  type Property,
  type RecordBuilder,
  type Site,
} from '../compiler/site.js';
import { bareNode, type Node, type Plan } from '../interpreter/node.js';
import { refuseAbsent } from '../interpreter/visit.js';
import type { Step } from '../interpreter/walk.js';
import { delegating } from '../kinds/wrappers/nested.js';
import { hasHooks } from '../model/definition.js';
import type { UnknownRecord } from '../values/brands.js';
import { isArrayIndex } from '../values/own-keys.js';
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT } from './bytes.js';
import type { JsonBuffer } from './json-buffer.js';
import { wireOf } from './pieces.js';
import { writeJson, writingStep, type Write } from './write.js';

/** Holds the buffer of the writer that is running. V8 reads a constant object faster than the settings. */
export const activeWriter = {} as { output: JsonBuffer };

const OUTPUT: Code = /* @__PURE__ */ code`${/* @__PURE__ */ constant(/* @__PURE__ */ code`activeWriter`, activeWriter)}.output`;

/** The output of a shape whose JSON is in the buffer. */
const WRITTEN = /* @__PURE__ */ Symbol('written');

/** The output of a loose struct whose declared keys are in the buffer. Its kept keys are put on it. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- its properties are data
class KeptKeys {}

/** Writes a simple value by way of its text, which can have any order of keys. */
export const appendJson: Write = (simple, keyOrder) => {
  activeWriter.output.append(writeJson(simple, keyOrder));
  return WRITTEN;
};

/** Writes what is left of the value that starts here, given its shape's output. */
function finishValue(output: JsonBuffer, start: number, value: unknown): number {
  // A union may have written some of a member that then failed.
  if (!(value instanceof KeptKeys)) return output.value(start, value);
  const isEmpty = output.length === start + 2;
  const end = output.entries(isEmpty ? start : output.length - 1, value as UnknownRecord);
  return output.close(start, end, OPEN_OBJECT, CLOSE_OBJECT);
}

/** An object lists a key such as `2019` first, whatever the order of a struct or a map. */
function mayReorderKeys({ definition, kind }: Node): boolean {
  const { fields, unknownKeys, otherShapes, choose } = definition;
  return (
    !!(otherShapes ?? choose) ||
    unknownKeys === 'keep' ||
    kind.richType === 'map' ||
    !!fields?.some(({ key }) => isArrayIndex(key))
  );
}

/** Do the objects of a shape's simple values list their keys in the order to write? */
function hasStableKeyOrder(node: Node): boolean {
  return node.reaches(mayReorderKeys) === false;
}

/** Does its kind's code leave the outputs of its parts alone, so that they can write themselves? */
function writesInPlace(node: Node): boolean {
  const { definition } = node;
  const { isTransparent, hasRule }: Kind = node.kind;
  if (hasRule || hasHooks(definition)) return false;
  // A union gives the simple value of a member that needed a trial.
  return definition.members ? hasStableKeyOrder(node) : !!(isTransparent ?? definition.conversion);
}

/** The step that gives a simple value if that has its keys in order, and otherwise writes it. */
function plainStep(node: Node, plan: Plan): Step {
  return hasStableKeyOrder(node) ? plan.step(node) : writingStep(node, plan, appendJson);
}

/**
 * Statements that write constant text four bytes at a time. They declare `output`, and `at` as the
 * index after the text, where there is room for a short value.
 */
export function emitLabel(label: string, buffer = OUTPUT): Code {
  const padded = new TextEncoder().encode(`${label}   `);
  const length = padded.length - 3;
  const words = new DataView(padded.buffer);
  const stores = Array.from(
    { length: Math.ceil(length / 4) },
    (_, word) =>
      code`words.setInt32(at - ${length - 4 * word}, ${words.getInt32(4 * word, true)}, true);`,
  );
  return code`
      const output = ${buffer}, at = output.length + ${length};
      if (at > output.limit) output.reserve(output.length, ${length});
      const { words } = output;
      ${stores}`;
}

/** The `JsonBuffer` method for a shape's simple values. */
export function methodFor(node: Node): Code {
  const wire = node.definition.maybe ? undefined : wireOf(node);
  if (wire === 'text' || wire === 'plain text') return code`string`;
  return wire === 'number' ? code`number` : wire === 'boolean' ? code`literal` : code`value`;
}

/** Statements that simplify and write a scalar. A valid date is written from its time. */
function emitScalarPart(node: Node, label: string, site: Site): Code {
  const { value } = site;
  const writing = (call: Code): Code => code`${emitLabel(label)} output.length = ${call};`;
  const general = code`${emitField(node, { ...site, target: VALUES })}
    if (!${hasFailed(value)} && ${value} !== undefined) {${writing(code`output.${methodFor(node)}(at, ${value})`)}}`;

  const { scalar, richType, isWhole }: Kind = node.kind;
  const isRich = scalar?.fast?.isRich;
  if (richType !== 'date' || !isRich || hasHooks(node.definition)) return general;
  const isValid = passesAll([isRich, ...scalar.constraints.map(({ holds }) => holds)], value);
  const time = code`Date.prototype.getTime.call(${value})`;
  return code`
    if (${isValid}) {${writing(code`output.${isWhole ? code`day` : code`timestamp`}(at, ${time})`)}
    } else {${general}}`;
}

/** Statements that write a label and then the site's value, unless that is absent. */
function emitPart(node: Node, label: string, site: Site): Code {
  if (node.kind.isScalar) return emitScalarPart(node, label, site);
  const { value, unit } = site;
  const before = unit.name(code`before`);
  const start = unit.name(code`start`);
  const rest = code`${constant(code`finishValue`, finishValue)}(${OUTPUT}, ${start}, ${value})`;
  return code`
    const ${before} = ${OUTPUT}.length;
    {${emitLabel(label)} output.length = at;}
    const ${start} = ${OUTPUT}.length;${emitWrite(node, site)}
    if (${allOf(code`${value} !== ${constant(code`WRITTEN`, WRITTEN)}`, code`!${hasFailed(value)}`)}) {
      ${OUTPUT}.length = ${value} === undefined ? ${before} : ${rest};
    }`;
}

function emitWrite(node: Node, site: Site): Code {
  if (writesInPlace(node)) {
    return emitField(node, { ...site, target: new ByteTarget(node, site.depth) });
  }
  return hasStableKeyOrder(node)
    ? emitField(node, { ...site, target: VALUES })
    : emitStep(plainStep(node, site.plan), site);
}

const steps = new WeakMap<Node, Step>();

/** The target for the code of one shape, which is `depth` containers into its function. */
class ByteTarget implements CodeTarget {
  /** The text before each member, by its variable. */
  readonly #labels = new Map<Code, string>();

  constructor(
    readonly owner: Node,
    readonly depth: number,
  ) {}

  emit(node: Node, site: Site): Code {
    // A wrapper or a union hands its own value to another shape.
    if (site.depth === this.depth) return emitWrite(node, site);
    return emitPart(node, this.#labels.get(site.value) ?? ',', site);
  }

  step(node: Node, plan: Plan): Step {
    if (!plan.generated) return plainStep(node, plan);
    if (!steps.has(node)) {
      steps.set(node, compileStep(node, plan, new ByteTarget(node, 0)) ?? plainStep(node, plan));
    }
    return steps.get(node) as Step;
  }

  record(properties: readonly Property[], unit: GeneratedFunction): RecordBuilder {
    for (const { key, value } of properties) this.#labels.set(value, `,${JSON.stringify(key)}:`);
    const isLoose = this.owner.definition.unknownKeys === 'keep';
    const result = isLoose ? code`new ${constant(code`KeptKeys`, KeptKeys)}()` : undefined;
    return enclosing(OPEN_OBJECT, CLOSE_OBJECT, unit, result);
  }

  list(_item: Node, _size: Code, unit: GeneratedFunction): ListBuilder {
    return { ...enclosing(OPEN_ARRAY, CLOSE_ARRAY, unit), add: () => code`` };
  }
}

/** The code around the parts of a container, which have written themselves. */
function enclosing(
  opener: number,
  closer: number,
  unit: GeneratedFunction,
  result = constant(code`WRITTEN`, WRITTEN),
): { start: Code; build: Code } {
  const first = unit.name(code`first`);
  return {
    start: code`const ${first} = ${OUTPUT}.length;`,
    build: code`(${OUTPUT}.length = ${OUTPUT}.close(${first}, ${OUTPUT}.length, ${opener}, ${closer}), ${result})`,
  };
}

const entries = new WeakMap<Node, CompiledCall | undefined>();

/** The generated function that adds a value's JSON to `activeWriter.output`, if the host allows one. */
export function bytePrinterOf(node: Node, plan: Plan): CompiledCall | undefined {
  const root: Kind = {
    ...delegating(node),
    emit: (site) => ({
      run: code`${emitPart(node, '', site)}
        if (${site.value} === undefined) {${emitStep((_, walk) => refuseAbsent(node, walk), site)}}`,
    }),
  };
  if (!entries.has(node)) entries.set(node, compileCall(bareNode(root), plan, undefined));
  return entries.get(node);
}
