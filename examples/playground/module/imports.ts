// Adapts the imports of a merged module to the names that it uses.
import type { ImportDeclaration, Node } from '@babel/types';
import { bracketedList, statementList, unchanged, withItems, type Item } from './lists.js';
import { nameCountsIn, parseModule, rangeOf, variablesIn, type Module } from './syntax.js';

/** An inferred module imports from these. */
const SOURCES = ['structable', 'structable/formats'];

function importsIn({ statements }: Module): ImportDeclaration[] {
  return statements.filter((statement) => statement.type === 'ImportDeclaration');
}

/** The statement `import { … } from source`, if there is one. */
function importFrom(module: Module, source: string): ImportDeclaration | undefined {
  return importsIn(module).find(
    (each) =>
      each.source.value === source &&
      each.importKind !== 'type' &&
      each.specifiers[0]?.type === 'ImportSpecifier',
  );
}

function specifiersFrom(module: Module, source: string): Map<string, Node> {
  return new Map(importFrom(module, source)?.specifiers.map((each) => [each.local.name, each]));
}

/** The names that a module imports. */
export function importedNamesIn(module: Module): string[] {
  return importsIn(module).flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name));
}

/** Alphabetical, with the types last. */
function compare({ text: one }: Item, { text: other }: Item): number {
  return Number(one.includes(' ')) - Number(other.includes(' ')) || one.localeCompare(other, 'en');
}

function mergeImport(code: string, source: string, base: Module, inferred: Module): string {
  const module = parseModule(code);
  const [used, bound] = [
    nameCountsIn(module),
    new Set([...importedNamesIn(module), ...variablesIn(module)]),
  ];
  const [inBase, wanted] = [specifiersFrom(base, source), specifiersFrom(inferred, source)];
  const kept = [...specifiersFrom(module, source)]
    .filter(([name]) => used.has(name) || wanted.has(name) || !inBase.has(name))
    .map(([, node]) => unchanged(code, node));
  const added = [...wanted]
    .filter(([name]) => used.has(name) && !bound.has(name))
    .map(([, node]) => ({ text: unchanged(inferred.code, node).text }));
  const items = added.length > 0 ? [...kept, ...added].sort(compare) : kept;

  const statement = importFrom(module, source);
  if (!statement) {
    const names = items.map(({ text }) => text).join(', ');
    if (!names) return code;
    const line = `import { ${names} } from '${source}';`;
    const end = importsIn(module).at(-1)?.end;
    return end ? `${code.slice(0, end)}\n${line}${code.slice(end)}` : `${line}\n\n${code}`;
  }
  if (items.length === 0) {
    const others = module.statements.filter((each) => each !== statement);
    const rest = others.map((each) => unchanged(code, each));
    return withItems(code, statementList(module), rest);
  }
  const [start, end] = rangeOf(statement);
  const braces = [code.indexOf('{', start), code.lastIndexOf('}', end - 1) + 1] as const;
  return withItems(code, bracketedList(code, braces, statement.specifiers), items);
}

/** Imports what the new inference has put in `code`, and drops what only the earlier one needed. */
export function mergeImports(code: string, base: Module, inferred: Module): string {
  return SOURCES.reduce((merged, source) => mergeImport(merged, source, base, inferred), code);
}
