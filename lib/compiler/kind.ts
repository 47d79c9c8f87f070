import type { InterpretedKind } from '../interpreter/node.js';
import { isBlank } from '../interpreter/presence.js';
import type { ConstrainedScalar } from '../model/scalar.js';
import { allOf, code, constant, type Code } from './code.js';
import type { Site } from './site.js';

/** A kind's code for its common input. Any other input goes to the field's interpreted step. */
export interface Inline {
  /** Statements that `takes` needs. Like `takes`, they run no callback and change no state. */
  readonly setUp?: Code | undefined;
  /** The condition under which `run` applies. Default: always. */
  readonly takes?: Code | undefined;
  /** Statements that replace the site's value by the output, or by `FAILED`. */
  readonly run?: Code | undefined;
}

/** Returns a kind's code for a site, or `undefined` if it has none for that site. */
export type Emit = (site: Site) => Inline | undefined;

/** A kind for both engines. Without `emit` it is interpreted, but its parts are still compiled. */
export interface Kind extends InterpretedKind {
  readonly emit?: Emit | undefined;
  /** The `passes` tests as an inline condition, where that is faster than calling them. */
  readonly emitPasses?: ((value: Code) => Code) | undefined;
  /**
   * Statements for a whole call, short enough to be inlined into the caller. They return a result,
   * or else that of `emitHandover`.
   */
  readonly emitShortcut?: ((site: Site) => Code | undefined) | undefined;
  /** Set if the kind behaves exactly like this scalar. */
  readonly scalar?: ConstrainedScalar | undefined;
  /**
   * Apart from any rule, it only visits its parts, so a JSON reader or writer may do that instead.
   */
  readonly isTransparent?: boolean | undefined;
}

/** A kind that has the traits and parts of another, but works differently. */
export function deriveKind(base: Kind, own: Pick<Kind, 'step'> & Partial<Kind>): Kind {
  return {
    ...base,
    passes: undefined,
    emit: undefined,
    emitPasses: undefined,
    emitShortcut: undefined,
    scalar: undefined,
    isTransparent: undefined,
    ...own,
  };
}

/** The same code, excluding `null` and blank text, which may be treated as absent or `null`. */
export function unlessEmpty(inline: Inline, { value }: Site): Inline {
  const isFilled = code`${value} !== null && !${constant(code`isBlank`, isBlank)}(${value})`;
  return { ...inline, takes: allOf(isFilled, inline.takes) };
}
