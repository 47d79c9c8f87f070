// What the ways of choosing a discriminator's branch have in common.
import { NOT_RECORD } from '../../errors/not-record.js';
import { listSome, preview } from '../../errors/preview.js';
import { Problem } from '../../errors/problem.js';
import { suggest } from '../../errors/suggest.js';
import type { Node } from '../../interpreter/node.js';
import { FAILED, type Failed, type Walk } from '../../interpreter/walk.js';
import { isRecord, type UnknownRecord } from '../../values/brands.js';
import { get } from '../../values/own-keys.js';
import type { Tag } from './tagged-branches.js';

/** A discriminator's tag, and the shapes that it chooses among. */
export interface Dispatch {
  readonly tag: Tag;
  readonly branches: ReadonlyMap<string, Node>;
  /** Handles a record whose tag is any other string. */
  readonly fallback: Node | undefined;
}

/** The value at a tag's key. Fails if reading it throws. */
export function readTag(input: unknown, key: string, walk: Walk): unknown {
  try {
    return input === undefined || input === null ? undefined : get(input as UnknownRecord, key);
  } catch (thrown) {
    return walk.crash(thrown, key);
  }
}

/** Records a problem with the tag at this key. */
export function failAtTag(problem: Problem, key: string, found: unknown, walk: Walk): Failed {
  const mark = walk.faults.length;
  walk.fail(problem, found);
  walk.locate(mark, key);
  return FAILED;
}

/** Fails for input whose tag selects no branch. Each branch checks that its input is a record. */
export type Refusal = (input: unknown, found: unknown, walk: Walk) => unknown;

/** The refusal for the tag at this key. `hint` is the fix for a tag that is missing. */
export function refusalOf({ branches, fallback }: Dispatch, key: string, hint?: string): Refusal {
  const values = [...branches.keys()];
  const expected = `one of ${listSome(values, preview, 100)}${fallback ? ', or other text' : ''}`;
  const params = { kind: 'discriminator', values };
  const unknownTag = new Problem('no_match', {
    expected,
    params,
    hint: (text) => suggest(text, values),
  });
  const missingTag = new Problem('missing', {
    expected,
    params,
    text: `missing; expected ${expected}`,
    summary: 'missing',
    hint,
  });
  return (input, found, walk) =>
    isRecord(input)
      ? failAtTag(found === undefined ? missingTag : unknownTag, key, found, walk)
      : walk.refuse(NOT_RECORD, input);
}
