// How the printer joins the outputs of a container's parts.
import { code, constant, type Code } from '../compiler/code.js';
import type { Property, RecordBuilder, GeneratedFunction } from '../compiler/site.js';
import type { Node } from '../interpreter/node.js';
import type { WireType } from '../model/traits.js';
import { escapeJson, writeNumber, writePrimitive } from './write.js';

/** How a part's output goes into the text. */
interface PartText {
  /**
   * Surrounds `text`. It is separate so that it can be joined to adjacent punctuation in advance.
   */
  readonly quote: '"' | '';
  readonly text: Code;
}

/** What a shape's simple values are, if they are all one sort of scalar. */
export function wireOf({ definition, kind }: Node): WireType | undefined {
  return definition.write ? undefined : kind.wire;
}

/** The piece for a shape whose output is in the variable `value`. */
export function pieceOf(node: Node, value: Code): PartText {
  const wire = wireOf(node);
  if (wire === 'any primitive') {
    return {
      quote: '',
      text: code`${constant(code`writePrimitive`, writePrimitive)}(${value})`,
    };
  }
  if (wire === 'number') {
    const text = code`${constant(code`writeNumber`, writeNumber)}(${value})`;
    return {
      quote: '',
      text: node.definition.maybe ? code`(${value} === null ? null : ${text})` : text,
    };
  }
  if (wire !== 'text' && wire !== 'plain text') return { quote: '', text: value };
  const text = wire === 'text' ? code`${constant(code`escape`, escapeJson)}(${value})` : value;
  return node.definition.maybe
    ? { quote: '', text: code`(${value} === null ? null : '"' + ${text} + '"')` }
    : { quote: '"', text };
}

/** Joins the members' text. Punctuation that is sure to be adjacent is joined here, once. */
export function recordText(members: readonly Property[], unit: GeneratedFunction): RecordBuilder {
  const sum = unit.name(code`text`);
  const additions: Code[] = [];
  let pending = '{';
  let isFirst: boolean | 'maybe' = true;
  for (const { node, key, value, mayBeAbsent } of members) {
    const { quote, text } = pieceOf(node, value);
    const label = `${JSON.stringify(key)}:${quote}`;
    if (mayBeAbsent && pending) {
      additions.push(code`${sum} += ${pending}, `);
      pending = '';
    }
    const lead =
      isFirst === 'maybe'
        ? code`(${sum} === "{" ? ${label} : ${`,${label}`})`
        : code`${pending + (isFirst ? '' : ',') + label}`;
    const add = code`${sum} = ${sum} + ${lead} + ${text}`;
    if (mayBeAbsent) {
      additions.push(code`${value} === undefined || (${add}${!!quote && code` + ${quote}`}), `);
      isFirst &&= 'maybe';
    } else {
      additions.push(code`${add}, `);
      pending = quote;
      isFirst = false;
    }
  }
  return { start: code`let ${sum} = "";`, build: code`(${additions}${sum} + ${`${pending}}`})` };
}
