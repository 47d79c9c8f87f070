import { code, constant, primitive } from '../../compiler/code.js';
import type { Inline, Kind } from '../../compiler/kind.js';
import { emitShape, emitStep, withWalk, type Site } from '../../compiler/site.js';
import { unwrapped } from '../../fields/parts.js';
import type { Plan } from '../../interpreter/node.js';
import { FAILED, type Step } from '../../interpreter/walk.js';
import { isInherited } from '../../values/own-keys.js';
import { richDispatchStep, showsItsTag } from './rich-dispatch.js';
import { readTag, refusalOf, tagCoercionOf, type Dispatch } from './tag-dispatch.js';
import { typeOfTag } from './tagged-branches.js';

/** Up to this many tags are compared one by one, which is faster than a lookup. */
const FEW_BRANCHES = 24;

function dispatchStep(dispatch: Dispatch, key: string, plan: Plan): Step {
  const { tag, branches, fallback } = dispatch;
  const type = typeOfTag(tag);
  const coerce = tagCoercionOf(tag, plan);
  const steps = new Map<unknown, Step>(
    [...branches].map(([value, node]) => [value, plan.step(node)]),
  );
  const otherwise = fallback && plan.step(fallback);
  const refuse = refusalOf(dispatch, key);
  return (input, walk) => {
    let found = readTag(input, key, walk);
    if (found === FAILED) return FAILED;
    if (coerce && typeof found !== type) found = coerce(found, walk);
    const step = steps.get(found) ?? (typeof found === type ? otherwise : undefined);
    return step ? step(input, walk) : refuse(input, found, walk);
  };
}

function emitDispatch(dispatch: Dispatch, key: string, site: Site): Inline {
  const { tag, branches, fallback } = dispatch;
  const { value, unit } = site;
  const type = typeOfTag(tag);
  const coerce = tagCoercionOf(tag, site.plan);
  const found = unit.name(code`tag`);
  const label = unit.name(code`dispatch`);
  const isFew = branches.size <= FEW_BRANCHES;
  const indexes = new Map([...branches.keys()].map((each, index) => [each, index]));
  const cases = [...branches].map(
    ([each, node], index) => code`
      case ${isFew ? primitive(each) : index}: {${emitShape(node, site)}
        break;
      }`,
  );
  const otherwise =
    fallback && code`if (typeof ${found} === ${type}) {${emitShape(fallback, site)} break; }`;
  const refuse = constant(code`refuseTag`, refusalOf(dispatch, key));
  const run = code`
    ${label}: {
      let ${found};
      try {
        ${found} = ${value}?.[${key}];
      } catch (thrown) {${withWalk(site, code`${value} = walk.crash(thrown, ${key});`)}
        break ${label};
      }
      ${coerce && code`if (typeof ${found} !== ${type}) {${emitStep(coerce, { ...site, value: found })}}`}
      switch (${isFew ? found : code`${constant(code`indexes`, indexes)}.get(${found})`}) {${cases}
        default: ${otherwise}${withWalk(site, code`${value} = ${refuse}(${value}, ${found}, walk);`)}
      }
    }`;
  return { run };
}

/** The kind in which a tag chooses one of the branches. */
export function taggedKind(dispatch: Dispatch): Kind {
  const { tag, branches, fallback } = dispatch;
  const hasPlainTag = !isInherited(tag.name) && !isInherited(tag.key);
  /** The key of the input that chooses the branch, if one does. */
  const keyFor = ({ direction }: Plan): string | undefined =>
    direction === 'conform' ? tag.key : showsItsTag(dispatch) ? tag.name : undefined;
  return {
    expected: 'an object',
    richType: 'record',
    takesRecords: true,
    isTransparent: hasPlainTag,
    parts: () => [...branches.values(), ...(fallback ? [fallback] : [])],
    // A fallback may give its tag a default, but a missing tag selects no branch.
    mustWriteDefaults: () =>
      !!fallback &&
      !!unwrapped(fallback).definition.fields?.some(
        (field) => field.key === tag.key && field.default !== undefined,
      ),
    step(plan) {
      const key = keyFor(plan);
      return key === undefined
        ? richDispatchStep(dispatch, plan)
        : dispatchStep(dispatch, key, plan);
    },
    emit(site) {
      const key = keyFor(site.plan);
      return hasPlainTag && key !== undefined ? emitDispatch(dispatch, key, site) : undefined;
    },
  };
}
