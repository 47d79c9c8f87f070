// How generated code reads a struct's keys. Named access is fastest while V8 can cache each pair of
// hidden class and key, which it cannot for a wide struct whose records have many key sets.
import { allOf, code, constant, type Code } from '../../compiler/code.js';
import { unlessDone } from '../../compiler/replay.js';
import type { Site, GeneratedFunction, Variety } from '../../compiler/site.js';
import type { UnknownKeys } from '../../model/settings.js';
import { keysRead, type Slot } from './slots.js';

/** A struct with fewer fields than this is always read by name. */
export const WIDE = 24;

/** The code that reads a struct's input. */
interface Reads {
  /** Statements to run before the first read. */
  readonly start?: Code;
  /** The expression for one member. */
  readonly read: (key: string, index: number) => Code;
}

function lookUp(record: Code, key: string, isUncached: Code): Code {
  return code`${isUncached} ? Reflect.get(${record}, ${key}) : ${record}[${key}]`;
}

/** A stand-in for a record whose getter has thrown, which must not run again. */
function throwingAt(record: object, key: string, thrown: unknown): object {
  const get = (): never => {
    throw thrown;
  };
  return Object.create(record, { [key]: { get } }) as object;
}

/**
 * `for…in` reads without lookups while keys come in declared order. The keys that it skips are read
 * by name, and are few enough for V8 to cache unless the records have very many key sets.
 */
function readingAhead(
  keys: readonly string[],
  { isVaried, isScattered }: Variety,
  { value: input, unit }: Site,
): Reads {
  const ahead = unit.name(code`ahead`);
  const count = unit.name(code`count`);
  const source = unit.name(code`source`);
  const names = constant(code`names`, keys);
  const roomForFaults = code`(walk === undefined ? settings.maxIssues : walk.maxIssues - walk.faults.length)`;
  const byName = keys.map(
    (key, index) => code`
              case ${index}: ${ahead}[${index}] = ${input}[${key}]; break;`,
  );
  const start = code`
    let ${ahead}, ${count} = 0, ${source} = ${input};
    if (${isVaried} && ${roomForFaults} >= ${keys.length}) {
      ${ahead} = ${constant(
        code`blanks`,
        keys.map(() => undefined),
      )}.slice();
      let isReading = false;
      try {
        for (const name in ${input}) {
          let index = ${count};
          while (index < ${keys.length} && ${names}[index] !== name) index++;
          if (index === ${keys.length}) break;
          isReading = true;
          for (; ${count} < index; ${count}++) {
            if (${isScattered}) ${ahead}[${count}] = Reflect.get(${input}, ${names}[${count}]);
            else switch (${count}) {${byName}
            }
          }
          ${ahead}[index] = ${input}[name];
          ${count}++;
          isReading = false;
        }
      } catch (thrown) {
        if (isReading) ${source} = ${constant(code`throwingAt`, throwingAt)}(${input}, ${names}[${count}], thrown);
      }
    }`;
  return {
    start,
    read: (key, index) =>
      code`${index} < ${count} ? ${ahead}[${index}] : ${lookUp(source, key, isScattered)}`,
  };
}

/** The reads of a struct. It has no `variety` if its records can have only a few sets of keys. */
export function readsOf(slots: readonly Slot[], variety: Variety | undefined, site: Site): Reads {
  const input = site.value;
  if (!variety || slots.length < WIDE) {
    return { read: (key) => unlessDone(key, code`${input}[${key}]`, site.unit) };
  }
  // With only plain scalars, nothing that can be observed happens between two reads.
  const isPlainScalar = ({ node, aliases }: Slot): boolean =>
    !!node.kind.isScalar && !node.callsBack && node.kind.tagValue === undefined && !aliases.length;
  if (slots.every(isPlainScalar)) {
    return readingAhead(
      slots.map(({ from }) => from),
      variety,
      site,
    );
  }
  return { read: (key) => lookUp(input, key, variety.isVaried) };
}

/** Up to this many keys are compared one by one, which is faster than a lookup. */
export const FEW_KEYS = 8;

/** The condition that unknown keys matter here, or `undefined` if they never do. */
function watchesKeys(
  policy: UnknownKeys | undefined,
  { isEntry, fixed }: GeneratedFunction,
): Code | undefined {
  if (policy) return code`true`;
  if (!isEntry) return code`walk.watchesKeys`;
  return fixed?.unknownKeys === 'strip' ? undefined : code`settings.unknownKeys !== "strip"`;
}

/** Sets `found` if the site's value has an unknown key that matters. */
export function emitKeySearch(
  slots: readonly Slot[],
  policy: UnknownKeys | undefined,
  found: Code,
  { value, unit }: Site,
): Code | undefined {
  const keys = keysRead(slots);
  const matters = watchesKeys(policy, unit);
  const isUnknown =
    keys.length <= FEW_KEYS
      ? allOf(...keys.map((key) => code`name !== ${key}`))
      : code`name !== ${constant(code`keys`, keys)}[index++] && !${constant(code`declared`, new Set(keys))}.has(name)`;
  return (
    matters &&
    code`
    if (${matters}) {${keys.length > FEW_KEYS && code`let index = 0;`}
      for (const name in ${value}) if (${isUnknown}) { ${found} = true; break; }
    }`
  );
}
