import { canGenerate } from '../compiler/code.js';
import type { Node } from '../interpreter/node.js';
import { demand, oneOf } from '../model/options.js';

/** When to generate code: for shapes that are used often, from the first call, or not at all. */
export type Codegen = 'auto' | 'always' | 'never';

/** Generating code for a shape costs about as much as interpreting it this many times. */
export const HOT = 64;

/** The present choice. It is an object so that hot code can watch it for changes. */
export const engine: {
  codegen: Codegen;
  /** It is not `'never'`. A flag is faster to test than text. */
  mayGenerate: boolean;
} = { codegen: 'auto', mayGenerate: true };

/** Says when to generate code. `'never'` does not even probe, for pages under a CSP. */
export function setCodegen(codegen: Codegen): void {
  demand('setCodegen', 'the mode', codegen, oneOf('auto', 'always', 'never'));
  engine.codegen = codegen;
  engine.mayGenerate = codegen !== 'never';
}

/** Counts `uses` of a shape, and says whether generated code should serve them. */
export function warm(node: Node, uses: number): boolean {
  const { codegen } = engine;
  node.uses = Math.min(node.uses + uses, HOT);
  return codegen !== 'never' && (codegen === 'always' || node.uses === HOT) && canGenerate();
}
