import { allOf, code, type Code } from '../../compiler/code.js';
import { ContainerCode, emitItem, emitOutput } from '../../compiler/container.js';
import type { Inline, Kind } from '../../compiler/kind.js';
import type { Site } from '../../compiler/site.js';
import { wrongType, type Problem } from '../../errors/problem.js';
import type { Node, Plan } from '../../interpreter/node.js';
import { visitPresent, withFrame, type Visit } from '../../interpreter/visit.js';
import type { Step } from '../../interpreter/walk.js';
import { visitItems } from './items.js';

/** A tuple in one direction. */
interface Places {
  readonly items: readonly Node[];
  readonly rest: Node | undefined;
  /** The lengths that an input may have. */
  readonly least: number;
  readonly most: number;
}

function tupleStep({ items, rest, least, most }: Places, refusal: Problem, plan: Plan): Step {
  const visits = items.map((item) => visitPresent(item, plan));
  const visitRest = rest && visitPresent(rest, plan);
  const visit: Visit = (item, walk, index) =>
    (visits[index as number] ?? visitRest)?.(item, walk, index);
  return (input, walk) => {
    if (!Array.isArray(input)) return walk.refuse(refusal, input);
    const { length } = input;
    if (!(length >= least && length <= most)) return walk.refuse(refusal, input);
    if (walk.retention && !rest) walk.retention.droppedItems += Math.max(0, length - items.length);
    return visitItems(input, Math.max(rest ? length : 0, items.length), visit, walk);
  };
}

function emitTuple({ items, rest, least, most }: Places, site: Site): Inline {
  const { value: input, unit } = site;
  const container = new ContainerCode('list', site);
  const { key } = container;
  const length = unit.name(code`length`);
  const output = unit.name(code`items`);
  const size = rest ? code`Math.max(${length}, ${items.length})` : items.length;
  const visit = (node: Node): Code => {
    const value = unit.name(code`item`);
    return code`
      let ${value} = ${input}[${key}];${emitItem(container, node, value)}
      ${output}[${key}] = ${value};`;
  };
  return container.inline({
    setUp: code`let ${length};`,
    takes: allOf(
      code`Array.isArray(${input}) && (${length} = ${input}.length) >= ${least}`,
      most < Infinity && code`${length} <= ${most}`,
      !rest && !unit.isEntry && code`(${length} <= ${items.length} || !walk.retention)`,
    ),
    size,
    start: code`const ${output} = new Array(${size});`,
    parts: code`${items.map((item, index) => code`${key} = ${index};${visit(item)}`)}
      ${rest && code`for (${key} = ${items.length}; ${key} < ${length}; ${key}++) {${visit(rest)}}`}`,
    finish: emitOutput(container, output),
  });
}

/**
 * The kind of an array with a shape for each position. Positions from `required` on have defaults.
 */
export function tupleKind(
  items: readonly Node[],
  required: number,
  rest?: Node,
  dropsExtra = false,
): Kind {
  const expected = `an array of ${rest ? 'at least ' : ''}${items.length}`;
  const placesFor = ({ direction }: Plan): Places => {
    const takesMore = rest !== undefined || (dropsExtra && direction === 'conform');
    return { items, rest, least: required, most: takesMore ? Infinity : items.length };
  };
  return {
    expected,
    richType: 'array',
    arrayOf: 'places',
    params: { kind: 'tuple', [rest ? 'minLength' : 'length']: items.length },
    parts: () => (rest ? [...items, rest] : items),
    step: (plan) => withFrame(tupleStep(placesFor(plan), wrongType(expected), plan), 'list', plan),
    emit: (site) => emitTuple(placesFor(site.plan), site),
  };
}
