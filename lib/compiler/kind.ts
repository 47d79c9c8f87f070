import type { InterpretedKind } from '../interpreter/node.js';
import { isBlank } from '../interpreter/presence.js';
import type { ConstrainedScalar } from '../model/scalar.js';
import { allOf, code, constant, type Code } from './code.js';
import type { Site } from './site.js';

/** A kind's code for its usual input. Any other input takes the field's interpreted step. */
export interface Inline {
  /** Statements that `takes` needs. Like `takes`, they run no callback and change no state. */
  readonly setUp?: Code | undefined;
  /** The condition under which `run` applies. Default: always. */
  readonly takes?: Code | undefined;
  /** Statements that replace the site's value by the output, or by `FAILED`. */
  readonly run?: Code | undefined;
}

/** Gives a kind's code for a site, or `undefined` if it has none for that site. */
export type Emit = (site: Site) => Inline | undefined;

/** A kind for both engines. One with no `emit` is interpreted, while its parts are compiled. */
export interface Kind extends InterpretedKind {
  readonly emit?: Emit | undefined;
  /** Its `passes` as a condition, where that is faster than calling them. */
  readonly emitPasses?: ((value: Code) => Code) | undefined;
  /**
   * Statements for a whole call, short enough to be inlined into the caller. They return a result,
   * or else that of `emitHandover`.
   */
  readonly emitShortcut?: ((site: Site) => Code | undefined) | undefined;
  /** It does just what this scalar does. */
  readonly scalar?: ConstrainedScalar | undefined;
  /** Apart from any rule it only visits its parts, which a JSON reader or writer may do for it. */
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

/** The same code, but not for `null` or blank text, which may mean "nothing". */
export function unlessEmpty(inline: Inline, { value }: Site): Inline {
  const isFilled = code`${value} !== null && !${constant(code`isBlank`, isBlank)}(${value})`;
  return { ...inline, takes: allOf(isFilled, inline.takes) };
}
