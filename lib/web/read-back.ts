// Text cannot represent everything that JSON can, so the output is read back and compared.
import { Fault } from '../errors/fault.js';
import type { Path } from '../errors/issue.js';
import { Problem } from '../errors/problem.js';
import type { Node, Plan } from '../interpreter/node.js';
import { isBlank } from '../interpreter/presence.js';
import { Scope } from '../interpreter/scope.js';
import { FAILED, Walk, type Step } from '../interpreter/walk.js';
import { isObject } from '../values/brands.js';
import { get } from '../values/own-keys.js';

/** Returns the keys of an object in declared order. */
export type KeysOf = (record: object) => readonly string[];

/** One way to write a simple value as text. */
export type Style = (simple: unknown, keysOf: KeysOf) => unknown;

/** How a sort of text input is written and read. */
export interface TextFormat {
  /** Its name in messages, where it follows the word "from". */
  readonly name: string;
  /** The first of these that reads back equal is used. */
  readonly styles: readonly Style[];
  readonly read: (plan: Plan) => Step;
  /** The fix for a value whose text would be read as something else. */
  readonly hint: string;
}

function firstDifference(one: unknown, other: unknown): Path | undefined {
  if (!isObject(one) || !isObject(other) || Array.isArray(one) !== Array.isArray(other)) {
    return one === other ? undefined : [];
  }
  for (const key of new Set([...Object.keys(one), ...Object.keys(other)])) {
    const path = firstDifference(get(one, key), get(other, key));
    if (path) return [Array.isArray(one) ? Number(key) : key, ...path];
  }
  return undefined;
}

function hintFor(value: unknown): string | undefined {
  if (isBlank(value)) return 'blank text is read as absent, so leave the field out';
  if (value === undefined) return 'it would be filled in when read, so give it a value';
  const isEmpty = value === null || (isObject(value) && Object.keys(value).length === 0);
  return isEmpty ? 'an empty value cannot be distinguished from an absent one' : undefined;
}

function faultAt(path: Path, simple: unknown, node: Node, format: TextFormat, walk: Walk): Fault {
  const value = path.reduce(
    (part, key) => (isObject(part) ? get(part, `${key}`) : undefined),
    simple,
  );
  const text = `would not be read back the same from ${format.name}`;
  const fault = new Fault(
    new Problem('type', { text, hint: hintFor(value) ?? format.hint }),
    undefined,
    false,
  );
  // Further keys may be part of a secret.
  const shown = walk.secret || node.holdsSecret ? Number(!!node.definition.fields) : path.length;
  fault.steps.push(...path.slice(0, shown).reverse());
  return fault;
}

/** The step that simplifies a value with `node`, and writes it as text that reads back equal. */
export function textWriter(node: Node, format: TextFormat, plan: Plan): Step {
  const simplify = plan.step(node);
  const read = format.read(plan.with({ direction: 'conform' }));

  /** Returns the path at which the text reads back differently, or the limit that it exceeds. */
  const verify = (text: unknown, simple: unknown, { settings }: Walk): Path | Fault | undefined => {
    const walk = Object.assign(new Walk(settings), { skipsChecks: true, asyncChecks: [] });
    if (plan.scoped) walk.scope = new Scope();
    const rich = read(text, walk);
    walk.values = walk.discarded = 0;
    const again = rich === FAILED ? FAILED : simplify(rich, walk);
    if (again !== FAILED) return firstDifference(simple, again);
    const [fault] = walk.faults;
    return fault?.problem.code === 'limit' ? fault : (fault?.steps.toReversed() ?? []);
  };

  return (value, walk) => {
    const outerOrder = walk.keyOrder;
    const order = (walk.keyOrder = new Map<object, readonly string[]>());
    const simple = simplify(value, walk);
    walk.keyOrder = outerOrder;
    if (simple === FAILED) return FAILED;
    const keysOf: KeysOf = (record) => [
      ...new Set([...(order.get(record) ?? []), ...Object.keys(record)]),
    ];
    let flaw: Path | Fault | undefined;
    for (const style of format.styles) {
      const text = style(simple, keysOf);
      flaw = verify(text, simple, walk);
      if (!flaw) return text;
    }
    return walk.add(flaw instanceof Fault ? flaw : faultAt(flaw ?? [], simple, node, format, walk));
  };
}

/** The text of a primitive of JSON. */
export function primitiveText(value: unknown): string {
  if (Object.is(value, -0)) return '-0';
  return value === null ? '' : (value as string | number | boolean).toString();
}
