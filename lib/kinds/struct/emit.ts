import { allOf, code, constant, type Code } from '../../compiler/code.js';
import { Container, recordTest } from '../../compiler/container.js';
import type { Inline } from '../../compiler/kind.js';
import { withWalk, type Site } from '../../compiler/site.js';
import type { UnknownKeys } from '../../model/settings.js';
import { finishing } from './finish.js';
import { readsOf } from './reads.js';
import type { Slot } from './slots.js';

/** Up to this many keys are compared one by one, which is faster than a lookup. */
const FEW_KEYS = 8;

/** Sets `found` if the site's value has a key beyond these. */
function emitKeySearch(keys: readonly string[], found: Code, { value }: Site): Code {
  const isUnknown =
    keys.length <= FEW_KEYS
      ? allOf(...keys.map((key) => code`name !== ${key}`))
      : code`name !== ${constant(code`keys`, keys)}[index++] && !${constant(code`declared`, new Set(keys))}.has(name)`;
  return code`
    ${keys.length > FEW_KEYS && code`let index = 0;`}
    for (const name in ${value}) if (${isUnknown}) { ${found} = true; break; }`;
}

/** The code of a struct: each key is read by name, and the output is one literal. */
export function emitStruct(
  slots: readonly Slot[],
  policy: UnknownKeys | undefined,
  site: Site,
): Inline {
  const { value: input, unit, plan, discards } = site;
  const container = new Container('struct', site);
  const { key, isBad, firstFault } = container;
  const members = slots.map((slot) => ({ ...slot, key: slot.to, value: unit.name(code`field`) }));
  const { start, build, isVaried } = site.target.record(members, unit);
  const needsFinish = unit.name(code`needsFinish`);
  const output = unit.name(code`output`);

  const reads = readsOf(slots, isVaried, site);
  const visits = members.map(
    ({ node, name, from, value }, index) => code`
      ${key} = ${from};
      ${value} = ${node.kind.tagValue ?? reads.read(from, index)};${container.visit(node, value, name)}`,
  );
  const lookAtKeys = code`
    ${key} = undefined;
    if (${allOf(!policy && code`watchesKeys`, code`!${isBad}`)}) {
      ${!unit.isEntry && code`${needsFinish} = walk.keyOrder !== undefined;`}${emitKeySearch(
        slots.map(({ from }) => from),
        needsFinish,
        site,
      )}
    }`;
  const finish = constant(code`finish`, finishing(slots, policy, plan));

  return container.inline({
    ...recordTest(site),
    size: slots.length,
    start: code`${start}let ${needsFinish} = false${members.map(({ value }) => code`, ${value}`)};${reads.start}`,
    parts: [...visits, lookAtKeys],
    finish: code`
      const ${output} = ${discards ? code`${isBad} || ${needsFinish} ? {} : ${input}` : code`${isBad} ? {} : ${build}`};
      if (${isBad} || ${needsFinish}) {${withWalk(
        container.inside,
        code`${input} = ${finish}(${input}, ${output}, ${isBad}, ${firstFault}, walk);`,
      )}
      } else ${input} = ${output};`,
  });
}
