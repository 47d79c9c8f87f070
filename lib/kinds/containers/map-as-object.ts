// The option `as: 'object'` of `mapOf`.
import { deriveKind, type Kind } from '../../compiler/kind.js';
import { Problem, wrongType } from '../../errors/problem.js';
import { unwrapped } from '../../fields/parts.js';
import { nodeOf, type Node, type Plan } from '../../interpreter/node.js';
import { attempt } from '../../interpreter/trial.js';
import { failAt, relocating } from '../../interpreter/visit.js';
import { FAILED, type Step, type Walk } from '../../interpreter/walk.js';
import type { LengthOptions } from '../../model/kind-options.js';
import { misuse } from '../../model/options.js';
import { isPlainObject, tagOf, type UnknownRecord } from '../../values/brands.js';
import { put } from '../../values/own-keys.js';
import { str } from '../scalars/str.js';
import { collectionKind, type CollectionType } from './collection.js';
import { dictKind, parsingKeys } from './dict-kind.js';
import { listKind } from './list.js';

/** A map's parts, and its kind with the usual simple form. */
interface MapParts {
  readonly key: Node;
  readonly value: Node;
  readonly collection: CollectionType;
  readonly asPairs: Kind;
}

const USE_PAIRS = "remove as: 'object'";
const NOT_A_KEY = /* @__PURE__ */ wrongType('a key that is written as text or a number', USE_PAIRS);
const READS_DIFFERENTLY = /* @__PURE__ */ new Problem('type', {
  text: "would be read back as another key from an object's text",
  hint: USE_PAIRS,
});

/** The step that conforms an object to a list of pairs. */
function readingStep(valuesKind: Kind, keysKind: Kind, key: Node, plan: Plan): Step {
  const readValues = valuesKind.step(plan);
  const readKeys = parsingKeys(keysKind.step(plan));
  return (input, walk) => {
    const record = readValues(input, walk);
    if (record === FAILED && (walk.halted || !isPlainObject(input))) return FAILED;
    const texts = Object.keys((record === FAILED ? input : record) as object);
    const shown = (index: unknown): string =>
      walk.secret || key.holdsSecret ? '*' : (texts[index as number] as string);
    const keys = relocating(
      walk,
      (path) => path.slice(0, 1).map(shown),
      () => readKeys(texts, walk),
    );
    if (record === FAILED || keys === FAILED) return FAILED;
    return Object.values(record as object).map((value, index) => [
      (keys as unknown[])[index],
      value as unknown,
    ]);
  };
}

/** Makes the test that a number still means the same key as text. In a union, it may not. */
function roundTripTester(key: Node, plan: Plan): (simple: number, walk: Walk) => boolean {
  if (unwrapped(key).kind.takesNumbers) return () => true;
  const read = parsingKeys(plan.with({ direction: 'conform' }).step(key));
  const write = plan.step(key);
  return (simple, walk) =>
    attempt(walk, () => {
      walk.asyncChecks = [];
      const rich = read(String(simple), walk);
      return rich === FAILED ? FAILED : write(rich, walk);
    }).output === simple;
}

/** The step that simplifies a map to pairs, and then makes those an object. */
function writingStep({ key, asPairs }: MapParts, plan: Plan): Step {
  const writePairs = asPairs.step(plan);
  const readsBack = roundTripTester(key, plan);
  const problemOf = (simple: unknown, walk: Walk): Problem | undefined => {
    if (typeof simple === 'string') return undefined;
    if (typeof simple !== 'number') return NOT_A_KEY;
    return readsBack(simple, walk) ? undefined : READS_DIFFERENTLY;
  };
  return (input, walk) => {
    const pairs = writePairs(input, walk) as [unknown, unknown][] | typeof FAILED;
    if (pairs === FAILED) return FAILED;
    // Reading a key back replaces the map as the latest rich value.
    const rich = walk.scope?.rich;
    const record: UnknownRecord = {};
    for (const [index, [simple, value]] of pairs.entries()) {
      const problem = Object.hasOwn(record, String(simple))
        ? READS_DIFFERENTLY
        : problemOf(simple, walk);
      if (problem) return failAt(problem, index, key.holdsSecret ? undefined : simple, walk);
      put(record, String(simple), value);
    }
    if (walk.scope) walk.scope.rich = rich;
    walk.keyOrder?.set(
      record,
      pairs.map(([simple]) => String(simple)),
    );
    return record;
  };
}

/** The kind of a `Map` whose simple form is an object. */
export function objectMapKind(parts: MapParts, lengths: LengthOptions, where: string): Kind {
  const { key, value, collection, asPairs } = parts;
  const { takesRecords, arrayOf, richType } = unwrapped(key).kind;
  const hasOwnWire = !!(key.definition.write ?? key.definition.format);
  if ((takesRecords || arrayOf || richType === 'boolean') && !hasOwnWire) {
    misuse(where, `the keys of an object must be written as text or numbers; ${USE_PAIRS}`);
  }
  // A dict hides its keys from issues if their shape is secret.
  const valuesKind = dictKind(value, key.holdsSecret ? nodeOf(str({ secret: true })) : undefined);
  const { minLength, maxLength } = lengths;
  const keysKind = listKind(key, { minLength, maxLength, unique: true }, where);
  const asObject = collectionKind(collection, {
    ...valuesKind,
    step: (plan) => readingStep(valuesKind, keysKind, key, plan),
  });
  return deriveKind(asObject, {
    parts: () => [key, value],
    step(plan) {
      if (plan.direction === 'simplify') return writingStep(parts, plan);
      const fromMap = asPairs.step(plan);
      if (plan.direction === 'copy') return fromMap;
      const fromObject = asObject.step(plan);
      return (input, walk) => (tagOf(input) === 'Map' ? fromMap : fromObject)(input, walk);
    },
  });
}
