// The code that copies the unknown keys of a loose struct. It mirrors finish.ts for a record with
// valid fields and ordinary keys, outside a trial, and leaves any other record to it.
import { allOf, code, constant, type Code } from '../../compiler/code.js';
import { VALUES } from '../../compiler/compile.js';
import type { ContainerCode } from '../../compiler/container.js';
import { failed, withWalk } from '../../compiler/site.js';
import { copyJson } from '../../interpreter/tree.js';
import { FAILED, type Walk } from '../../interpreter/walk.js';
import type { Ending } from './finish.js';
import { FEW_KEYS } from './reads.js';
import { keysRead, type Slot } from './slots.js';

function copyKept(key: string, value: unknown, walk: Walk): unknown {
  const mark = walk.faults.length;
  const copy = copyJson(value, walk);
  if (copy === FAILED) walk.locate(mark, walk.secret ? '*' : key);
  return copy;
}

/** The condition that the variable `name` holds none of these keys. */
function isNoneOf(keys: readonly string[]): Code {
  return keys.length <= FEW_KEYS
    ? allOf(...keys.map((key) => code`name !== ${key}`))
    : code`!${constant(code`keys`, new Set(keys))}.has(name)`;
}

/** The keys that are rejected or dropped instead of kept, or that assignment cannot create. */
function reservedKeys(slots: readonly Slot[], { hiddenKeys = [] }: Ending): string[] {
  return [
    ...slots.flatMap(({ name, node: { definition } }) => [
      name,
      definition.key ?? name,
      ...(definition.aliases ?? []),
    ]),
    ...hiddenKeys,
    ...Object.getOwnPropertyNames(Object.prototype),
  ];
}

/** Statements that may add the unknown keys to `output` or fail it, and then clear `needsFinish`. */
export function emitKept(
  slots: readonly Slot[],
  ending: Ending,
  { site, inside, isBad }: ContainerCode,
  needsFinish: Code,
  output: Code,
): Code | undefined {
  const { unknownKeys, ignoredKeys = [], onInvalid } = ending;
  const { value: input, unit, plan, target } = site;
  if (unknownKeys !== 'keep' || target !== VALUES || plan.scoped || onInvalid) return undefined;
  const label = unit.name(code`keeping`);
  const applies = allOf(
    code`${needsFinish} && !${isBad}`,
    !unit.isEntry && code`walk.trial === undefined && walk.keyOrder === undefined`,
  );
  const copy = code`kept = ${constant(code`copyKept`, copyKept)}(name, kept, walk);`;
  // All keys are tested and counted before any is read, so that `finish` can still take over. It also
  // gets keys that start with a digit, which `put` stores in less memory.
  return code`
    ${label}: if (${applies}) try {
      const names = Object.keys(${input});
      let count = 0, hasBadValue = false;
      for (let index = 0; index < names.length; index++) {
        const name = names[index];
        if (${isNoneOf([...keysRead(slots), ...ignoredKeys])}) {
          if (name >= ":" && ${isNoneOf(reservedKeys(slots, ending))}) names[count++] = name;
          else break ${label};
        }
      }
      if (values + count > maxValues) break ${label};
      values += count;
      ${needsFinish} = false;
      for (let index = 0; index < count; index++) {
        const name = names[index];
        let kept = ${input}[name];
        if (typeof kept !== "string" && typeof kept !== "boolean" && kept !== null && !Number.isFinite(kept)) {
          if (kept === undefined) continue;${withWalk(inside, copy)}
          hasBadValue ||= kept === ${failed};
          if (walk.halted) break;
        }
        ${output}[name] = kept;
      }
      if (hasBadValue) ${output} = ${failed};
    } catch (thrown) {${withWalk(inside, code`${output} = walk.crash(thrown);`)}
      ${needsFinish} = false;
    }`;
}
