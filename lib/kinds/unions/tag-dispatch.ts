// What the ways of choosing a discriminator's branch have in common.
import { NOT_RECORD } from '../../errors/not-record.js';
import { listSome, preview } from '../../errors/preview.js';
import { Problem } from '../../errors/problem.js';
import { suggest } from '../../errors/suggest.js';
import type { Node, Plan } from '../../interpreter/node.js';
import { isBlank } from '../../interpreter/presence.js';
import { accept, attempt } from '../../interpreter/trial.js';
import { failAt } from '../../interpreter/visit.js';
import { FAILED, type Step, type Walk } from '../../interpreter/walk.js';
import type { TagValue } from '../../model/definition.js';
import { isRecord, type UnknownRecord } from '../../values/brands.js';
import { get } from '../../values/own-keys.js';
import { typeOfTag, type Tag } from './tagged-branches.js';

/** A discriminator's tag, and the shapes that it chooses among. */
export interface Dispatch {
  readonly tag: Tag;
  readonly branches: ReadonlyMap<TagValue, Node>;
  /** Handles a record whose tag is any other value of its type. */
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

/** The step that coerces a tag that is not text, if the plan may. It returns a bad one unchanged. */
export function tagCoercionOf({ field }: Tag, plan: Plan): Step | undefined {
  if (!field || plan.direction !== 'conform') return undefined;
  const step = plan.step(field);
  return (found, walk) => {
    // A `bool` would read it as false.
    if (isBlank(found)) return found;
    const outcome = attempt(walk, step, found);
    return outcome.output === FAILED ? found : accept(walk, outcome);
  };
}

/** Fails for input whose tag selects no branch. Each branch checks that its input is a record. */
export type Refusal = (input: unknown, found: unknown, walk: Walk) => unknown;

/** The refusal for the tag at this key. `hint` is the fix for a tag that is missing. */
export function refusalOf(
  { tag, branches, fallback }: Dispatch,
  key: string,
  hint?: string,
): Refusal {
  const values = [...branches.keys()];
  const other = tag.field ? `another ${typeOfTag(tag)}` : 'other text';
  const expected = `one of ${listSome(values, preview, 100)}${fallback ? `, or ${other}` : ''}`;
  const params = { kind: 'discriminator', values };
  const unknownTag = new Problem('no_match', {
    expected,
    params,
    hint: (text) => suggest(text, tag.field ? [] : (values as string[])),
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
      ? failAt(found === undefined ? missingTag : unknownTag, key, found, walk)
      : walk.refuse(NOT_RECORD, input);
}
