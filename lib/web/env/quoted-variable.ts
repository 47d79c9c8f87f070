// A shell removes the quotes of PORT="80", but `docker --env-file` and others pass them on.
import type { Fault } from '../../errors/fault.js';
import { Problem, wrongType } from '../../errors/problem.js';
import type { Node } from '../../interpreter/node.js';
import { inputStyleOf, isCheckbox, readsByItself } from '../field-traits.js';

const REMOVE_QUOTES = 'the quotes are part of the value, so remove them';

/** As in `"a,b",c`, which would be split at both commas. */
const ITEM_WITH_COMMA = /(?:^|,)\s*(["'])[^"',]*,[^"']*\1\s*(?:,|$)/;

const SPLITS_ITEM = /* @__PURE__ */ new Problem('syntax', {
  text: 'quotes do not keep a comma inside an item',
  hint: 'write a JSON array, as in ["a,b","c"]',
});

function insideQuotes(value: unknown): string | undefined {
  const text = typeof value === 'string' ? value.trim() : '';
  return /^(["']).*\1$/s.test(text) ? text.slice(1, -1) : undefined;
}

/** Whether quotes can cause this problem. They cannot make text too short, or a key absent. */
function mayComeFromQuotes(problem: Problem): boolean {
  const {
    code,
    details: { rule },
  } = problem;
  if (problem === SPLITS_ITEM) return false;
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
 * The problem of a value with quotes that a field has misread without failing: a list would split a
 * pair of quotes between its items, and a `truthy` flag would be true for `"false"`.
 */
export function quoteProblemOf(node: Node, value: unknown): Problem | undefined {
  if (typeof value !== 'string') return undefined;
  const inside = insideQuotes(value);
  if (!['list', 'tuple'].includes(inputStyleOf(node))) {
    const isMisread = inside !== undefined && isCheckbox(node) && !readsByItself(node);
    return isMisread ? wrongType(node.kind.expected) : undefined;
  }
  const wrapsItems =
    !!inside && (/^\[.*\]$/s.test(inside) || (inside.includes(',') && !/["']/.test(inside)));
  if (wrapsItems) return wrongType(node.kind.expected);
  return !value.trimStart().startsWith('[') && ITEM_WITH_COMMA.test(value)
    ? SPLITS_ITEM
    : undefined;
}
