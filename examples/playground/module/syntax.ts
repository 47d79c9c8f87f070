// Parses the module in the editor, and finds its parts.
import { parse } from '@babel/parser';
import type { Node, Statement } from '@babel/types';

/** Babel's types leave its tokens out. */
export interface Token {
  readonly type: { readonly label?: string };
  readonly value: unknown;
  readonly start: number;
  readonly loc: { readonly start: { readonly line: number; readonly column: number } };
}

/** A module that has no syntax error. */
export interface Module {
  readonly code: string;
  readonly statements: readonly Statement[];
  readonly tokens: readonly Token[];
}

/** One keystroke needs the same module several times. */
let latest: Module | undefined;

/** Parses a module. Throws a `SyntaxError` if it cannot. */
export function parseModule(code: string): Module {
  if (latest?.code === code) return latest;
  const { program, tokens } = parse(code, {
    sourceType: 'module',
    plugins: ['typescript'],
    tokens: true,
    attachComment: false,
    // Otherwise the parentheses would be in no node's range.
    createParenthesizedExpressions: true,
  });
  return (latest = { code, statements: program.body, tokens: tokens as Token[] });
}

/** Where a node starts and ends. */
export function rangeOf({ start, end }: Node): [start: number, end: number] {
  return [start ?? 0, end ?? 0];
}

/** An expression without its parentheses and type assertions. */
export function unwrapped(node: Node): Node {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return unwrapped(node.expression);
    default:
      return node;
  }
}

/** The text of an identifier or of a literal that serves as a name. */
export function nameOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name;
  const isLiteral = node?.type === 'StringLiteral' || node?.type === 'NumericLiteral';
  return isLiteral ? String(node.value) : undefined;
}

/** A name, and the expression that gives its value. */
export interface Binding {
  readonly name: string;
  readonly value: Node;
}

/** What a member of an object literal binds, if it is a plain `name: value`. */
export function propertyOf(member: Node): Binding | undefined {
  if (member.type !== 'ObjectProperty') return undefined;
  const isKnown = !member.computed || member.key.type === 'StringLiteral';
  const name = isKnown ? nameOf(member.key) : undefined;
  return name === undefined ? undefined : { name, value: unwrapped(member.value) };
}

/** What a statement binds, if it declares one variable, whether exported or not. */
export function variableOf(statement: Node): Binding | undefined {
  const declared = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  const [only, other] = declared?.type === 'VariableDeclaration' ? declared.declarations : [];
  const name = nameOf(only?.id);
  return name && only?.init && !other ? { name, value: unwrapped(only.init) } : undefined;
}

/** The statement that has the default export, and the expression or name that it exports. */
export function defaultExportOf({
  statements,
}: Module): { statement: Node; value: Node } | undefined {
  for (const statement of statements) {
    if (statement.type === 'ExportDefaultDeclaration') {
      return { statement, value: unwrapped(statement.declaration) };
    }
    const specifiers = statement.type === 'ExportNamedDeclaration' ? statement.specifiers : [];
    const found = specifiers.find(({ exported }) => nameOf(exported) === 'default');
    if (found?.type === 'ExportSpecifier') return { statement, value: found.local };
  }
  return undefined;
}

/** How often each name occurs outside the imports, other than after a dot. */
export function nameCountsIn({ statements, tokens }: Module): Map<unknown, number> {
  const imports = statements.filter(({ type }) => type === 'ImportDeclaration').map(rangeOf);
  const counts = new Map<unknown, number>();
  for (const [index, { type, start, value }] of tokens.entries()) {
    if (tokens[index - 1]?.type.label === '.') continue;
    if (type.label !== 'name' || imports.some(([from, to]) => from <= start && start < to)) {
      continue;
    }
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return counts;
}

/** The names of a module's variables. */
export function variablesIn({ statements }: Module): string[] {
  return statements.flatMap((statement) => variableOf(statement)?.name ?? []);
}
