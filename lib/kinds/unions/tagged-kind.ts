import { code, constant } from '../../compiler/code.js';
import type { Inline, Kind } from '../../compiler/kind.js';
import { emitShape, withWalk, type Site } from '../../compiler/site.js';
import { NOT_RECORD } from '../../errors/not-record.js';
import { listSome, preview } from '../../errors/preview.js';
import { Problem } from '../../errors/problem.js';
import { suggest } from '../../errors/suggest.js';
import type { Node, Plan } from '../../interpreter/node.js';
import { FAILED, type Step, type Walk } from '../../interpreter/walk.js';
import { isRecord, type UnknownRecord } from '../../values/brands.js';
import { get, isInherited } from '../../values/own-keys.js';

/** Up to this many tags are compared one by one, which is faster than a lookup. */
const FEW_BRANCHES = 24;

/** A discriminator's tag, and what follows from reading it. */
interface Dispatch {
  readonly tag: string;
  readonly branches: ReadonlyMap<string, Node>;
  /** Fails for input with none of the known tags. A branch makes sure that it has a record. */
  readonly refuse: (input: unknown, found: unknown, walk: Walk) => unknown;
}

function tagRefusal(tag: string, values: readonly string[]): Dispatch['refuse'] {
  const expected = `one of ${listSome(values, preview, 100)}`;
  const unknownTag = new Problem('no_match', { expected, hint: (text) => suggest(text, values) });
  const missingTag = new Problem('missing', { expected, text: `missing; expected ${expected}` });
  return (input, found, walk) => {
    if (!isRecord(input)) return walk.refuse(NOT_RECORD, input);
    const mark = walk.faults.length;
    walk.fail(found === undefined ? missingTag : unknownTag, found);
    walk.locate(mark, tag);
    return FAILED;
  };
}

function dispatchStep({ tag, branches, refuse }: Dispatch, plan: Plan): Step {
  const steps = new Map<unknown, Step>(
    [...branches].map(([value, node]) => [value, plan.step(node)]),
  );
  return (input, walk) => {
    let found: unknown;
    try {
      found = input === undefined || input === null ? undefined : get(input as UnknownRecord, tag);
    } catch (thrown) {
      return walk.crash(thrown, tag);
    }
    const step = steps.get(found);
    return step ? step(input, walk) : refuse(input, found, walk);
  };
}

function emitDispatch({ tag, branches, refuse }: Dispatch, site: Site): Inline {
  const { value, unit } = site;
  const found = unit.name(code`tag`);
  const dispatch = unit.name(code`dispatch`);
  const isFew = branches.size <= FEW_BRANCHES;
  const indexes = new Map([...branches.keys()].map((text, index) => [text, index]));
  const cases = [...branches].map(
    ([text, node], index) => code`
      case ${isFew ? text : index}: {${emitShape(node, site)}
        break;
      }`,
  );
  const run = code`
    ${dispatch}: {
      let ${found};
      try {
        ${found} = ${value}?.[${tag}];
      } catch (thrown) {${withWalk(site, code`${value} = walk.crash(thrown, ${tag});`)}
        break ${dispatch};
      }
      switch (${isFew ? found : code`${constant(code`indexes`, indexes)}.get(${found})`}) {${cases}
        default: ${withWalk(site, code`${value} = ${constant(code`refuseTag`, refuse)}(${value}, ${found}, walk);`)}
      }
    }`;
  return { run };
}

/** The kind in which the text at the key `tag` chooses one of the branches. */
export function taggedKind(tag: string, branches: ReadonlyMap<string, Node>): Kind {
  const dispatch = { tag, branches, refuse: tagRefusal(tag, [...branches.keys()]) };
  return {
    expected: 'an object',
    takesRecords: true,
    isTransparent: !isInherited(tag),
    parts: () => [...branches.values()],
    step: (plan) => dispatchStep(dispatch, plan),
    emit: (site) => (isInherited(tag) ? undefined : emitDispatch(dispatch, site)),
  };
}
