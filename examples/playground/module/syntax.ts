// Parses the module in the editor, and finds its parts.
import { parse } from '@babel/parser';
import type { Node, Statement } from '@babel/types';
import type { Failure } from '../messages.js';

/** Babel's types leave its tokens out. */
interface Token {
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

/** Parses a module. Throws a `SyntaxError` if it cannot. */
export function parseModule(code: string): Module {
  const { program, tokens } = parse(code, {
    sourceType: 'module',
    plugins: ['typescript'],
    tokens: true,
    attachComment: false,
    // Otherwise the parentheses would be in no node's range.
    createParenthesizedExpressions: true,
  });
  return { code, statements: program.body, tokens: tokens as Token[] };
}

function describe(thrown: unknown, code: string, where?: Token['loc']['start']): Failure {
  const error = thrown as Error & {
    loc?: Token['loc']['start'];
    pos?: number;
    reasonCode?: string;
  };
  const position = where ?? error.loc;
  const advice = /[‘’“”]/.test(code.charAt(error.pos ?? -1))
    ? ' Use straight quotes.'
    : error.reasonCode === 'InvalidCoverInitializedName'
      ? ' Write a colon, as in { min: 1 }.'
      : '';
  const text = error.message.replace(/\.?( \(\d+:\d+\))?$/, '.');
  const message = `SyntaxError${position ? ` on line ${position.line}` : ''}: ${text}${advice}`;
  return { about: 'definition', message, position };
}

/** The first syntax error of a module, if it has one. */
export function syntaxErrorIn(code: string): Failure | undefined {
  let token: Token | undefined;
  try {
    // Babel does not look inside a regular expression.
    for (token of parseModule(code).tokens) {
      if (token.type.label !== 'regexp') continue;
      const { pattern, flags } = token.value as { pattern: string; flags: string };
      new RegExp(pattern, flags);
    }
  } catch (thrown) {
    return describe(thrown, code, token?.loc.start);
  }
  return undefined;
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

/** The statement `export default …`, if there is one. */
export function defaultExportOf({
  statements,
}: Module): Extract<Statement, { type: 'ExportDefaultDeclaration' }> | undefined {
  return statements.find((statement) => statement.type === 'ExportDefaultDeclaration');
}
