// Rewrites a list of statements, properties, arguments or imports, and keeps its layout and comments.
import type { Node } from '@babel/types';
import { rangeOf, type Module } from './syntax.js';

/** A list in a module's text, without its brackets. */
export interface List {
  readonly start: number;
  readonly end: number;
  readonly nodes: readonly Node[];
  readonly separator: ',' | '';
  /** What is written between a bracket and an item, if the list has no items yet. */
  readonly padding: string;
}

/** An item of the new list. If it replaces a `node`, it keeps that node's comments. */
export interface Item {
  readonly text: string;
  readonly node?: Node | undefined;
}

/** The statements of a module. */
export function statementList({ code, statements }: Module): List {
  return { start: 0, end: code.length, nodes: statements, separator: '', padding: '' };
}

/** The list between the brackets at these offsets. */
export function bracketedList(
  code: string,
  [open, close]: readonly [open: number, afterClose: number],
  nodes: readonly Node[],
): List {
  const padding = code[open] === '{' ? ' ' : '';
  return { start: open + 1, end: close - 1, nodes, separator: ',', padding };
}

/** A node as it is. */
export function unchanged(code: string, node: Node): Item {
  return { text: code.slice(...rangeOf(node)), node };
}

/** The text before an item, or after the last. */
interface Gap {
  readonly hasComma: boolean;
  /** The comment that ends the line of the previous item. */
  readonly lineComment: string;
  readonly rest: string;
}

function gapsOf(code: string, { start, end, nodes, separator }: List): Gap[] {
  return [...nodes, undefined].map((node, index) => {
    const text = code.slice(nodes[index - 1]?.end ?? start, node?.start ?? end);
    const bare = text.replace(/(\/\/.*|\/\*[^]*?\*\/)|,/g, (found, comment?: string) =>
      separator ? (comment ?? '') : found,
    );
    const lineComment = index > 0 ? (/^[ \t]*\/\/.*/.exec(bare)?.[0] ?? '') : '';
    return { hasComma: bare !== text, lineComment, rest: bare.slice(lineComment.length) };
  });
}

/** The text of a list that has other items. The comments of a removed item move to its end. */
export function listText(code: string, list: List, items: readonly Item[]): string {
  const { nodes, separator, padding } = list;
  const gaps = gapsOf(code, list);
  const indexes = new Map<Node | undefined, number>(nodes.map((node, index) => [node, index]));
  const newLine = /\n[ \t]*$/.exec(gaps[0]?.rest ?? '')?.[0];
  const [firstSpace, space] = separator ? [newLine ?? padding, newLine ?? ' '] : ['', '\n\n'];
  const last = gaps.at(-1) as Gap;

  let text = '';
  let needsNewLine = false;
  const append = (piece: string, lineComment = ''): void => {
    text += (needsNewLine && !/^[ \t]*\n/.test(piece) ? '\n' : '') + piece + lineComment;
    needsNewLine = lineComment !== '';
  };
  for (const [index, item] of items.entries()) {
    const at = indexes.get(item.node);
    const [before, after] = at === undefined ? [] : [gaps[at], gaps[at + 1]];
    const keepsGap = before && (/\S/.test(before.rest) || (at === 0) === (index === 0));
    const comma = index < items.length - 1 || last.hasComma ? separator : '';
    const gap = keepsGap ? before.rest : index === 0 ? firstSpace : space;
    append(gap + item.text + comma, after?.lineComment);
    indexes.delete(item.node);
  }
  for (const removed of indexes.values()) {
    for (const comment of [gaps[removed]?.rest.trim(), gaps[removed + 1]?.lineComment.trim()]) {
      if (comment) append(newLine ?? '\n', comment);
    }
  }
  if (nodes.length > 0) append(last.rest);
  else append(separator ? last.rest || padding : `\n${last.rest}`);
  return text;
}

/** A module's text, in which a list has other items. */
export function withItems(code: string, list: List, items: readonly Item[]): string {
  return code.slice(0, list.start) + listText(code, list, items) + code.slice(list.end);
}
