// Reads and edits the reading options in a module's text. They are stored nowhere else.
import type { Node } from '@babel/types';
import { READ_FROM } from '../controls.js';
import { flatText, type Expression } from '../library.js';
import { bracketedList, statementList, unchanged, withItems, type Item } from './lists.js';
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

/** Stands for a value that is only known when the module runs. */
export const COMPUTED = Symbol('computed');

/** The values of the options that are set, by name. They include `readFrom`. */
export type ReadingOptions = ReadonlyMap<string, unknown>;

const CONSTANTS = new Map([
  ['undefined', undefined],
  ['Infinity', Infinity],
]);

function valueOf(node: Node | null): unknown {
  const whole = (parts: unknown[], value: unknown): unknown =>
    parts.includes(COMPUTED) ? COMPUTED : value;
  switch (node?.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'Identifier':
      return CONSTANTS.has(node.name) ? CONSTANTS.get(node.name) : COMPUTED;
    case 'ArrayExpression': {
      const values = node.elements.map((element) => valueOf(element && unwrapped(element)));
      return whole(values, values);
    }
    case 'ObjectExpression': {
      const entries = entriesOf(node);
      return entries ? whole(entries.flat(), Object.fromEntries(entries)) : COMPUTED;
    }
    default:
      return COMPUTED;
  }
}

/** The entries of an object literal, unless it computes its keys. */
function entriesOf(node: Node): [string, unknown][] | undefined {
  if (node.type !== 'ObjectExpression') return undefined;
  const properties = node.properties.flatMap((member) => propertyOf(member) ?? []);
  if (properties.length < node.properties.length) return undefined;
  return properties.map(({ name, value }) => [name, valueOf(value)]);
}

/** The statement that exports a name, and the expression of its value if that statement has it. */
function exportOf(
  { statements }: Module,
  name: string,
): { statement: Node; value: Node | undefined } | undefined {
  for (const statement of statements) {
    if (statement.type !== 'ExportNamedDeclaration') continue;
    const { declaration, specifiers } = statement;
    const variables = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [];
    const names = [...variables.map(({ id }) => id), ...specifiers.map(({ exported }) => exported)];
    if (names.map(nameOf).includes(name)) return { statement, value: variableOf(statement)?.value };
  }
  return undefined;
}

/** The options in some code, or `undefined` if it computes which ones it has. Throws for a syntax error. */
export function parseReadOptions(code: string): ReadingOptions | undefined {
  const module = parseModule(code);
  const [options, format] = [exportOf(module, 'readOptions'), exportOf(module, READ_FROM)];
  const entries = options ? options.value && entriesOf(options.value) : [];
  return entries && new Map(entries).set(READ_FROM, format && valueOf(format.value ?? null));
}

/** A module in which a statement takes the place of `old`, or else precedes the default export. */
function withStatement(module: Module, text: string | undefined, old?: Node): string {
  const { code, statements } = module;
  if (text === undefined && !old) return code;
  const items = statements.map((statement) => unchanged(code, statement));
  const place = old ?? defaultExportOf(module)?.statement;
  const index = place ? items.findIndex(({ node }) => node === place) : items.length;
  items.splice(index, old ? 1 : 0, ...(text === undefined ? [] : [{ text, node: old }]));
  return withItems(code, statementList(module), items);
}

/** The code of a module in which an option has a value, or is unset if that is `undefined`. */
export function withOption(code: string, name: string, value: unknown): string {
  const module = parseModule(code);
  const literal = value === undefined ? undefined : flatText(value as Expression);
  if (name === READ_FROM) {
    const statement = literal && `export const ${READ_FROM} = ${literal};`;
    return withStatement(module, statement, exportOf(module, READ_FROM)?.statement);
  }
  const property = literal && `${name}: ${literal}`;
  const object = exportOf(module, 'readOptions')?.value;
  if (object?.type !== 'ObjectExpression') {
    const statement = property && `export const readOptions = {\n  ${property},\n} as const;`;
    return withStatement(module, statement);
  }
  // Of two properties with one name, the last applies.
  const olds = object.properties.filter((member) => propertyOf(member)?.name === name);
  const changed: Item[] = property ? [{ text: property, node: olds.at(-1) }] : [];
  const items = object.properties.flatMap((member) => {
    if (member === olds.at(-1)) return changed;
    return olds.includes(member) ? [] : [unchanged(code, member)];
  });
  const list = bracketedList(code, rangeOf(object), object.properties);
  return withItems(code, list, olds.length > 0 ? items : [...items, ...changed]);
}
