// What has been learnt about some values, before it has names or code.
import type { Hint } from '../errors/hint.js';
import type { Call } from './code/expression.js';

/** A struct's field. */
export interface Member {
  readonly key: string;
  readonly sketch: Sketch;
  readonly isOptional: boolean;
}

/** The parts of each sort of shape. */
type Parts =
  | {
      readonly kind:
        'str' | 'int' | 'num' | 'bigint' | 'rat' | 'bool' | 'date' | 'datetime' | 'json';
    }
  | { readonly kind: 'choice'; readonly values: readonly string[] }
  | { readonly kind: 'list' | 'dict'; readonly part: Sketch }
  | { readonly kind: 'tuple' | 'union'; readonly parts: readonly Sketch[] }
  | { readonly kind: 'struct'; readonly members: readonly Member[] }
  | {
      readonly kind: 'discriminator';
      readonly tag: string;
      readonly branches: ReadonlyMap<string, readonly Member[]>;
    };

/** A shape. */
export type Sketch = Parts & {
  readonly options?: {
    readonly maybe?: true;
    readonly exact?: true;
    readonly format?: Call;
    readonly accept?: readonly Call[];
  };
  /** A sentence or two for the person who reads the definition. */
  readonly note?: Hint | undefined;
};

/** A `str` sketch, with a note on why no narrower kind was inferred. */
export function plainText(note?: Hint): Sketch {
  return { kind: 'str', note };
}
