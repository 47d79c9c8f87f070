import { allOf, code, constant } from '../../compiler/code.js';
import { recordTest } from '../../compiler/container.js';
import type { Inline } from '../../compiler/kind.js';
import { passesAll } from '../../compiler/scalar.js';
import {
  emitShape,
  emitStep,
  faultCount,
  hasFailed,
  withWalk,
  type Site,
} from '../../compiler/site.js';
import { FAULTS_A_TRIAL } from '../../interpreter/trial.js';
import type { Test } from '../../model/scalar.js';
import type { MemberChooser } from './member-chooser.js';

/** The code that runs a flat struct inline when no other member could accept the record. */
export function emitRecords(chooser: MemberChooser, site: Site): Inline | undefined {
  const { members, screens } = chooser;
  if (chooser.holdsSecret || !screens.some(({ isFlat }) => isFlat)) return undefined;
  const { value, unit } = site;
  const { setUp, takes: isRecord } = recordTest(site);
  const input = unit.name(code`input`);
  const mark = unit.name(code`mark`);
  const admitted = unit.name(code`admitted`);
  const member = unit.name(code`member`);

  const screening = screens.map(({ keys, tests }, index) => {
    const hasKeys = keys.map((key) => code`${key} in ${value}`);
    return code`
      if (${allOf(...hasKeys, passesAll(tests as Test[], value))}) ${admitted}++, ${member} = ${index};`;
  });
  const recover = code`${constant(code`chooser`, chooser)}.recover(${member}, ${mark}, ${input}, walk)`;
  const cases = members.map((node, index) =>
    screens[index]?.isFlat
      ? code`
        case ${index}: {${emitShape(node, site)}
          if (${hasFailed(value)}) {${withWalk(site, code`${value} = ${recover};`)}}
          break;
        }`
      : code``,
  );
  const needsNoTrial = allOf(
    isRecord,
    !unit.isEntry && code`walk.trial === undefined`,
    code`${mark} + ${FAULTS_A_TRIAL} <= settings.maxIssues`,
  );
  const run = code`${setUp}
    const ${input} = ${value}, ${mark} = ${faultCount};
    let ${admitted} = 0, ${member};
    if (${needsNoTrial}) {${screening}}
    switch (${admitted} === 1 ? ${member} : -1) {${cases}
      default: ${emitStep(chooser.step, site)}
    }`;
  return { run };
}
