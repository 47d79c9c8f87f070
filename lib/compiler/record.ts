// The fastest way to create an object is a single literal, which requires known keys.
import type { UnknownRecord } from '../values/brands.js';
import { isArrayIndex } from '../values/own-keys.js';
import { code, constant, evaluate, joined, type Code } from './code.js';
import type { Property, RecordBuilder } from './site.js';

type RecordProperty = Omit<Property, 'node'>;
type Maker = (...values: unknown[]) => UnknownRecord;

/** With up to this many optional keys, every possible literal is written out. */
const FEW_OPTIONAL_KEYS = 2;

/** A set of keys is a bit mask, which V8 keeps as a small integer up to this many bits. */
export const MOST_MASKED_KEYS = 30;

const MOST_LEARNT_LITERALS = 64;

/** V8 reads a property quickly from objects with up to this many hidden classes. */
const FEW_LAYOUTS = 4;

const COMMA = /* @__PURE__ */ code`, `;

/** The literal with all of these keys. */
export function literal(entries: readonly RecordProperty[]): Code {
  return code`{ ${joined(
    entries.map(({ key, value }) => code`${key}: ${value}`),
    COMMA,
  )} }`;
}

/** Writes the expression for an object with just these keys. */
type Construction = (entries: readonly RecordProperty[]) => Code;

/**
 * For records that are held in a batch. If a garbage collection finds a literal's first objects all
 * alive, V8 allocates every later one in the old generation, which halves the speed. It does not
 * track constructors in this way.
 */
export const byConstructor: Construction = (entries) => {
  // Assigning to a key such as "404" would allocate an array that long.
  if (entries.some(({ key }) => isArrayIndex(key))) return literal(entries);
  const parameters = asParameters(entries);
  const stores = parameters.map(({ key, value }) => code`this[${key}] = ${value};`);
  const made = evaluate(code`function (${valuesOf(parameters)}) {${stores}}`) as object | undefined;
  if (!made) return literal(entries);
  const Plain = Object.assign(made, { prototype: Object.prototype });
  return code`new ${constant(code`Plain`, Plain)}(${valuesOf(entries)})`;
};

function asParameters(entries: readonly RecordProperty[]): RecordProperty[] {
  return entries.map((entry, index) => ({ ...entry, value: code`value${index}` }));
}

function everyLayout(entries: readonly RecordProperty[], construct: Construction): Code {
  const optional = entries.find(({ mayBeAbsent }) => mayBeAbsent);
  if (!optional) return construct(entries);
  const withIt = entries.map((each) =>
    each === optional ? { ...each, mayBeAbsent: false } : each,
  );
  const withoutIt = entries.filter((each) => each !== optional);
  return code`(${optional.value} === undefined ? ${everyLayout(withoutIt, construct)} : ${everyLayout(withIt, construct)})`;
}

/**
 * Creates a record with any keys. Named stores would make V8 search thousands of hidden classes.
 */
function generalMaker(entries: readonly RecordProperty[]): Maker {
  const keys = entries.map(({ key }) => key);
  return (...values) => {
    const record: UnknownRecord = {};
    for (let index = 0; index < keys.length; index++) {
      if (values[index] !== undefined) record[keys[index] as string] = values[index];
    }
    return record;
  };
}

/** Generates a literal for each set of keys when that set first occurs. */
class LearntLiterals {
  isVaried = false;
  isScattered = false;
  readonly #makers = new Map<number, Maker>();
  readonly #entries: readonly RecordProperty[];
  readonly #general: Maker;

  constructor(
    entries: readonly RecordProperty[],
    readonly construct: Construction,
  ) {
    this.#entries = asParameters(entries);
    this.#general = generalMaker(entries);
  }

  /**
   * The function that creates a record. Bit `n` of the mask is set if optional key `n` is present.
   */
  makerFor(mask: number): Maker {
    return this.#makers.get(mask) ?? this.#learn(mask);
  }

  #learn(mask: number): Maker {
    this.isScattered = this.#makers.size >= MOST_LEARNT_LITERALS;
    if (this.isScattered) return this.#general;
    let bit = 0;
    const present = this.#entries.filter(({ mayBeAbsent }) => !mayBeAbsent || mask & (1 << bit++));
    const made = evaluate(code`(${valuesOf(this.#entries)}) => (${this.construct(present)})`);
    const maker = (made as Maker | undefined) ?? this.#general;
    this.#makers.set(mask, maker);
    this.isVaried = this.#makers.size > FEW_LAYOUTS;
    return maker;
  }
}

function valuesOf(entries: readonly RecordProperty[]): Code {
  return joined(
    entries.map(({ value }) => value),
    COMMA,
  );
}

/** Builds an object of the properties that are not `undefined`, in their order. */
export function recordBuilder(
  entries: readonly RecordProperty[],
  construct: Construction = literal,
): RecordBuilder {
  const optional = entries.filter(({ mayBeAbsent }) => mayBeAbsent);
  if (optional.length <= FEW_OPTIONAL_KEYS) return { build: everyLayout(entries, construct) };
  if (optional.length > MOST_MASKED_KEYS) {
    const make = constant(code`make`, generalMaker(entries));
    const variety = { isVaried: code`true`, isScattered: code`true` };
    return { build: code`${make}(${valuesOf(entries)})`, variety };
  }
  const literals = constant(code`literals`, new LearntLiterals(entries, construct));
  const bits = optional.map(({ value }, bit) => code`(${value} === undefined ? 0 : ${1 << bit})`);
  return {
    build: code`${literals}.makerFor(${joined(bits, code` | `)})(${valuesOf(entries)})`,
    variety: { isVaried: code`${literals}.isVaried`, isScattered: code`${literals}.isScattered` },
  };
}
