// The places from which a field cannot be hidden, because user code may need it.
import { quoteKey } from '../../errors/preview.js';
import type { Check } from '../../interpreter/checks.js';
import { nodeOf } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import { misuse } from '../../model/options.js';
import type { Shape } from '../../model/shape.js';
import { hiddenFieldsIn, isHidden } from './hidden-fields.js';

/** Something that needs a whole value, in the words of a message. */
export interface Obstacle {
  readonly holder: string;
  readonly fix: string;
}

/** The obstacle of a shape that `dynamic` has chosen. */
export const DYNAMIC: Obstacle = {
  holder: 'a shape that dynamic chooses',
  fix: 'use a discriminator or a union',
};

const WHOLE_VALUE_OPTIONS = ['check', 'checkAsync', 'write', 'format', 'accept'];

/** The obstacle of a field that gives its whole value to user code, if it does. */
export function obstacleOfField(definition: Definition): Obstacle | undefined {
  if (definition.conversion && !definition.instanceOf) {
    return { holder: 'a transform', fix: 'use instance, or transform the view' };
  }
  const fix = 'add it to the view instead';
  if (definition.refined && !definition['~importedRule']) return { holder: 'a refine', fix };
  const option = WHOLE_VALUE_OPTIONS.find((each) => definition[each]);
  return option === undefined ? undefined : { holder: `a field with the option ${option}`, fix };
}

/** The obstacle of a struct's rule. */
export function obstacleOfRule({ needs }: Check): Obstacle {
  const fix = 'refine the view instead';
  return needs
    ? { holder: 'a refine that needs it', fix }
    : {
        holder: 'a refine, whose rule may need any field',
        fix: `give the rule the option needs, or ${fix}`,
      };
}

/** A field as messages name it. */
export function labelOf(field: Shape): string {
  const { name } = nodeOf(field).definition;
  return name === undefined ? 'a field' : quoteKey(name);
}

/** Throws because a `lazy` may hold fields that would change what a view does with `holder`. */
export function throwUnresolvedLazy(holder: string): never {
  misuse('view', `the shape of a lazy inside ${holder} is not defined yet; call view after it is`);
}

/** Throws if these views would remove anything from these shapes. */
export function assertNothingHidden(
  shapes: readonly Shape[],
  viewNames: readonly string[],
  { holder, fix }: Obstacle,
): void {
  const { found, isIncomplete } = hiddenFieldsIn(shapes, viewNames);
  if (found[0]) misuse('view', `${labelOf(found[0])} cannot be hidden inside ${holder}; ${fix}`);
  if (isIncomplete) throwUnresolvedLazy(holder);
}

/** Throws if these views hide a shape that is not a struct's field, and so cannot be left out. */
export function assertVisible(shape: Shape, viewNames: readonly string[]): void {
  if (isHidden(shape, viewNames)) {
    misuse(
      'view',
      "only a struct's field can be hidden; move views to the field that holds this shape",
    );
  }
}
