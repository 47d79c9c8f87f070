// Compares two automata by running them over all texts at once, shortest first.
import { Undecidable, type State } from './automaton.js';

/** What the rest of a text must satisfy. Conditions with equal keys are equal. */
type Condition =
  | boolean
  | { readonly key: string; readonly operator: 'state'; readonly state: State }
  | { readonly key: string; readonly operator: 'not'; readonly part: Condition }
  | { readonly key: string; readonly operator: 'and' | 'or'; readonly parts: Condition[] };

/** An automaton, and whether it reads code points rather than UTF-16 code units. */
export interface Matcher {
  readonly start: State;
  readonly isUnicode: boolean;
}

/** Some patterns have exponentially many conditions. */
const MAX_STEPS = 1_000_000;

function keyOf(condition: Condition): string {
  return typeof condition === 'boolean' ? String(condition) : condition.key;
}

function negated(part: Condition): Condition {
  return typeof part === 'boolean' ? !part : { key: `!${part.key}`, operator: 'not', part };
}

/** Flattens, sorts and deduplicates, so that the search recognises a condition it has seen. */
function joined(operator: 'and' | 'or', conditions: readonly Condition[]): Condition {
  const decisive = operator === 'or';
  const byKey = new Map<string, Condition>();
  for (const condition of conditions) {
    if (condition === decisive) return decisive;
    if (typeof condition === 'boolean') continue;
    for (const part of condition.operator === operator ? condition.parts : [condition]) {
      byKey.set(keyOf(part), part);
    }
  }
  const parts = [...byKey.values()];
  if (parts.length < 2) return parts[0] ?? !decisive;
  return { key: `${operator}(${[...byKey.keys()].sort().join()})`, operator, parts };
}

/** Advances conditions over one character at a time. */
class Stepper {
  readonly #keys = new Map<State, string>();
  #steps = 0;

  at(state: State): Condition {
    const key = this.#keys.get(state) ?? String(this.#keys.size);
    this.#keys.set(state, key);
    return { key, operator: 'state', state };
  }

  /** The condition after a code point. After `''`, the end of the text, it is the verdict. */
  read({ isUnicode }: Matcher, condition: Condition, previous: string, next: string): Condition {
    if (isUnicode) return this.#step(condition, previous, next);
    const lead = next.charAt(0);
    const afterLead = this.#step(condition, previous.slice(-1), lead);
    return next.length === 2 ? this.#step(afterLead, lead, next.charAt(1)) : afterLead;
  }

  #step(condition: Condition, previous: string, next: string): Condition {
    if (typeof condition === 'boolean') return condition;
    const step = (part: Condition): Condition => this.#step(part, previous, next);
    if (condition.operator === 'state') return this.#follow(condition.state, previous, next, []);
    if (condition.operator === 'not') return negated(step(condition.part));
    return joined(condition.operator, condition.parts.map(step));
  }

  /** `trail` holds the states passed at this position, to end a loop that consumes nothing. */
  #follow(state: State, previous: string, next: string, trail: readonly State[]): Condition {
    if (++this.#steps > MAX_STEPS) throw new Undecidable();
    if (trail.includes(state)) return false;
    const follow = (to: State): Condition => this.#follow(to, previous, next, [...trail, state]);
    switch (state.type) {
      case 'accept':
        return true;
      case 'fork':
        return joined('or', state.options.map(follow));
      case 'character':
        return state.test(previous, next) && this.at(state.next);
      case 'assertion':
        return state.test(previous, next) && follow(state.next);
      case 'lookahead': {
        const body = follow(state.body);
        return joined('and', [state.negate ? negated(body) : body, follow(state.next)]);
      }
    }
  }
}

/** Do both accept the same texts over this alphabet of code points? May throw `Undecidable`. */
export function areEquivalent(one: Matcher, other: Matcher, alphabet: readonly string[]): boolean {
  const stepper = new Stepper();
  const reached = new Map<string, readonly [Condition, Condition, previous: string]>([
    ['', [stepper.at(one.start), stepper.at(other.start), '']],
  ]);
  for (const [left, right, previous] of reached.values()) {
    for (const next of ['', ...alphabet]) {
      // Two lone surrogates in this order are a pair, which the alphabet has as one symbol.
      if (/^[\ud800-\udbff][\udc00-\udfff]$/.test(previous + next) && previous && next) continue;
      const first = stepper.read(one, left, previous, next);
      const second = stepper.read(other, right, previous, next);
      if (typeof first !== 'boolean' || typeof second !== 'boolean') {
        reached.set(`${keyOf(first)} ${keyOf(second)} ${next}`, [first, second, next]);
      } else if (first !== second) return false;
    }
  }
  return true;
}
