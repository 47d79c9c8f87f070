// A regular expression as a nondeterministic automaton. The engine itself tests each character.
import type { AST } from '@eslint-community/regexpp';

/** Tests the position between two characters. At an end of the text, one of them is empty. */
type PositionTest = (previous: string, next: string) => boolean;

/** One state. Lookahead runs a second automaton from the same position. */
export type State =
  | { readonly type: 'accept' }
  | { readonly type: 'fork'; readonly options: State[] }
  | { readonly type: 'character' | 'assertion'; readonly test: PositionTest; readonly next: State }
  | {
      readonly type: 'lookahead';
      readonly body: State;
      readonly negate: boolean;
      readonly next: State;
    };

/** Thrown for a pattern that has no automaton, or whose analysis would take too long. */
export class Undecidable extends Error {}

const ACCEPT: State = { type: 'accept' };
const MAX_ELEMENTS = 10_000;

/** Does this node match exactly one character? */
export function isCharacterMatcher({ type }: AST.Node): boolean {
  return type === 'Character' || type === 'CharacterClass' || type === 'CharacterSet';
}

/** The source of a node, such that it means the same when it stands alone. */
export function sourceOf(node: AST.Node, flags: string): string {
  if (node.type !== 'Character') return node.raw;
  const hex = node.value.toString(16).padStart(4, '0');
  return flags.includes('u') ? `\\u{${hex}}` : `\\u${hex}`;
}

function looksAtOneCharacter({ alternatives }: AST.LookbehindAssertion): boolean {
  return alternatives.every(
    ({ elements }) => elements.length === 1 && elements.every(isCharacterMatcher),
  );
}

/** Builds states back to front, so that each element knows the state that follows it. */
class Builder {
  #elements = 0;

  constructor(readonly flags: string) {}

  alternatives(alternatives: readonly AST.Alternative[], next: State): State {
    const options = alternatives.map(({ elements }) =>
      elements.reduceRight((rest, element) => this.#element(element, rest), next),
    );
    return { type: 'fork', options };
  }

  #element(element: AST.Element, next: State): State {
    if (++this.#elements > MAX_ELEMENTS) throw new Undecidable();
    if (isCharacterMatcher(element)) return { type: 'character', test: this.#test(element), next };
    if (element.type === 'Quantifier') return this.#repetition(element, next);
    if (element.type === 'Assertion') return this.#assertion(element, next);
    if ('alternatives' in element) return this.alternatives(element.alternatives, next);
    // No automaton can match a backreference.
    throw new Undecidable();
  }

  #assertion(assertion: AST.Assertion, next: State): State {
    if (assertion.kind === 'lookahead') {
      const body = this.alternatives(assertion.alternatives, ACCEPT);
      return { type: 'lookahead', body, negate: assertion.negate, next };
    }
    if (assertion.kind === 'lookbehind' && !looksAtOneCharacter(assertion)) throw new Undecidable();
    return { type: 'assertion', test: this.#test(assertion), next };
  }

  #repetition({ element, min, max }: AST.Quantifier, next: State): State {
    let start = next;
    if (max === Infinity) {
      const options = [next];
      start = { type: 'fork', options };
      options.push(this.#element(element, start));
    } else {
      for (let count = min; count < max; count++) {
        start = { type: 'fork', options: [next, this.#element(element, start)] };
      }
    }
    for (let count = 0; count < min; count++) start = this.#element(element, start);
    return start;
  }

  #test(node: AST.Node): PositionTest {
    const sticky = new RegExp(sourceOf(node, this.flags), `${this.flags.replace('y', '')}y`);
    return (previous, next) => {
      sticky.lastIndex = previous.length;
      return sticky.test(previous + next);
    };
  }
}

/** The first state of an automaton that accepts once the pattern has matched somewhere. */
export function automatonOf(pattern: AST.Pattern, flags: string): State {
  const options = [new Builder(flags).alternatives(pattern.alternatives, ACCEPT)];
  const start: State = { type: 'fork', options };
  if (!flags.includes('y')) {
    options.push({ type: 'character', test: (_, next) => next !== '', next: start });
  }
  return start;
}
