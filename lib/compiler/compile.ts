// Wraps a shape's statements as a function: an entry point, or a step.
import { Err, type Result } from 'neverthrow';
import type { StructError } from '../errors/struct-error.js';
import type { Node, Plan } from '../interpreter/node.js';
import type { Step } from '../interpreter/walk.js';
import type { Settings } from '../model/settings.js';
import { code, constant, evaluate, type Code } from './code.js';
import { emitField, emitInPlace } from './field.js';
import type { Kind } from './kind.js';
import { recordBuilder } from './record.js';
import { REPLAY_PARAMETERS } from './replay.js';
import {
  hasFailed,
  okOf,
  GeneratedFunction,
  withWalk,
  type Site,
  type CodeTarget,
} from './site.js';

/** Runs a whole call. */
export type CompiledCall = (input: unknown, settings: Settings) => Result<unknown, StructError>;

/** The target that produces rich or simple values. */
export const VALUES: CodeTarget = {
  emit: emitField,
  step: (node, plan) => plan.step(node),
  record: (properties) => recordBuilder(properties),
  list(_item, size, unit) {
    const items = unit.name(code`items`);
    return {
      start: code`const ${items} = new Array(${size});`,
      add: (index, item) => code`${items}[${index}] = ${item};`,
      build: items,
    };
  },
};

function siteOf(unit: GeneratedFunction, plan: Plan, target: CodeTarget): Site {
  const { isEntry } = unit;
  return {
    unit,
    plan,
    target,
    value: code`input`,
    depth: 0,
    // Only `is` and `assert` enter in this direction.
    discards: isEntry && plan.direction === 'copy',
  };
}

/**
 * Declares the variables for a call's settings. If they are `fixed`, V8 constant-folds the tests.
 */
function emitSettings(fixed: Settings | undefined): Code {
  if (!fixed) return code`const { maxDepth, maxValues } = settings;`;
  return code`
      settings = ${constant(code`fixed`, fixed)};
      const maxDepth = ${fixed.maxDepth}, maxValues = ${fixed.maxValues};`;
}

/**
 * Generates the entry point of a shape under an unscoped plan, if its kind and the host allow. With
 * `fixed` settings, it ignores the settings that it is called with.
 */
export function compileCall(
  node: Node,
  plan: Plan,
  fixed: Settings | undefined,
  target = VALUES,
): CompiledCall | undefined {
  const site = siteOf(new GeneratedFunction(true, fixed), plan, target);
  const kind: Kind = node.kind;
  const shortcut = target === VALUES ? kind.emitShortcut?.(site) : undefined;
  const body = emitInPlace(node, site);
  if (!body) return undefined;

  const general = code`(input, settings${shortcut && REPLAY_PARAMETERS}) => {${emitSettings(fixed)}
      const depth = 0;
      let { coerce } = settings, secret = false, values = 1, walk;
      try {${body}
      } catch (thrown) {${withWalk(site, code`input = walk.crash(thrown);`)}
      }
      return ${hasFailed(site.value)} ? new ${constant(code`Err`, Err)}(walk.toError(${constant(code`node`, node)})) : ${okOf(site.value)};
    }`;
  const entry = shortcut
    ? code`((general) => (input, settings) => {${shortcut}})(${general})`
    : general;
  return evaluate(entry) as CompiledCall | undefined;
}

/** Generates the step of a shape, if its kind and the host allow. */
export function compileStep(node: Node, plan: Plan, target = VALUES): Step | undefined {
  const body = emitInPlace(node, siteOf(new GeneratedFunction(false), plan, target));
  return (body &&
    evaluate(code`(input, walk) => {
      const { settings, depth, scope } = walk, { maxDepth, maxValues } = settings;
      let { coerce, secret, values } = walk;${body}
      walk.depth = depth;
      walk.values = values;
      return input;
    }`)) as Step | undefined;
}
