// A shortcut may run getters and checks before it bails out. The general code then reuses their
// results instead of running them again. `last` is the index of the last one that was started.
import { Thrown } from '../interpreter/callback.js';
import { code, constant, type Code } from './code.js';
import type { GeneratedFunction } from './site.js';

function rethrow({ error }: Thrown): never {
  throw error;
}

/** The statement that runs an effect in a shortcut. `source` is what identifies it. */
export function emitEffect(
  source: unknown,
  variable: Code,
  effect: Code,
  { effects }: GeneratedFunction,
): Code {
  return code`
        last = ${effects.push({ source, variable }) - 1}; ${variable} = ${effect};`;
}

/** The statement that ends the effects, so that a later exception is not attributed to one. */
export function emitEndOfEffects({ effects }: GeneratedFunction): Code {
  return code`last = ${effects.length};`;
}

/** A shortcut's whole code. Its statements return a result, or `break shortcut`. */
export function emitHandover(statements: Code, { effects }: GeneratedFunction): Code {
  const variables = effects.map(({ variable }) => code`, ${variable}`);
  return code`
    let last = -1, failure${variables};
    shortcut: try {${statements}
    } catch (thrown) {
      failure = new ${constant(code`Thrown`, Thrown)}(thrown);
    }
    return general(input, settings, last, failure${variables});`;
}

/** The extra parameters of the general code that follows a shortcut. */
export const REPLAY_PARAMETERS: Code = /* @__PURE__ */ code`, last, failure, ...results`;

/**
 * An expression for an effect in general code. It runs the effect unless a shortcut already has.
 */
export function unlessDone(source: unknown, effect: Code, { effects }: GeneratedFunction): Code {
  const index = effects.findIndex((each) => each.source === source);
  if (index < 0) return effect;
  const again = code`${constant(code`rethrow`, rethrow)}(failure)`;
  return code`(${index} > last ? ${effect} : ${index} === last && failure ? ${again} : results[${index}])`;
}
