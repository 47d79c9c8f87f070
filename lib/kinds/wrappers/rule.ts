import { emitCheck } from '../../compiler/callback.js';
import { code } from '../../compiler/code.js';
import { deriveKind, type Kind } from '../../compiler/kind.js';
import { stepWithCheck, type Check } from '../../interpreter/checks.js';
import { Node } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';

/** A kind that is followed by a rule over its whole value. */
export function withRule(kind: Kind, rule: Check, definition: Definition): Kind {
  const node = new Node(definition, kind);
  return deriveKind(kind, {
    isTransparent: kind.isTransparent,
    hasRule: true,
    callsBack: true,
    needsScope: !!kind.needsScope || rule.readsContext,
    step: (plan) => stepWithCheck(node, rule, plan),
    emit(site) {
      const inline = kind.emit?.({ ...site, discards: false });
      if (!inline) return undefined;
      const input = site.unit.name(code`input`);
      const check = emitCheck(rule, node, site, input);
      return { ...inline, run: code`const ${input} = ${site.value};${inline.run}${check}` };
    },
  });
}
