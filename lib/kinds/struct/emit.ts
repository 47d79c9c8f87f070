import { allOf, code, constant, type Code } from '../../compiler/code.js';
import { Container, recordTest } from '../../compiler/container.js';
import type { Inline } from '../../compiler/kind.js';
import { withWalk, type Site } from '../../compiler/site.js';
import type { UnknownKeys } from '../../model/settings.js';
import { finishing } from './finish.js';
import type { Slot } from './slots.js';

/** Makes the test that an object has no keys but these. It is fastest when they come in order. */
function keyTest(keys: readonly string[]): (input: object) => boolean {
  const declared = new Set(keys);
  return (input) => {
    let index = 0;
    for (const key in input) if (key !== keys[index++] && !declared.has(key)) return false;
    return true;
  };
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

  const read = (from: string): Code =>
    isVaried
      ? code`${isVaried} ? Reflect.get(${input}, ${from}) : ${input}[${from}]`
      : code`${input}[${from}]`;
  const visits = members.map(
    ({ node, name, from, value }) => code`
      ${key} = ${from};
      ${value} = ${node.kind.tagValue ?? read(from)};${container.visit(node, value, name)}`,
  );
  const hasOnlyKeys = constant(code`hasOnlyKeys`, keyTest(slots.map(({ from }) => from)));
  const lookAtKeys = code`
    ${key} = undefined;
    if (${allOf(!policy && code`watchesKeys`, code`!${isBad}`)}) {
      ${needsFinish} = ${!unit.isEntry && code`walk.keyOrder !== undefined || `}!${hasOnlyKeys}(${input});
    }`;
  const finish = constant(code`finish`, finishing(slots, policy, plan));

  return container.inline({
    ...recordTest(site),
    size: slots.length,
    start: code`${start}let ${needsFinish} = false${members.map(({ value }) => code`, ${value}`)};`,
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
