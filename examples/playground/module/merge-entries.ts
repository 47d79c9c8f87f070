// The entries of a module's lists, each by a key that it has in every version of the module.
import type { CallExpression, Node, ObjectExpression } from '@babel/types';
import { defaultExportOf, nameOf, propertyOf, variableOf, type Module } from './syntax.js';

/** An item of a list, and the expression in it that is merged. */
export interface Entry {
  readonly node: Node;
  readonly value: Node;
}

/** The entries of a list, by key. */
export type Entries = ReadonlyMap<string, Entry>;

/** The key of the default export's definition, which the user may rename. */
export const ROOT = '#root';

/** The key of a field's options. Any other argument with no name has its index after the `#`. */
export const OPTIONS = '#options';

/** The statements, apart from the imports. */
export function statementEntries(module: Module): Entries {
  const exported = defaultExportOf(module);
  const rootName = nameOf(exported?.value);
  const entries = module.statements.flatMap((node): [string, Entry][] => {
    if (node.type === 'ImportDeclaration') return [];
    if (node === exported?.statement) {
      return [
        rootName ? ['#default', { node, value: node }] : [ROOT, { node, value: exported.value }],
      ];
    }
    const { name = `#${node.type}`, value = node } = variableOf(node) ?? {};
    return [[name === rootName ? ROOT : name, { node, value }]];
  });
  return new Map(entries);
}

/** The options of a call, as in `int({ min: 1 })`. */
export function optionsOf(node: Node): ObjectExpression | undefined {
  const value =
    node.type === 'CallExpression' ? argumentEntries(node).get(OPTIONS)?.value : undefined;
  return value as ObjectExpression | undefined;
}

/** The properties of an object. A field that has the option `key` goes by that, as it may be renamed. */
export function propertyEntries(object: ObjectExpression | undefined): Entries {
  const entries = object?.properties.flatMap((node): [string, Entry][] => {
    const { name, value } = propertyOf(node) ?? {};
    if (name === undefined || !value) return [];
    const key = propertyEntries(optionsOf(value)).get('key')?.value;
    return [[key?.type === 'StringLiteral' ? key.value : name, { node, value }]];
  });
  return new Map(entries);
}

/** The arguments of a call. */
export function argumentEntries({ callee, arguments: nodes }: CallExpression): Entries {
  const factory = nameOf(callee.type === 'MemberExpression' ? callee.property : callee);
  const endsWithFields = factory === 'structDef' || factory === 'discriminator';
  const entries = nodes.map((node, index): [string, Entry] => {
    const isOptions = node.type === 'ObjectExpression' && node === nodes.at(-1) && !endsWithFields;
    // In the positional form, a field's first argument is its name.
    const [first] = node.type === 'CallExpression' ? node.arguments : [];
    const name = first?.type === 'StringLiteral' ? first.value : `#${index}`;
    return [isOptions ? OPTIONS : name, { node, value: node }];
  });
  return new Map(entries);
}
