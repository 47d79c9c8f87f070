// The keywords that no kind has an option for, as rules over JSON.
import { printPath } from '../../errors/path.js';
import { listSome, preview, quoteKey } from '../../errors/preview.js';
import { broken, Problem } from '../../errors/problem.js';
import type { Json, Shape } from '../../index.js';
import { fingerprint } from '../../kinds/containers/unique.js';
import type { Matches, WireRule } from '../../kinds/imported/wire-rule.js';
import { isRecord } from '../../values/brands.js';
import { createLongStringInterner } from '../../values/hashing.js';
import {
  locationsOf,
  locationsUnder,
  type Conjunction,
  type lengthsOf,
  type PartImporter,
} from './conjunction.js';
import type { SchemaLocation } from './location.js';
import { NOTHING } from './nothing.js';

type KeywordTest = (json: unknown, matches: Matches) => boolean;

/** The problem of a value that the schema at a keyword does not allow. */
function against(place: SchemaLocation, text: string): Problem {
  const { path } = place;
  const rule = path.findLast((step) => typeof step === 'string') as string;
  return new Problem('constraint', { text: `${text} at ${printPath(path)} in the schema`, rule });
}

function testOf(place: SchemaLocation | undefined, { shapeOf }: PartImporter): KeywordTest {
  const shape = place && shapeOf([place]);
  return (json, matches) => !place || matches(shape ?? NOTHING, json);
}

function keysOf(json: unknown): string[] | undefined {
  return isRecord(json) ? Object.keys(json).filter((key) => json[key] !== undefined) : undefined;
}

/** The rule that a value also has this shape. */
export function matching(shape: Shape): WireRule {
  const problem = new Problem('constraint', {
    text: 'does not meet all the schemas that apply to it',
    rule: 'allOf',
  });
  return (json, matches, explain) => (matches(shape, json) ? undefined : explain(problem));
}

/** The rule that a value equals one of these. */
export function among(values: readonly Json[]): WireRule {
  const prints = new Set(values.map(fingerprint));
  const problem = broken(
    'enum',
    [...values],
    `one of the listed values: ${listSome(values, preview)}`,
  );
  return (json) => (prints.has(fingerprint(json)) ? undefined : problem);
}

/** The rule that no two items are equal. */
export const UNIQUE_ITEMS: WireRule = (json) =>
  Array.isArray(json) &&
  new Set(json.map(fingerprint).map(createLongStringInterner())).size < json.length
    ? broken('unique', true, 'unique items')
    : undefined;

/** The rule that an array or an object has this many items or keys. */
export function sized({ least, most }: ReturnType<typeof lengthsOf>, unit: string): WireRule[] {
  const rule: WireRule = (json) => {
    const { length } = keysOf(json) ?? (json as unknown[]);
    if (length < least) return broken('minLength', least, `at least ${least} ${unit}`);
    return length > most ? broken('maxLength', most, `at most ${most} ${unit}`) : undefined;
  };
  return least > 0 || most < Infinity ? [rule] : [];
}

function containing(owner: SchemaLocation, parts: PartImporter): WireRule {
  const place = owner.at('contains') as SchemaLocation;
  const test = testOf(place, parts);
  const { minContains: least = 1, maxContains: most = Infinity } = owner.keywords as Record<
    string,
    number
  >;
  return (json, matches) => {
    const count = (json as unknown[]).filter((item) => test(item, matches)).length;
    if (count >= least && count <= most) return undefined;
    return against(
      place,
      `has too ${count < least ? 'few' : 'many'} items (${count}) that meet the condition`,
    );
  };
}

/** The rules of `contains`, for an array. */
export function containsRules(all: Conjunction, parts: PartImporter): WireRule[] {
  return all.filter((place) => place.at('contains')).map((place) => containing(place, parts));
}

function dependency(place: SchemaLocation, parts: PartImporter): WireRule {
  const key = String(place.step);
  const needed = Array.isArray(place.value) ? (place.value as string[]) : [];
  const test = testOf(Array.isArray(place.value) ? undefined : place, parts);
  return (json, matches, explain) => {
    const keys = keysOf(json) as string[];
    if (!keys.includes(key)) return undefined;
    const missing = needed.filter((each) => !keys.includes(each));
    if (missing.length === 0 && test(json, matches)) return undefined;
    const demand =
      missing.length > 0 ? `needs ${listSome(missing, quoteKey)} too` : 'must meet the condition';
    const problem = against(place, `has ${quoteKey(key)}, and so ${demand}`);
    return (missing.length > 0 ? problem : explain(problem)).with({ rule: 'dependencies' });
  };
}

/** The rules of `propertyNames` and of the dependencies between keys, for an object. */
export function keyRules(all: Conjunction, parts: PartImporter): WireRule[] {
  const names = locationsOf(all, 'propertyNames').map((place): WireRule => {
    const test = testOf(place, parts);
    return (json, matches) => {
      const bad = keysOf(json)?.find((key) => !test(key, matches));
      return bad === undefined
        ? undefined
        : against(place, 'has a key that does not meet the condition').with({
            hint: () => `it is ${quoteKey(bad)}`,
          });
    };
  });
  const dependencies = ['dependentRequired', 'dependentSchemas', 'dependencies'].flatMap(
    (keyword) => locationsUnder(all, keyword),
  );
  return [...names, ...dependencies.map((place) => dependency(place, parts))];
}

/** The rules of `not` and `if`, for a value of any type. */
export function conditionRules(all: Conjunction, parts: PartImporter): WireRule[] {
  const negations = locationsOf(all, 'not').map((place): WireRule => {
    const test = testOf(place, parts);
    return (json, matches) => (test(json, matches) ? against(place, 'is forbidden') : undefined);
  });
  const conditions = all
    .filter((place) => place.at('if'))
    .map((place): WireRule => {
      const [condition, ifTrue, ifFalse] = ['if', 'then', 'else'].map((each) =>
        testOf(place.at(each), parts),
      ) as [KeywordTest, KeywordTest, KeywordTest];
      return (json, matches, explain) => {
        const isMet = condition(json, matches);
        if ((isMet ? ifTrue : ifFalse)(json, matches)) return undefined;
        const branch = place.at(isMet ? 'then' : 'else') as SchemaLocation;
        return explain(against(branch, 'does not meet the condition'));
      };
    });
  return [...negations, ...conditions];
}
