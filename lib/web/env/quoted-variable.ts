// A shell removes the quotes of PORT="80", but `docker --env-file` and others pass them on.
import type { Fault } from '../../errors/fault.js';
import { wrongType, type Problem } from '../../errors/problem.js';
import type { Node } from '../../interpreter/node.js';
import { inputStyleOf, isCheckbox, readsByItself } from '../field-traits.js';

const REMOVE_QUOTES = 'the quotes are part of the value, so remove them';

function insideQuotes(value: unknown): string | undefined {
  const text = typeof value === 'string' ? value.trim() : '';
  return /^(["']).*\1$/s.test(text) ? text.slice(1, -1) : undefined;
}

/** Whether quotes can cause this problem. They cannot make text too short, or a key absent. */
function mayComeFromQuotes({ code, details: { rule } }: Problem): boolean {
  if (code === 'constraint') return rule === 'pattern' || rule === 'maxLength';
  return ['type', 'format', 'syntax', 'no_match'].includes(code);
}

/** Names the quotes in a fault of a quoted value, and returns whether it did. Shows none of the value. */
export function explainQuotes(fault: Fault, value: unknown): boolean {
  if (insideQuotes(value) === undefined || !mayComeFromQuotes(fault.problem)) return false;
  const { quote } = fault.problem.details;
  fault.problem = fault.problem.with({
    hint: REMOVE_QUOTES,
    quote: quote && `${REMOVE_QUOTES}; ${quote}`,
  });
  return true;
}

/**
 * The problem of a quoted value that a field has misread without failing: a list would split the
 * pair of quotes between its items, and a `truthy` flag would be true for `"false"`.
 */
export function quoteProblemOf(node: Node, value: unknown): Problem | undefined {
  const inside = insideQuotes(value);
  if (inside === undefined) return undefined;
  const isList = ['list', 'tuple'].includes(inputStyleOf(node));
  const wrapsItems = /^\[.*\]$/s.test(inside) || (inside.includes(',') && !/["']/.test(inside));
  const isMisread = isList ? wrapsItems : isCheckbox(node) && !readsByItself(node);
  return isMisread ? wrongType(node.kind.expected) : undefined;
}
