import { canGenerate } from '../compiler/code.js';
import type { Node } from '../interpreter/node.js';
import { demand, oneOf } from '../model/options.js';

/** When to generate code: for frequently used shapes (`'auto'`), from the first call, or never. */
export type Codegen = 'auto' | 'always' | 'never';

/** Generating code for a shape costs about as much as interpreting it this many times. */
export const HOT = 64;

/** The current setting. It is an object so that hot code can watch it for changes. */
export const engine: {
  codegen: Codegen;
  /** Whether the mode is not `'never'`. A boolean is faster to test than a string. */
  mayGenerate: boolean;
} = { codegen: 'auto', mayGenerate: true };

/**
 * Sets when shapes are compiled to generated code (JIT). The default is `'auto'`. `'never'` does
 * not even probe for `new Function`, so a page under a Content Security Policy reports no
 * violation.
 */
export function setCodegen(codegen: Codegen): void {
  demand('setCodegen', 'the mode', codegen, oneOf('auto', 'always', 'never'));
  engine.codegen = codegen;
  engine.mayGenerate = codegen !== 'never';
}

/** Counts `uses` of a shape, and returns whether they should run as generated code. */
export function warm(node: Node, uses: number): boolean {
  const { codegen } = engine;
  node.uses = Math.min(node.uses + uses, HOT);
  return codegen !== 'never' && (codegen === 'always' || node.uses === HOT) && canGenerate();
}
