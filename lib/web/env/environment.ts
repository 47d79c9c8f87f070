// Converts between simple values and environment variables.
import type { Fault } from '../../errors/fault.js';
import type { Path } from '../../errors/issue.js';
import { NOT_RECORD } from '../../errors/not-record.js';
import { printShortPath } from '../../errors/path.js';
import { unwrapped } from '../../fields/parts.js';
import { nodeOf, type Node, type Plan } from '../../interpreter/node.js';
import { relocating } from '../../interpreter/visit.js';
import type { Step } from '../../interpreter/walk.js';
import { isObject, isRecord, type UnknownRecord } from '../../values/brands.js';
import { get, put } from '../../values/own-keys.js';
import { needsJson } from '../field-traits.js';
import { FormEntry } from '../form-entry.js';
import { ENVIRONMENT } from '../medium.js';
import { explainQuotes } from './quoted-variable.js';
import { primitiveText, type TextFormat } from '../read-back.js';
import { TextPlan } from '../text-plan.js';
import type { Variable, Variables } from './variables.js';

/** Only the definition's own variables are read, so no issue can show another. */
function addVariables(
  entry: FormEntry,
  variables: Variables,
  environment: UnknownRecord,
): FormEntry {
  for (const [key, { name, hasValue, members }] of variables) {
    const child = addVariables(new FormEntry(), members, environment);
    if (hasValue) child.add(get(environment, name));
    if (child.values.length + child.children.size > 0) entry.children.set(key, child);
  }
  return entry;
}

/** The variable that a path leads to, and the rest of the path, which is inside its value. */
function variableAt(path: Path, variables: Variables): [Variable, Path] | undefined {
  const variable = typeof path[0] === 'string' ? variables.get(path[0]) : undefined;
  const rest = path.slice(1);
  return variable && (variableAt(rest, variable.members) ?? [variable, rest]);
}

/** When two variables set one field, names the other variable in the issue. */
function nameOtherKey(fault: Fault, siblings: Variables): void {
  const otherKey = siblings.get(fault.problem.details.params?.otherKey as string)?.name;
  if (otherKey === undefined) return;
  const text = `this variable and ${otherKey} refer to the same field`;
  fault.problem = fault.problem.with({ text, params: { otherKey } });
}

function explain(fault: Fault, inside: Path, isSet: boolean): void {
  const { code, details } = fault.problem;
  const { hint } = details;
  if (inside.length > 0) {
    const place = `at ${printShortPath(inside)}`;
    fault.problem = fault.problem.with({
      hint(text) {
        const advice = typeof hint === 'function' ? hint(text) : hint;
        return place && advice ? [place, '; ', advice] : place || advice;
      },
    });
  } else if (code === 'missing') {
    const fix = isSet
      ? 'the variable is empty, so give it a value'
      : 'set this environment variable';
    fault.problem = fault.problem.with({ hint: fix });
  }
}

/** The step that conforms an environment by `node`. The path of each issue is a variable's name. */
export function environmentReader(node: Node, variables: Variables, plan: Plan): Step {
  const step = TextPlan.over(plan, ENVIRONMENT).step(node);
  return (input, walk) => {
    if (!isRecord(input)) return walk.refuse(NOT_RECORD, input);
    const root = addVariables(FormEntry.root(), variables, input);
    const toName = (path: Path, fault: Fault): Path => {
      const [variable, inside = []] = variableAt(path, variables) ?? [];
      if (!variable) return path;
      nameOtherKey(fault, variableAt(path.slice(0, -1), variables)?.[0].members ?? variables);
      const value = get(input, variable.name);
      if (!explainQuotes(fault, value)) explain(fault, inside, value !== undefined);
      return [variable.name];
    };
    return relocating(walk, toName, () => step(root.plain, walk));
  };
}

function textOf(value: unknown, { field }: Variable): string {
  if (value === null) return '';
  const items: unknown[] = Array.isArray(value) ? value : [value];
  const isJson = needsJson(unwrapped(nodeOf(field))) || items.some(isObject);
  // A lone comma is not blank, and has no items.
  return isJson
    ? JSON.stringify(value)
    : items.length === 0
      ? ','
      : items.map(primitiveText).join();
}

function write(simple: unknown, variables: Variables, environment: UnknownRecord): UnknownRecord {
  for (const [key, variable] of variables) {
    const value = isObject(simple) ? get(simple, key) : undefined;
    if (value === undefined) continue;
    if (variable.members.size > 0 && isRecord(value)) write(value, variable.members, environment);
    else if (variable.hasValue) put(environment, variable.name, textOf(value, variable));
  }
  return environment;
}

/** How the values of `node` are written as environment variables. */
export function environmentFormat(node: Node, variables: Variables): TextFormat {
  return {
    name: 'environment variables',
    styles: [(simple) => write(simple, variables, {})],
    read: (plan) => environmentReader(node, variables, plan),
    hint: 'all values are text, and a list item cannot contain a comma or end in a space',
  };
}
