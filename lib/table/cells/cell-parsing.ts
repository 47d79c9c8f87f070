// Rebuilds a definition with fields that read cells. A bad cell is then an ordinary issue: in
// declared order, with its field's message, and with secrets hidden.
import { code, constant } from '../../compiler/code.js';
import { deriveKind, type Kind } from '../../compiler/kind.js';
import { emitPasses } from '../../compiler/scalar.js';
import { emitShape, emitStep } from '../../compiler/site.js';
import { Runner } from '../../engine/runner.js';
import { Fault } from '../../errors/fault.js';
import { hintOf, onField, option, type Hint } from '../../errors/hint.js';
import { lossy, Problem } from '../../errors/problem.js';
import { createField } from '../../fields/field.js';
import { redefined } from '../../fields/parts.js';
import { formatParams } from '../../interpreter/issue-params.js';
import { bareNode, nodeOf, type Node, type Plan } from '../../interpreter/node.js';
import { accept, attempt, isConclusive } from '../../interpreter/trial.js';
import { FAILED, type Step, type Walk } from '../../interpreter/walk.js';
import { createStruct, structOf, type StructDefinition } from '../../kinds/struct/create-struct.js';
import { wrapperKind } from '../../kinds/wrappers/nested.js';
import type { Settings } from '../../model/settings.js';
import type { Member, Shape } from '../../model/shape.js';
import type { ColumnNotation } from '../../notation/column-notation.js';
import type { DecimalFindings } from '../../notation/detect.js';
import { AMBIGUOUS_MARK, decimalMarkOf, MAY_BE_GROUPED } from '../../notation/numbers.js';
import { isFraction } from '../../values/ratio.js';
import type { Branch, BranchTree } from '../branches.js';
import { hintFor, lostDigits } from './cell-hints.js';
import { layersOf } from '../column-content.js';
import { takesPlainText, type Column, type TableMember } from '../columns.js';
import { fromCollection, fromEither } from './json-cell.js';
import { Cell, TypedCell, type RowSource } from '../row.js';
import type { TableContext } from '../table-context.js';

/**
 * Returns the number or time that a field's own formats read from a cell, without running its
 * checks.
 */
export type OwnFormatReader = (cell: string) => number | undefined;

/** Makes the `OwnFormatReader` of a column. */
export function ownFormatReader({ field }: Column, settings: Settings): OwnFormatReader {
  const runner = new Runner(bareNode(nodeOf(layersOf(field).at(-1)).kind), 'conform', settings);
  return (cell) => runner.run(cell).map(Number).unwrapOr(undefined);
}

const READS_DIFFERENTLY = /* @__PURE__ */ new Problem('format', {
  text: 'has one value in an accept format and another in the format detected for its column',
  hint: 'write the column in one format',
});

/** The problem of a cell that means one thing to the field, and another in its column's notation. */
function conflictIn(
  cell: string,
  read: OwnFormatReader,
  notation: ColumnNotation,
): Problem | undefined {
  // The field itself rejects such a dot where decimal commas are likely.
  if (MAY_BE_GROUPED.test(cell)) return undefined;
  const normalized = notation.normalize(cell);
  const detected = normalized === undefined || normalized === cell ? undefined : read(normalized);
  return detected !== undefined && (read(cell) ?? detected) !== detected
    ? READS_DIFFERENTLY
    : undefined;
}

type TextStep = (text: string, walk: Walk, input: unknown) => unknown;

/** What the sample has shown about a number or date column. */
export interface DetectedColumn {
  readonly notation: ColumnNotation;
  /** The decimal mark that its amounts, such as `9,10 €`, have, if that is known. */
  readonly amountMark: string | undefined;
  /** The value of `decimal` or `dateOrder` that it is read with, if that was given or detected. */
  readonly optionValue: string | undefined;
  /** Its field has `accept`, but some cell needed the detected notation. */
  readonly usesDetectedNotation: boolean;
}

/** How a table writes its dates and numbers. */
export interface TableNotations extends DecimalFindings {
  readonly byColumn: ReadonlyMap<Column, DetectedColumn>;
}

/** What the cells of one table are read with. */
export interface CellContext extends TableContext {
  readonly notations: TableNotations;
  /** Returns a hint for the current row as a whole, if there is one. */
  readonly rowHint: () => Hint | undefined;
  readonly typedCellStep?: RowSource['typedCellStep'];
}

const UNCLEAR_DOT = /* @__PURE__ */ new Problem('format', {
  expected: 'a number whose dot cannot be a thousands separator',
  hint: hintOf`${onField('give the field the format numberLocale, or ')}if it is a decimal point, use ${option('decimal', '.')}`,
});

/** Locales that have each decimal mark, for advice. */
const LOCALES = new Map([
  ['.', 'en-US'],
  [',', 'de-DE'],
]);

/**
 * A field that parses the cell itself ignores the locale, and would read the dot as a decimal
 * point.
 */
function refusingThousands(read: TextStep, { accept }: Column['field']): TextStep {
  return (text, walk, input) => {
    const output = read(text, walk, input);
    const isNumber = ['number', 'bigint'].includes(typeof output) || isFraction(output);
    // Only an `accept` format reads `1.234 €`, and that knows its own marks.
    const isUnclear =
      isNumber && AMBIGUOUS_MARK.exec(text)?.[1] === '.' && !(accept && /[^-+\d.\s]/.test(text));
    return isUnclear ? walk.fail(UNCLEAR_DOT, text) : output;
  };
}

/** The fault at this index, if it is about how the cell is written and not about a user's rule. */
function ownFault(walk: Walk, index: number): Fault | undefined {
  const fault = walk.faults[index];
  return fault && !['check', 'callback'].includes(fault.problem.code) ? fault : undefined;
}

/** Makes the fault of a normalised cell show the original text, which the user can search for. */
function showCell(walk: Walk, index: number, cell: string, plain: string): void {
  const fault = ownFault(walk, index);
  if (!fault) return;
  const { hint } = fault.problem.details;
  const problem =
    typeof hint === 'function' ? fault.problem.with({ hint: () => hint(plain) }) : fault.problem;
  walk.faults[index] = Object.assign(new Fault(problem, cell, fault.secret), {
    message: fault.message,
  });
}

const MAY_BE_THOUSANDS = /* @__PURE__ */ lossy(
  'an integer with no decimal places',
  hintOf`if its mark separates thousands, change ${option('decimal')}`,
);

function normalizing(
  step: Step,
  notation: ColumnNotation,
  { readsOnlyIntegers }: Column,
): TextStep {
  return (text, walk) => {
    const plain = notation.read(text);
    if (typeof plain !== 'string') return walk.fail(plain, text);
    const dropsZeros = walk.settings.lossless && readsOnlyIntegers && MAY_BE_GROUPED.test(plain);
    if (dropsZeros) return walk.fail(MAY_BE_THOUSANDS, text);
    const faultIndex = walk.faults.length;
    // The kind must see the plus sign of an integer, which `lossless` rejects.
    const output = step(/^\+\d+$/.test(text) ? text : plain, walk);
    if (output === FAILED && plain !== text) showCell(walk, faultIndex, text, plain);
    return output;
  };
}

/** `asFixed` reads any decimal text, but writes `1.200` only if it has three places. */
function neverWritesThreePlaces({ format }: Column['field']): boolean {
  const params = format && formatParams(format);
  return params?.format === 'asFixed' && params.places !== 3;
}

function asWritten(step: Step, column: Column, context: CellContext): TextStep {
  const { content, field } = column;
  const mark = decimalMarkOf(context.notationOptions(column));
  const commaIsLikely = mark ? mark === ',' : context.notations.commaIsLikely;
  if (content === 'json') {
    return (text, walk) => (text ? fromCollection(step, text, field, walk) : step(undefined, walk));
  }
  if (commaIsLikely && neverWritesThreePlaces(field)) return refusingThousands(step, field);
  if (content !== 'either') return step;
  const read: TextStep = (_, walk, cell) => fromEither(step, cell as Cell, walk);
  return commaIsLikely && !field.format ? refusingThousands(read, field) : read;
}

function byContent(step: Step, column: Column, context: CellContext): TextStep {
  const { notations, settings } = context;
  const { notation, usesDetectedNotation } = notations.byColumn.get(column) ?? {};
  if (!notation) return asWritten(step, column, context);
  const detected = normalizing(step, notation, column);
  if (column.content === column.notationType) return detected;

  // A field with `accept` reads a cell by its own formats first, and then as detected.
  const written = asWritten(step, column, context);
  const own = usesDetectedNotation ? ownFormatReader(column, settings) : undefined;
  return (text, walk, input) => {
    const conflict = own && conflictIn(text, own, notation);
    if (conflict) return walk.fail(conflict, text);
    const outcome = attempt(walk, () => written(text, walk, input));
    return isConclusive(outcome) || notation.read(text) === text
      ? accept(walk, outcome)
      : detected(text, walk, input);
  };
}

/** Whether this is a cell or its text, rather than an empty cell or a value for the field itself. */
function isCell(input: unknown): input is Cell | string {
  return typeof input === 'string' || input instanceof Cell;
}

/** Wraps a field's `step` so that it reads the cells of its column. */
export function cellStep(step: Step, column: Column, context: CellContext): Step {
  const { notations, rowHint } = context;
  const { decimal, locale } = context.notationOptions(column);
  const read = byContent(step, column, context);
  const checksDigits = column.content !== 'json' && column.readsOnlyIntegers;
  const amountLocale =
    (!decimal && locale) || LOCALES.get(notations.byColumn.get(column)?.amountMark ?? '');
  const readTyped = context.typedCellStep?.(step, column) ?? step;
  return (input, walk) => {
    if (!isCell(input)) return step(input, walk);
    if (input instanceof TypedCell) return readTyped(input, walk);
    const text = typeof input === 'string' ? input : input.text;
    const lost = checksDigits ? lostDigits(text) : undefined;
    if (lost) return walk.fail(lost, text);
    const faultIndex = walk.faults.length;
    const output = read(text, walk, input);
    const fault = output === FAILED ? ownFault(walk, faultIndex) : undefined;
    if (!fault || fault.problem.code === 'constraint') return output;
    const own = hintFor(text, column, amountLocale, context.settings);
    const hint = text === '' ? (rowHint() ?? own) : (own ?? rowHint());
    // A hint function is not called for a secret field.
    if (hint) fault.problem = fault.problem.with({ hint: () => hint });
    return output;
  };
}

function cellField(column: Column, context: CellContext): Member {
  const { field, content } = column;
  if (takesPlainText(column)) return field;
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
        const isReady = code`!${constant(code`isCell`, isCell)}(${value})${isValid}`;
        return {
          run: code`if (${isReady}) {${emitShape(node, site)}} else {${emitStep(stepOf(plan), site)}}`,
        };
      },
    });
  return createField(definition, build, 'cellField') as Member;
}

/** Rebuilds the struct or the discriminator behind a shape's wrappers. */
function rebuilt(node: Node, rebuild: (inner: Node) => Shape): Shape {
  const { shape } = node.definition;
  return shape
    ? redefined(node, 'cellField', { shape: rebuilt(nodeOf(shape), rebuild) })
    : rebuild(node);
}

function cellStruct(shape: Node, parts: readonly TableMember[], context: CellContext): Shape {
  const fields = parts.map((part) =>
    part.parts
      ? (cellStruct(nodeOf(part.field), part.parts, context) as Member)
      : cellField(part, context),
  );
  return rebuilt(shape, (node) =>
    createStruct('cellField', { ...(structOf(node) as StructDefinition), fields }),
  );
}

function cellDiscriminator(shape: Node, { choices }: BranchTree, context: CellContext): Shape {
  const cellBranch = (value: string | undefined, branch: Shape): Shape => {
    const choice = choices.get(value) as Branch | BranchTree;
    return 'tag' in choice
      ? cellDiscriminator(nodeOf(branch), choice, context)
      : cellStruct(nodeOf(branch), choice.parts, context);
  };
  return rebuilt(shape, (node) => {
    const { branches = {}, fallback } = node.definition;
    const entries = Object.entries(branches).map(
      ([value, branch]) => [value, cellBranch(value, branch)] as const,
    );
    return redefined(node, 'cellField', {
      branches: Object.fromEntries(entries),
      fallback: fallback && cellBranch(undefined, fallback),
    });
  });
}

/** The shape that accepts a record of cells, where the definition accepts a record of JSON values. */
export function withCellFields(context: CellContext): Shape {
  const { node, parts, branches } = context.table;
  return branches ? cellDiscriminator(node, branches, context) : cellStruct(node, parts, context);
}
