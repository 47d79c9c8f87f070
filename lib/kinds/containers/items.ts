// The walk over an array, which lists, tuples, sets and maps share.
import { allOf, code } from '../../compiler/code.js';
import { ContainerCode, emitItem, emitOutput } from '../../compiler/container.js';
import type { Inline, Kind } from '../../compiler/kind.js';
import type { Site } from '../../compiler/site.js';
import { HOT } from '../../engine/codegen.js';
import { wrongType } from '../../errors/problem.js';
import { bareNode, type Node, type Plan } from '../../interpreter/node.js';
import { visitPresent, withFrame, type Visit } from '../../interpreter/visit.js';
import { FAILED, type Step, type Walk } from '../../interpreter/walk.js';

/** The problem for a value that should be an array and is not. */
export const NOT_ARRAY = /* @__PURE__ */ wrongType('an array');

/** Visits the first `length` items. An item is left out if `visit` returns `undefined` for it. */
export function visitItems(
  items: readonly unknown[],
  length: number,
  visit: Visit,
  walk: Walk,
): unknown {
  if (!walk.enter(length)) return FAILED;
  // Not `push`, which makes a short array use three times the memory.
  const output = Array<unknown>(length);
  let kept = 0;
  let bad = false;
  for (let index = 0; index < length && !walk.halted; index++) {
    try {
      const item = visit(items[index], walk, index);
      if (item === FAILED) bad = true;
      else if (item !== undefined) output[kept++] = item;
    } catch (thrown) {
      return walk.crash(thrown, index);
    }
  }
  walk.leave();
  if (kept < length) output.length = kept;
  return bad ? FAILED : output;
}

/** The kind of an array of one shape, with no options. */
export function itemsKind(item: Node): Kind {
  const kind: Kind = {
    expected: 'an array',
    richType: 'array',
    arrayOf: 'items',
    isTransparent: true,
    parts: () => [item],
    step: (plan) => withFrame(itemsStep(item, bareNode(kind), plan), 'list', plan),
    emit: (site) => emitItems(item, site),
  };
  return kind;
}

/** Would `walk.enter` succeed? */
function hasRoomFor(size: number, { trial, depth, values, settings }: Walk): boolean {
  return !trial?.skips() && depth < settings.maxDepth && values + size <= settings.maxValues;
}

function itemsStep(item: Node, list: Node, plan: Plan): Step {
  const visit = visitPresent(item, plan);
  const mayWarm = !plan.scoped && !plan.generated;
  return (input, walk) => {
    if (!Array.isArray(input)) return walk.refuse(NOT_ARRAY, input);
    const { length } = input;
    // One long list is reason enough to generate code, even on a shape's first call.
    const suited =
      mayWarm && length >= HOT && hasRoomFor(length, walk) ? plan.planFor(item, length) : plan;
    return suited === plan
      ? visitItems(input, length, visit, walk)
      : suited.step(list)(input, walk);
  };
}

function emitItems(item: Node, site: Site): Inline {
  const { value: input, unit, discards } = site;
  const container = new ContainerCode('list', site);
  const { key } = container;
  const size = unit.name(code`size`);
  const value = unit.name(code`item`);
  const list = site.target.list(item, size, unit);
  return container.inline({
    setUp: code`let ${size};`,
    takes: allOf(code`Array.isArray(${input}) && (${size} = ${input}.length) >= 0`, list.takes),
    size,
    start: discards ? undefined : list.start,
    parts: code`
      for (${key} = 0; ${key} < ${size}; ${key}++) {
        let ${value} = ${input}[${key}];${emitItem(container, item, value)}
        ${!discards && list.add(key, value)}
      }`,
    finish: emitOutput(container, list.build),
  });
}
