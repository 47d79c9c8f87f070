// A browser counts a line break in a textarea as LF, but sends it as CRLF.
import type { Fault } from '../errors/fault.js';
import { optionAs, type Hint } from '../errors/hint.js';
import type { Problem } from '../errors/problem.js';
import type { Node } from '../interpreter/node.js';
import type { StrOptions } from '../model/kind-options.js';
import { replaceMatches } from '../values/strings.js';

/** Replaces each CRLF or lone CR with LF, as HTML does for the value of a textarea. */
export function withLineFeeds(text: string): string {
  return text.includes('\r') ? replaceMatches(text, /\r\n?/g, () => '\n') : text;
}

const USE_LF: Hint = [
  'its line breaks were sent as CRLF, so read them as LF with ',
  /* @__PURE__ */ optionAs("form(def, { newlines: 'lf' })", 'newlines', 'lf'),
];

/** Whether a rule that `text` broke would hold with LF. Callbacks must run once, so none is asked. */
function holdsWithLineFeeds(
  { details }: Problem,
  text: string,
  { definition, kind }: Node,
): boolean {
  const { maxLength = Infinity, pattern } = definition as StrOptions;
  const holds = (each: string): boolean =>
    details.rule === 'maxLength'
      ? each.length <= 2 * maxLength && Array.from(each).length <= maxLength
      : details.rule === 'pattern' &&
        new RegExp(pattern ?? '', typeof pattern === 'string' ? 'u' : undefined).test(each);
  const value = kind.keepsSpaces ? text : text.trim();
  return holds(withLineFeeds(value)) && !holds(value);
}

/** Names the option `newlines` in a fault that `text` would not have with it. */
export function explainNewlines(fault: Fault, text: string, node: Node): void {
  if (text.includes('\r\n') && holdsWithLineFeeds(fault.problem, text, node)) {
    fault.problem = fault.problem.with({ hint: USE_LF });
  }
}
