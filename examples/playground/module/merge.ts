// A three-way merge, which applies a new inference to a definition that the user has edited.
import type { CallExpression, Node, ObjectExpression } from '@babel/types';
import { READ_FROM } from '../controls.js';
import { mergeImports } from './imports.js';
import { bracketedList, listText, statementList, unchanged } from './lists.js';
import type { Item, List } from './lists.js';
import {
  defaultExportOf,
  nameOf,
  parseModule,
  propertyOf,
  rangeOf,
  unwrapped,
  variableOf,
  type Module,
} from './syntax.js';

/** One thing in the earlier inference, in the user's edit of that, and in the new inference. */
export interface Versions<T, Base = T> {
  readonly base: Base;
  readonly edited: T;
  readonly inferred: T;
}

/** A part that both the user and the inference have changed. The user's version is kept. */
export interface Conflict {
  readonly name: string;
  /** The inference's version, unless it no longer has the part. */
  readonly inferred: string | undefined;
}

/** An item of a list, and the expression in it that is merged. */
interface Part {
  readonly node: Node;
  readonly value: Node;
}

/** The items of a list, by a key that an item has in every version. */
type Parts = ReadonlyMap<string, Part>;

// The keys of items that have no name, or whose name the user may change.
const ROOT = 'the definition';
const OPTIONS = 'the options';

const LAYOUT_KEYS = new Set(['start', 'end', 'loc', 'extra']);

/** Whether two nodes differ at most in their layout, quotes and comments. */
function areEqual(one: Node | undefined, other: Node | undefined): boolean {
  const print = (node: Node | undefined): string =>
    JSON.stringify(node, (key, value: unknown) => (LAYOUT_KEYS.has(key) ? undefined : value));
  return print(one) === print(other);
}

function statementParts(module: Module): Parts {
  const exported = defaultExportOf(module);
  const rootName = nameOf(exported?.declaration);
  const entries = module.statements.flatMap((node): [string, Part][] => {
    if (node.type === 'ImportDeclaration') return [];
    if (node === exported && !rootName) {
      return [[ROOT, { node, value: unwrapped(exported.declaration) }]];
    }
    const { name = node.type, value = node } = variableOf(node) ?? {};
    return [[name === rootName ? ROOT : name, { node, value }]];
  });
  return new Map(entries);
}

function propertyParts(object: ObjectExpression | undefined): Parts {
  const entries = object?.properties.flatMap((node): [string, Part][] => {
    const property = propertyOf(node);
    return property ? [[property.name, { node, value: property.value }]] : [];
  });
  return new Map(entries);
}

function argumentParts({ callee, arguments: nodes }: CallExpression): Parts {
  const endsWithFields = ['structDef', 'discriminator'].includes(nameOf(callee) ?? '');
  const entries = nodes.map((node, index): [string, Part] => {
    const isOptions = node.type === 'ObjectExpression' && node === nodes.at(-1) && !endsWithFields;
    // In the positional form, a field's first argument is its name.
    const [first] = node.type === 'CallExpression' ? node.arguments : [];
    const name = first?.type === 'StringLiteral' ? first.value : `#${index}`;
    return [isOptions ? OPTIONS : name, { node, value: node }];
  });
  return new Map(entries);
}

function isObject(node: Node | undefined): node is ObjectExpression {
  return node?.type === 'ObjectExpression';
}

function isCall(node: Node | undefined): node is CallExpression {
  return node?.type === 'CallExpression';
}

/** Whether two calls have the same arguments, apart from their options. */
function differOnlyInOptions(one: CallExpression, other: CallExpression): boolean {
  const [parts, others] = [argumentParts(one), argumentParts(other)];
  return [...parts.keys(), ...others.keys()].every(
    (key) => key === OPTIONS || areEqual(parts.get(key)?.value, others.get(key)?.value),
  );
}

/** Each method returns the merged text for a node of the edited module. */
class Merge {
  readonly conflicts: Conflict[] = [];

  constructor(readonly codes: Versions<string>) {}

  /** `path` has the names of the parts that lead to the list. */
  list(list: List, { base, edited, inferred }: Versions<Parts>, path: readonly string[]): string {
    // A new item goes before the next one that both versions have. One that the user has deleted stays out.
    const addedBefore = new Map<string | undefined, Item[]>();
    const added: Item[] = [];
    for (const [key, { node }] of inferred) {
      if (edited.has(key)) addedBefore.set(key, added.splice(0));
      else if (!base.has(key)) added.push({ text: this.#text('inferred', node) });
    }
    const keys = new Map([...edited].map(([key, { node }]) => [node, key]));
    const items = list.nodes.flatMap((node) => {
      const key = keys.get(node);
      if (key === undefined) return unchanged(this.codes.edited, node);
      const { value } = edited.get(key) as Part;
      const isNamed = key !== OPTIONS && key !== ROOT && !key.startsWith('#');
      const values = { base: base.get(key)?.value, inferred: inferred.get(key)?.value };
      const text = this.#part(key, value, values, isNamed ? [...path, key] : path);
      const merged = text === undefined ? [] : [{ text: this.#around(node, value, text), node }];
      return [...(addedBefore.get(key) ?? []), ...merged];
    });
    return listText(this.codes.edited, list, [...items, ...added]);
  }

  /** Returns `undefined` to remove the part. */
  #part(
    key: string,
    edited: Node,
    { base, inferred }: { base: Node | undefined; inferred: Node | undefined },
    path: readonly string[],
  ): string | undefined {
    if (inferred) return this.#value({ base, edited, inferred }, path);
    if (!base) return this.#text('edited', edited);
    if (areEqual(base, edited)) return undefined;
    return key === OPTIONS && isObject(base) && isObject(edited)
      ? this.#object(base, edited, undefined, path)
      : this.#conflict(edited, undefined, path);
  }

  #value(
    { base, edited, inferred }: Versions<Node, Node | undefined>,
    path: readonly string[],
  ): string {
    const text = this.#text('edited', edited);
    if (areEqual(base, inferred) || areEqual(edited, inferred)) return text;
    if (base && this.#text('base', base) === text) return this.#text('inferred', inferred);
    if (isObject(edited) && isObject(inferred) && (!base || isObject(base))) {
      return this.#object(base, edited, inferred, path);
    }
    if (isCall(base) && isCall(edited) && isCall(inferred)) {
      return this.#call({ base, edited, inferred }, path);
    }
    return areEqual(base, edited)
      ? this.#text('inferred', inferred)
      : this.#conflict(edited, inferred, path);
  }

  #object(
    base: ObjectExpression | undefined,
    edited: ObjectExpression,
    inferred: ObjectExpression | undefined,
    path: readonly string[],
  ): string {
    const list = bracketedList(this.codes.edited, rangeOf(edited), edited.properties);
    const parts = {
      base: propertyParts(base),
      edited: propertyParts(edited),
      inferred: propertyParts(inferred),
    };
    return `{${this.list(list, parts, path)}}`;
  }

  #call({ base, edited, inferred }: Versions<CallExpression>, path: readonly string[]): string {
    const code = this.codes.edited;
    const hasNewKind = ![base, edited].some(({ callee }) => areEqual(callee, inferred.callee));
    // The user's options may suit the new kind, but other arguments, such as choices, cannot.
    if (
      hasNewKind &&
      !(areEqual(base.callee, edited.callee) && differOnlyInOptions(base, edited))
    ) {
      return this.#conflict(edited, inferred, path);
    }
    const [start, end] = rangeOf(edited);
    const open = code.indexOf('(', rangeOf(edited.typeParameters ?? edited.callee)[1]);
    const callee = hasNewKind ? this.#text('inferred', inferred.callee) : code.slice(start, open);
    const parts = {
      base: argumentParts(base),
      edited: argumentParts(edited),
      inferred: argumentParts(inferred),
    };
    const list = bracketedList(code, [open, end], edited.arguments);
    return `${callee}(${this.list(list, parts, path)})`;
  }

  #conflict(edited: Node, inferred: Node | undefined, path: readonly string[]): string {
    // The reading options are the user's to choose.
    if (path[0] !== 'readOptions' && path[0] !== READ_FROM) {
      const name = path.join('.') || ROOT;
      this.conflicts.push({ name, inferred: inferred && this.#text('inferred', inferred) });
    }
    return this.#text('edited', edited);
  }

  /** The text of an edited node, with other text for a node inside it. */
  #around(outer: Node, inner: Node, text: string): string {
    const [[start, end], [from, to]] = [rangeOf(outer), rangeOf(inner)];
    return this.codes.edited.slice(start, from) + text + this.codes.edited.slice(to, end);
  }

  #text(version: keyof Versions<string>, node: Node): string {
    return this.codes[version].slice(...rangeOf(node));
  }
}

/** The edited module, with whatever the new inference changes and the user has not. */
export function mergeModules(codes: Versions<string>): { code: string; conflicts: Conflict[] } {
  if (codes.edited === codes.base) return { code: codes.inferred, conflicts: [] };
  const base = parseModule(codes.base);
  const edited = parseModule(codes.edited);
  const inferred = parseModule(codes.inferred);
  const parts = {
    base: statementParts(base),
    edited: statementParts(edited),
    inferred: statementParts(inferred),
  };
  const merge = new Merge(codes);
  const code = merge.list(statementList(edited), parts, []);
  return { code: mergeImports(code, base, inferred), conflicts: merge.conflicts };
}
