// A three-way merge, which applies a new inference to a definition that the user has edited.
import type { CallExpression, Node, ObjectExpression } from '@babel/types';
import { READ_FROM } from '../controls.js';
import { importedNamesIn, mergeImports } from './imports.js';
import { bracketedList, listText, statementList, unchanged } from './lists.js';
import type { Item, List } from './lists.js';
import {
  argumentEntries,
  OPTIONS,
  optionsOf,
  propertyEntries,
  statementEntries,
  type Entries,
  type Entry,
} from './merge-entries.js';
import { syntaxErrorIn } from './syntax-error.js';
import { nameCountsIn, nameOf, parseModule, rangeOf, variablesIn, type Module } from './syntax.js';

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

/** A field keeps these options if its kind changes. */
const FOR_ANY_KIND = ['optional', 'maybe', 'key', 'aliases', 'secret', 'meta', 'views'];
const FOR_NUMBERS = ['min', 'max', 'exclusiveMin', 'exclusiveMax'];
const NUMBER_KINDS = ['int', 'num', 'rat'];

const LAYOUT_KEYS = new Set(['start', 'end', 'loc', 'extra']);

/** Whether two nodes differ at most in their layout, quotes and comments. */
function areEqual(one: Node | undefined, other: Node | undefined): boolean {
  const print = (node: Node | undefined): string =>
    JSON.stringify(node, (key, value: unknown) => (LAYOUT_KEYS.has(key) ? undefined : value));
  return print(one) === print(other);
}

function pathTo(key: string, path: readonly string[]): readonly string[] {
  return key.startsWith('#') ? path : [...path, key];
}

function isObject(node: Node | undefined): node is ObjectExpression {
  return node?.type === 'ObjectExpression';
}

function isCall(node: Node | undefined): node is CallExpression {
  return node?.type === 'CallExpression';
}

/** The call of `callee` that the user has wrapped, as in `strict(structDef(…))`. */
function wrappedCall(node: Node, callee: Node): CallExpression | undefined {
  const [first] = isCall(node) ? node.arguments : [];
  if (!isCall(first)) return undefined;
  return areEqual(first.callee, callee) ? first : wrappedCall(first, callee);
}

/** The keys of the entries that `edited` has added or changed. */
function changedKeys(base: Entries, edited: Entries): string[] {
  return [...edited].flatMap(([key, { value }]) =>
    areEqual(base.get(key)?.value, value) ? [] : key,
  );
}

/** Whether the user's changes to a field also suit the kind that the inference now gives it. */
function suitsNewKind({ base, edited, inferred }: Versions<CallExpression>): boolean {
  const areNumbers = [base, inferred].every(({ callee }) =>
    NUMBER_KINDS.includes(nameOf(callee) ?? ''),
  );
  const options = changedKeys(propertyEntries(optionsOf(base)), propertyEntries(optionsOf(edited)));
  return (
    areEqual(base.callee, edited.callee) &&
    changedKeys(argumentEntries(base), argumentEntries(edited)).every((key) => key === OPTIONS) &&
    options.every((key) => FOR_ANY_KIND.includes(key) || (areNumbers && FOR_NUMBERS.includes(key)))
  );
}

/** Builds the merged text, from the edited module's lists down to its values. */
class Merge {
  readonly conflicts: Conflict[] = [];

  constructor(readonly codes: Versions<string>) {}

  /** `path` has the names of the parts that lead to the list. */
  list(list: List, { base, edited, inferred }: Versions<Entries>, path: readonly string[]): string {
    // A new item goes before the next one that both versions have.
    const addedBefore = new Map<string | undefined, Item[]>();
    const added: Item[] = [];
    for (const [key, entry] of inferred) {
      const earlier = base.get(key);
      if (edited.has(key)) addedBefore.set(key, added.splice(0));
      else if (earlier) added.push(...this.#deleted(key, earlier.value, entry.value, path));
      else added.push({ text: this.#text('inferred', entry.node) });
    }
    const keys = new Map([...edited].map(([key, { node }]) => [node, key]));
    const items = list.nodes.flatMap((node) => {
      const key = keys.get(node);
      if (key === undefined) return unchanged(this.codes.edited, node);
      const { value } = edited.get(key) as Entry;
      const values = { base: base.get(key)?.value, inferred: inferred.get(key)?.value };
      const text = this.#entry(key, value, values, pathTo(key, path));
      const merged = text === undefined ? [] : [{ text: this.#around(node, value, text), node }];
      return [...(addedBefore.get(key) ?? []), ...merged];
    });
    return listText(this.codes.edited, list, [...items, ...added]);
  }

  /** What the user has deleted stays out, but a field whose options are gone still gets new ones. */
  #deleted(key: string, base: Node, inferred: Node, path: readonly string[]): Item[] {
    if (key !== OPTIONS || !isObject(base) || !isObject(inferred)) {
      if (!areEqual(base, inferred)) this.#report(inferred, pathTo(key, path));
      return [];
    }
    const known = propertyEntries(base);
    const texts = [...propertyEntries(inferred)].flatMap(([name, { node }]) =>
      known.has(name) ? [] : this.#text('inferred', node),
    );
    return texts.length > 0 ? [{ text: `{ ${texts.join(', ')} }` }] : [];
  }

  /** Returns `undefined` to remove the entry. */
  #entry(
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
    const entries = {
      base: propertyEntries(base),
      edited: propertyEntries(edited),
      inferred: propertyEntries(inferred),
    };
    return `{${this.list(list, entries, path)}}`;
  }

  #call({ base, edited, inferred }: Versions<CallExpression>, path: readonly string[]): string {
    const code = this.codes.edited;
    const isWrapped =
      areEqual(base.callee, inferred.callee) && !areEqual(base.callee, edited.callee);
    const inner = isWrapped ? wrappedCall(edited, base.callee) : undefined;
    if (inner) {
      return this.#around(edited, inner, this.#value({ base, edited: inner, inferred }, path));
    }
    const hasNewKind = ![base, edited].some(({ callee }) => areEqual(callee, inferred.callee));
    if (hasNewKind && !suitsNewKind({ base, edited, inferred })) {
      return this.#conflict(edited, inferred, path);
    }
    const [start, end] = rangeOf(edited);
    const open = code.indexOf('(', rangeOf(edited.typeParameters ?? edited.callee)[1]);
    const callee = hasNewKind ? this.#text('inferred', inferred.callee) : code.slice(start, open);
    const entries = {
      base: argumentEntries(base),
      edited: argumentEntries(edited),
      inferred: argumentEntries(inferred),
    };
    const list = bracketedList(code, [open, end], edited.arguments);
    return `${callee}(${this.list(list, entries, path)})`;
  }

  #conflict(edited: Node, inferred: Node | undefined, path: readonly string[]): string {
    this.#report(inferred, path);
    return this.#text('edited', edited);
  }

  #report(inferred: Node | undefined, path: readonly string[]): void {
    // The reading options are the user's to choose.
    if (path[0] === 'readOptions' || path[0] === READ_FROM) return;
    const name = path.join('.') || 'The definition';
    this.conflicts.push({ name, inferred: inferred && this.#text('inferred', inferred) });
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

/** Whether every constant that the merged code uses is declared once, and the user's are still in use. */
function isConsistent(code: string, { base, edited, inferred }: Versions<Module>): boolean {
  if (syntaxErrorIn(code)) return false;
  const merged = parseModule(code);
  const [declared, counts] = [new Set(variablesIn(merged)), nameCountsIn(merged)];
  const [editedVariables, editedCounts] = [new Set(variablesIn(edited)), nameCountsIn(edited)];
  const inBase = importedNamesIn(base);
  const newImports = importedNamesIn(inferred).filter((name) => !inBase.includes(name));
  if (newImports.some((name) => editedVariables.has(name))) return false;
  const isOrphan = (name: string): boolean =>
    counts.get(name) === 1 && (editedCounts.get(name) ?? 0) > 1;
  // The type that an inferred module exports keeps its name if the user renames only the constant.
  const wasUndeclared = (name: string): boolean =>
    editedCounts.has(name) && !editedVariables.has(name);
  return [base, edited, inferred]
    .flatMap(variablesIn)
    .every((name) =>
      declared.has(name) ? !isOrphan(name) : !counts.has(name) || wasUndeclared(name),
    );
}

/**
 * The edited module, with whatever the new inference changes and the user has not. Returns `undefined`
 * if the structure has changed too much for that.
 */
export function mergeModules(
  codes: Versions<string>,
): { code: string; conflicts: Conflict[] } | undefined {
  if (codes.edited === codes.base) return { code: codes.inferred, conflicts: [] };
  const base = parseModule(codes.base);
  const edited = parseModule(codes.edited);
  const inferred = parseModule(codes.inferred);
  const entries = {
    base: statementEntries(base),
    edited: statementEntries(edited),
    inferred: statementEntries(inferred),
  };
  const merge = new Merge(codes);
  const code = merge.list(statementList(edited), entries, []);
  if (!isConsistent(code, { base, edited, inferred })) return undefined;
  return { code: mergeImports(code, base, inferred), conflicts: merge.conflicts };
}
