// The same definition, with fields that take cells. So a bad cell is an issue like any other: in
// declared order, in its field's own words, and with no secret shown.
import { deriveKind, type Kind } from '../compiler/kind.js';
import { Fault } from '../errors/fault.js';
import { Problem } from '../errors/problem.js';
import { createField } from '../fields/field.js';
import { redefined } from '../fields/parts.js';
import { nodeOf, type Node } from '../interpreter/node.js';
import { FAILED, type Step, type Walk } from '../interpreter/walk.js';
import { createStruct, structOf } from '../kinds/struct/struct-def.js';
import { wrapperKind } from '../kinds/wrappers/nested.js';
import type { Member, Shape } from '../model/shape.js';
import { isFraction } from '../values/fraction.js';
import { hintFor, lostDigits, wantsEveryDigit } from './hints.js';
import { fromEither, fromJson, type Cell } from './json-cell.js';
import type { Spellings } from './sample.js';
import type { Column, Part } from './table.js';

type CellStep = (text: string, walk: Walk, input: unknown) => unknown;

const UNCLEAR_DOT = /* @__PURE__ */ new Problem('format', {
  expected: 'a number whose dot cannot mark thousands',
  hint: "give the field a format, or if it is a decimal point the option locale, such as 'en-US'",
});

/** A field that reads the cell by itself knows no locale, and would take the dot for a point. */
function refusingThousands(read: CellStep): CellStep {
  return (text, walk, input) => {
    const output = read(text, walk, input);
    const isNumber = ['number', 'bigint'].includes(typeof output) || isFraction(output);
    const isUnclear = isNumber && /^\D*[1-9]\d{0,2}\.\d{3}\D*$/.test(text);
    return isUnclear ? walk.fail(UNCLEAR_DOT, text) : output;
  };
}

/** Has the fault of a cell that was normalised show the cell, which is what people can search for. */
function showCell(walk: Walk, index: number, cell: string, plain: string): void {
  const fault = walk.faults[index];
  if (!fault || fault.cause !== undefined) return;
  const { hint } = fault.problem.details;
  const problem =
    typeof hint === 'function' ? fault.problem.with({ hint: () => hint(plain) }) : fault.problem;
  walk.faults[index] = Object.assign(new Fault(problem, cell, fault.secret), {
    message: fault.message,
  });
}

function byContent(step: Step, column: Column, spellings: Spellings): CellStep {
  const { content, field } = column;
  const spelling = spellings.byColumn.get(column);
  if (content === 'either') {
    const read: CellStep = (_, walk, cell) => fromEither(step, cell as Cell, walk);
    return spellings.commaIsLikely && !field.format ? refusingThousands(read) : read;
  }
  if (content === 'json') {
    return (text, walk) => (text ? fromJson(step, text, walk) : step(undefined, walk));
  }
  if (!spelling) return step;
  return (text, walk) => {
    const plain = spelling.read(text);
    if (typeof plain !== 'string') return walk.fail(plain, text);
    const mark = walk.faults.length;
    const output = step(plain, walk);
    if (output === FAILED && plain !== text) showCell(walk, mark, text, plain);
    return output;
  };
}

function cellStep(step: Step, column: Column, spellings: Spellings): Step {
  const read = byContent(step, column, spellings);
  const checksDigits = column.content !== 'json' && wantsEveryDigit(column.field);
  return (input, walk) => {
    if (input === undefined || input === null) return step(input, walk);
    const text = typeof input === 'string' ? input : (input as Cell).text;
    const lost = checksDigits ? lostDigits(text) : undefined;
    if (lost) return walk.fail(lost, text);
    const mark = walk.faults.length;
    const output = read(text, walk, input);
    const fault = output === FAILED ? walk.faults[mark] : undefined;
    const hint = fault && hintFor(text, column);
    // As a function, which is not asked for a secret.
    if (hint && fault.problem.code !== 'constraint') {
      fault.problem = fault.problem.with({ hint: () => hint });
    }
    return output;
  };
}

function cellField(column: Column, spellings: Spellings): Member {
  const { field } = column;
  if (column.content === 'text' && column.holdsText && !field.format) return field;
  const { name, key, aliases, secret = false, message } = field;
  const definition = { kind: 'cell', name, key, aliases, secret, message };
  const build = (): Kind =>
    deriveKind(wrapperKind(field, definition), {
      step(plan) {
        const step = plan.step(nodeOf(field));
        return plan.direction === 'conform' ? cellStep(step, column, spellings) : step;
      },
    });
  return createField(definition, build, 'readCsv') as Member;
}

/** The shape that takes a record of cells where `node` takes one of JSON values. */
export function takingCells(node: Node, parts: readonly Part[], spellings: Spellings): Shape {
  const struct = structOf(node);
  if (!struct) {
    const shape = takingCells(nodeOf(node.definition.shape), parts, spellings);
    return redefined(node, 'readCsv', { shape });
  }
  const fields = parts.map((part) =>
    part.parts
      ? (takingCells(nodeOf(part.field), part.parts, spellings) as Member)
      : cellField(part, spellings),
  );
  return createStruct('readCsv', { ...struct, fields });
}
