// Finds and words a syntax error in the editor's module.
import type { Failure } from '../messages.js';
import { parseModule, type Token } from './syntax.js';

function describe(thrown: unknown, code: string, where?: Token['loc']['start']): Failure {
  const error = thrown as Error & {
    loc?: Token['loc']['start'];
    pos?: number;
    reasonCode?: string;
  };
  const position = where ?? error.loc;
  const advice = /[‘’“”]/.test(code.charAt(error.pos ?? -1))
    ? ' Use straight quotes.'
    : error.reasonCode === 'InvalidCoverInitializedName'
      ? ' Write a colon, as in { min: 1 }.'
      : '';
  const text = error.message.replace(/\.?( \(\d+:\d+\))?$/, '.');
  const message = `SyntaxError${position ? ` on line ${position.line}` : ''}: ${text}${advice}`;
  return { about: 'definition', message, position };
}

/** The first syntax error of a module, if it has one. */
export function syntaxErrorIn(code: string): Failure | undefined {
  let token: Token | undefined;
  try {
    // Babel does not look inside a regular expression.
    for (token of parseModule(code).tokens) {
      if (token.type.label !== 'regexp') continue;
      const { pattern, flags } = token.value as { pattern: string; flags: string };
      new RegExp(pattern, flags);
    }
  } catch (thrown) {
    return describe(thrown, code, token?.loc.start);
  }
  return undefined;
}
