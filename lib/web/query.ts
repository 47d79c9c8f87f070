// Converts between simple values and query strings.
import type { Node, Plan } from '../interpreter/node.js';
import { relocating, type Relocate } from '../interpreter/visit.js';
import { FAILED, type Step } from '../interpreter/walk.js';
import { isObject } from '../values/brands.js';
import { get } from '../values/own-keys.js';
import { memberKey } from './key-path.js';
import { formEntries, mediumOf } from './parse-form.js';
import { primitiveText, type KeysOf, type Style, type TextFormat } from './read-back.js';
import { TextPlan } from './text-plan.js';

/** The step that conforms the input of a form by `node`. */
export function formReader(node: Node, plan: Plan): Step {
  return (input, walk) => {
    const medium = mediumOf(input);
    const root = formEntries(input, node, medium, walk);
    if (root === FAILED) return FAILED;
    const step = TextPlan.over(plan, medium).step(node);
    const asSent: Relocate = (path, fault) => {
      const sent = root.asSent(path);
      if (fault.problem.code === 'missing' && root.isBlankAt(sent)) {
        fault.problem = fault.problem.with({ hint: 'it was left blank' });
      }
      return sent;
    };
    return relocating(walk, asSent, () => step(root.plain, walk));
  };
}

/**
 * `isExplicit` numbers every item and marks empty collections, so that they are not read as scalars
 * or as absent.
 */
function styleOf(isExplicit: boolean): Style {
  const add = (params: URLSearchParams, key: string, value: unknown, keysOf: KeysOf): void => {
    if (isExplicit && isObject(value) && Object.keys(value).length === 0) {
      params.append(`${key}[]`, '');
    } else if (Array.isArray(value)) {
      const isNumbered = isExplicit || value.some(isObject);
      value.forEach((item, index) => {
        add(params, isNumbered ? `${key}[${index}]` : key, item, keysOf);
      });
    } else if (isObject(value)) {
      for (const name of keysOf(value)) add(params, memberKey(key, name), get(value, name), keysOf);
    } else if (value !== undefined) params.append(key, primitiveText(value));
  };
  return (simple, keysOf) => {
    const params = new URLSearchParams();
    if (!isObject(simple)) return params;
    for (const key of keysOf(simple)) add(params, key, get(simple, key), keysOf);
    return params;
  };
}

/** How the values of `node` are written as `URLSearchParams`. */
export function queryFormat(node: Node): TextFormat {
  return {
    name: 'a query string',
    styles: [styleOf(false), styleOf(true)],
    read: (plan) => formReader(node, plan),
    hint: `all values are text, ${node.definition.newlines ? 'line breaks are read as LF, ' : ''}and keys cannot contain brackets, so send it as JSON`,
  };
}
