import { nodeOf, type Node } from '../interpreter/node.js';
import type { Definition } from '../model/definition.js';
import { misuse, type Requirement } from '../model/options.js';
import { isShape, type Field, type Shape } from '../model/shape.js';
import { createField } from './field.js';

/** A list of shapes. */
export const SHAPES: Requirement = [
  'a list of shapes',
  (value) => Array.isArray(value) && Array.from(value).every(isShape),
];

/** The node of a shape in a position that cannot be optional. `role` names that position. */
export function presentNode(shape: Shape, where: string, role: string): Node {
  if ((shape as Partial<Field>).optional) {
    misuse(
      where,
      `${role} cannot be optional, as only a struct's fields can; use maybe to allow null`,
    );
  }
  return nodeOf(shape);
}

/** Whether an inner shape accepts this `null` or blank text, as a value or by its own options. */
export function takesEmpty({ definition, kind }: Node, empty: string | null): boolean {
  return !!definition.maybe || (empty !== null && !!definition.read) || !!kind.holds?.(empty);
}

/** A shape, followed by each shape that it wraps through `nested`, `lazy` or `transform`. */
export function wrapperChain(node: Node): Node[] {
  const seen = new Set([node]);
  for (const each of seen) seen.add(each.kind.inner?.() ?? each);
  return [...seen];
}

/** The innermost shape behind any wrappers. */
export function unwrapped(node: Node): Node {
  return wrapperChain(node).at(-1) as Node;
}

/** The same field, with some of its definition changed. */
export function redefined(
  node: Node,
  where: string,
  changes: Partial<Definition>,
  build = node.build,
): Field {
  return createField(
    { ...node.definition, ...changes },
    build as NonNullable<Node['build']>,
    where,
  );
}

/** What `renameKeys` and `view` must know of a field's options. There are no such properties at run time. */
export interface Marks<Name, O> {
  /** The option `key` is set, although it equals the field's name. */
  readonly '~ownKey': O extends { key: Name & string } ? true : boolean;
  /** A `write` hook or a format produces its simple form. */
  readonly '~ownWire': O extends { write: object } | { format: object } ? true : boolean;
  /** The option `views`. */
  readonly '~views': 'views' extends keyof O ? O['views' & keyof O] : undefined;
}

type IsMarked<F> = false extends ('~ownKey' extends keyof F ? F['~ownKey'] : false) ? false : true;

/** Carries `~ownKey` over to a type derived from a field. Any field is assignable to it. */
export type OwnKeyMark<F> = IsMarked<F> extends true ? { readonly '~ownKey'?: true } : unknown;

/** Carries `~views` over to a type derived from a field. Any field is assignable to it. */
export type ViewsMark<F> = F extends { readonly '~views': infer Views }
  ? [Views] extends [undefined]
    ? unknown
    : { readonly '~views'?: Views }
  : unknown;

/** Was a field given the option `key`? */
export type HasOwnKey<F> =
  IsMarked<F> extends true
    ? true
    : F extends { name: infer Name; key: infer Key }
      ? [Key] extends [Name]
        ? false
        : true
      : false;

/** The innermost shape that conforms a shape's input. For an `instance`, it has no computed fields. */
export function unwrappedInput(node: Node): Node {
  return wrapperChain(node).find(({ kind }) => kind.inputNode)?.kind.inputNode ?? unwrapped(node);
}
