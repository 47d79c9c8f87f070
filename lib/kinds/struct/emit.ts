import { code, constant, primitive, type Code } from '../../compiler/code.js';
import { ContainerCode, emitKeptKey, recordTest } from '../../compiler/container.js';
import type { Inline } from '../../compiler/kind.js';
import { literal } from '../../compiler/record.js';
import { withWalk, type Site } from '../../compiler/site.js';
import { emitAliased } from './aliases.js';
import { finishing, type Ending } from './finish.js';
import { emitKeySearch, readsOf } from './reads.js';
import type { Slot } from './slots.js';

/** The settings of a struct's end, with the code that only some structs need. */
export interface EndingWithEmitter extends Ending {
  /**
   * Statements that may add the unknown keys to `output`, and then clear `needsFinish`. Set by
   * `loose`, so that a bundle without it has no such code.
   */
  readonly emitKept?: (
    slots: readonly Slot[],
    ending: Ending,
    container: ContainerCode,
    needsFinish: Code,
    output: Code,
  ) => Code | undefined;
}

/** The code of a struct: each key is read by name, and the output is one literal. */
export function emitStruct(slots: readonly Slot[], ending: EndingWithEmitter, site: Site): Inline {
  const { value: input, unit, plan, discards } = site;
  const container = new ContainerCode('struct', site);
  const { key, isBad, firstFault } = container;
  const members = slots.map((slot) => ({ ...slot, key: slot.to, value: unit.name(code`field`) }));
  const { start, build, variety } = site.target.record(members, unit);
  const needsFinish = unit.name(code`needsFinish`);
  const output = unit.name(code`output`);

  const reads = readsOf(slots, variety, site);
  const visits = members.map((member, index) => {
    const { node, name, from, aliases, value } = member;
    const { tagValue } = node.kind;
    if (aliases.length > 0) return emitAliased(member, value, container);
    return code`
      ${key} = ${from};
      ${value} = ${tagValue === undefined ? reads.read(from, index) : primitive(tagValue)};${emitKeptKey(value, site)}${container.visit(node, value, name)}`;
  });
  const search = emitKeySearch(slots, ending.unknownKeys, needsFinish, site);
  const askWalk =
    !unit.isEntry &&
    code`${needsFinish} ||= walk.keyOrder !== undefined || walk.retention?.needsKeysOf(${input});`;
  const lookAtKeys =
    search &&
    code`
    ${key} = undefined;
    if (!${isBad}) {${search}${askWalk}}`;
  const finish = constant(code`finish`, finishing(slots, ending, plan));
  const ifBad = ending.onInvalid ? literal(members) : code`{}`;

  return container.inline({
    ...recordTest(site),
    size: slots.length,
    start: code`${start}let ${needsFinish} = false${members.map(({ value }) => code`, ${value}`)};${reads.start}`,
    parts: code`${container.inOrder(visits)}${lookAtKeys}`,
    finish: code`
      let ${output} = ${discards ? code`${isBad} || ${needsFinish} ? {} : ${input}` : code`${isBad} ? ${ifBad} : ${build}`};${ending.emitKept?.(slots, ending, container, needsFinish, output)}
      if (${isBad} || ${needsFinish}) {${withWalk(
        container.inside,
        code`${input} = ${finish}(${input}, ${output}, ${isBad}, ${firstFault}, walk);`,
      )}
      } else ${input} = ${output};`,
  });
}
