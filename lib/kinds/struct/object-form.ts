// The object form of `structDef` and `extend`, in which each field is named by its property.
import { quoteKey } from '../../errors/preview.js';
import { redefined } from '../../fields/parts.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import { demand, misuse } from '../../model/options.js';
import { isShape, SHAPE, type Member, type Shape } from '../../model/shape.js';
import { isPlainObject } from '../../values/brands.js';
import { isArrayIndex } from '../../values/own-keys.js';
import { nested } from '../wrappers/nested.js';

/** Whether the positional form needs `nested` to give this shape a name. */
function needsNested({ definition: { fields, branches, conversion, shape } }: Node): unknown {
  return fields ?? branches ?? (conversion && needsNested(nodeOf(shape)));
}

function named(where: string, name: string, shape: unknown): unknown {
  const property = quoteKey(name);
  demand(where, property, shape, SHAPE);
  if (isArrayIndex(name)) {
    misuse(
      where,
      `JavaScript would reorder the name ${property}; use another name with the option key, or the positional form`,
    );
  }
  const node = nodeOf(shape);
  const own = node.definition.name;
  if (own === name) return shape;
  if (own !== undefined) {
    misuse(
      where,
      `${property} is also named ${quoteKey(own)}; remove that name, or use the option key`,
    );
  }
  return needsNested(node) ? nested(name, shape as Shape) : redefined(node, where, { name });
}

/** The members that these arguments give in either form. They are not validated yet. */
export function membersOf(where: string, args: readonly unknown[]): readonly Member[] {
  const shapes = args.find((each) => isPlainObject(each) && !isShape(each));
  if (!shapes) return args as Member[];
  if (args.length > 1) misuse(where, 'pass one object of shapes, or only fields that have names');
  return Object.entries(shapes).map(([name, shape]) => named(where, name, shape) as Member);
}
