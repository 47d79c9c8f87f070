// A discriminator as a table: its tag, and then the columns of every branch. Branches share the
// columns that have the same name, and each reads them by its own fields.
import { quoteKey } from '../errors/preview.js';
import { nodeOf } from '../interpreter/node.js';
import { structDef } from '../kinds/struct/struct-def.js';
import { unknownTag } from '../kinds/unions/tagged-branches.js';
import { tagValueOf } from '../model/definition.js';
import { branchNameOf, infoOf } from '../model/inspect.js';
import type { UnknownKeys } from '../model/settings.js';
import type { InfoOf, ShapeInfo } from '../model/shape-info.js';
import { OptionError } from '../stream/option-specs.js';
import { isConverted, layersOf } from './column-content.js';
import {
  columnsOf,
  inheritedIn,
  partsOf,
  structBehind,
  type Column,
  type Inherited,
  type TableMember,
} from './columns.js';
import { Cell } from './row.js';

/** A struct that a row may be. */
export interface Branch {
  /** The columns that have chosen it. */
  readonly tags: readonly Column[];
  readonly parts: readonly TableMember[];
  readonly unknownKeys: UnknownKeys | undefined;
}

/** A discriminator's tag, and what each of its values chooses. The fallback is at `undefined`. */
export interface BranchTree {
  readonly shape: InfoOf<'discriminator'>;
  readonly tag: Column;
  readonly choices: ReadonlyMap<string | undefined, Branch | BranchTree>;
}

/** The branches of a shape, if it is a discriminator on the wire. Throws if one has no columns. */
export function branchTreeOf(
  where: string,
  shape: ShapeInfo,
  outer: Inherited,
  outerTags: readonly Column[] = [],
): BranchTree | undefined {
  const layers = layersOf(shape);
  const found = layers.find((layer): layer is InfoOf<'discriminator'> => 'branches' in layer);
  if (!found || layers.some(isConverted)) return undefined;
  const inherited = inheritedIn(shape, outer);
  const field = found.tagField && nodeOf(found.tagField);
  const tagMember = unknownTag({ name: found.tag, key: found.tagKey, field }, where);
  const tagStruct = infoOf(structDef(tagMember));
  const tag = partsOf(tagStruct, inherited)[0] as Column;
  const tags = [...outerTags, tag];
  const choiceOf = (value: string | undefined, branch: ShapeInfo): Branch | BranchTree => {
    const struct = structBehind(branch);
    if (struct) return { tags, parts: partsOf(branch, inherited), unknownKeys: struct.unknownKeys };
    const tree = branchTreeOf(where, branch, inherited, tags);
    if (tree) return tree;
    const name = value === undefined ? 'the fallback' : `the branch ${quoteKey(value)}`;
    throw new OptionError(where, `${name} has no columns; make it a structDef with no hook`);
  };
  const entries: [string | undefined, ShapeInfo][] = Object.entries(found.branches);
  if (found.fallback) entries.push([undefined, found.fallback]);
  const choices = new Map(entries.map(([value, each]) => [value, choiceOf(value, each)]));
  return { shape: found, tag, choices };
}

/** Every struct of a tree, in declared order. */
export function branchesIn({ choices }: BranchTree): Branch[] {
  return [...choices.values()].flatMap((choice) => ('tag' in choice ? branchesIn(choice) : choice));
}

/** The struct that a record's tags choose, if they choose one. `onTag` is told each tag's value. */
export function chooseBranch(
  { shape, tag, choices }: BranchTree,
  valueAt: (tag: Column) => unknown,
  onTag?: (tag: Column, value: unknown) => void,
): Branch | undefined {
  const found = valueAt(tag);
  const value = found instanceof Cell ? found.text : found;
  const name = branchNameOf(shape, value);
  onTag?.(tag, name === undefined ? value : tagValueOf(shape, name));
  const choice = name === undefined ? undefined : (choices.get(name) ?? choices.get(undefined));
  return choice && 'tag' in choice ? chooseBranch(choice, valueAt, onTag) : choice;
}

/** The columns of a branch, with its tags first. */
export function columnsOfBranch({ tags, parts }: Branch): Column[] {
  return [...tags, ...columnsOf(parts)];
}

/** One column for each name that some branch has. A file needs only the first, which is the tag. */
export function mergedColumns(tree: BranchTree): Column[] {
  const byName = new Map<string, Column>();
  for (const column of branchesIn(tree).flatMap(columnsOfBranch)) {
    const earlier = byName.get(column.name) ?? column;
    const paths = new Map(
      [...earlier.paths, ...column.paths].map((path) => [path.join('.'), path]),
    );
    byName.set(column.name, {
      ...earlier,
      paths: [...paths.values()],
      mayBeAbsent: column.name !== tree.tag.name,
    });
  }
  return [...byName.values()];
}
