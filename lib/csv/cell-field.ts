// Rebuilds a definition with fields that read cells. A bad cell is then an ordinary issue: in
// declared order, with its field's message, and with secrets hidden.
import { code, constant } from '../compiler/code.js';
import { deriveKind, type Kind } from '../compiler/kind.js';
import { emitPasses } from '../compiler/scalar.js';
import { emitShape, emitStep } from '../compiler/site.js';
import { createField } from '../fields/field.js';
import { redefined } from '../fields/parts.js';
import { nodeOf, type Node, type Plan } from '../interpreter/node.js';
import type { Step } from '../interpreter/walk.js';
import { createStruct, structOf } from '../kinds/struct/struct-def.js';
import { wrapperKind } from '../kinds/wrappers/nested.js';
import type { Member, Shape } from '../model/shape.js';
import { cellStep, isCellText, type CellContext } from './cell-step.js';
import type { Column, Part } from './table.js';

function cellField(column: Column, context: CellContext): Member {
  const { field, content, holdsText } = column;
  if (content === 'text' && holdsText && !field.format) return field;
  const { name, key, aliases, secret = false, message } = field;
  const definition = { kind: 'cell', name, key, aliases, secret, message };
  const node = nodeOf(field);
  const stepOf = (plan: Plan): Step =>
    plan.direction === 'conform' ? cellStep(plan.step(node), column, context) : plan.step(node);
  const build = (): Kind =>
    deriveKind(wrapperKind(field, definition), {
      step: stepOf,
      emit(site) {
        const { value, plan } = site;
        const isValid =
          content === 'text' && node.kind.passes && code` || ${emitPasses(node, value)}`;
        const isReady = code`!${constant(code`isCellText`, isCellText)}(${value})${isValid}`;
        return {
          run: code`if (${isReady}) {${emitShape(node, site)}} else {${emitStep(stepOf(plan), site)}}`,
        };
      },
    });
  return createField(definition, build, 'readCsv') as Member;
}

/** The shape that accepts a record of cells, where `node` accepts a record of JSON values. */
export function takingCells(node: Node, parts: readonly Part[], context: CellContext): Shape {
  const struct = structOf(node);
  if (!struct) {
    const shape = takingCells(nodeOf(node.definition.shape), parts, context);
    return redefined(node, 'readCsv', { shape });
  }
  const fields = parts.map((part) =>
    part.parts
      ? (takingCells(nodeOf(part.field), part.parts, context) as Member)
      : cellField(part, context),
  );
  return createStruct('readCsv', { ...struct, fields });
}
