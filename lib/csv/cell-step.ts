// Runs a field on the text of a cell.
import { Fault } from '../errors/fault.js';
import { Problem } from '../errors/problem.js';
import { formatParams } from '../interpreter/issue-params.js';
import { accept, attempt, isConclusive } from '../interpreter/trial.js';
import { FAILED, type Step, type Walk } from '../interpreter/walk.js';
import { isFraction } from '../values/fraction.js';
import { conflictIn, writtenReader } from './accepted.js';
import type { Spellings } from './detection.js';
import { hintFor, lostDigits } from './hints.js';
import { fromCollection, fromEither } from './json-cell.js';
import type { CsvSettings } from './options.js';
import type { ColumnSpelling } from './spelling.js';
import { Cell } from './syntax.js';
import type { Column } from './table.js';

type TextStep = (text: string, walk: Walk, input: unknown) => unknown;

/** What the cells of one file are read with. */
export interface CellContext {
  readonly settings: CsvSettings;
  readonly spellings: Spellings;
  /** Returns a hint for the current row as a whole, if there is one. */
  readonly adviseRow: () => string | undefined;
}

const UNCLEAR_DOT = /* @__PURE__ */ new Problem('format', {
  expected: 'a number whose dot cannot be a thousands separator',
  hint: "give the field the format numberLocale, or if it is a decimal point, use the option decimal: '.'",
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
function refusingThousands(read: TextStep): TextStep {
  return (text, walk, input) => {
    const output = read(text, walk, input);
    const isNumber = ['number', 'bigint'].includes(typeof output) || isFraction(output);
    const isUnclear = isNumber && /^\D*[1-9]\d{0,2}\.\d{3}\D*$/.test(text);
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

function normalising(step: Step, spelling: ColumnSpelling): TextStep {
  return (text, walk) => {
    const plain = spelling.read(text);
    if (typeof plain !== 'string') return walk.fail(plain, text);
    const mark = walk.faults.length;
    const output = step(plain, walk);
    if (output === FAILED && plain !== text) showCell(walk, mark, text, plain);
    return output;
  };
}

/** `asFixed` reads any decimal text, but writes `1.200` only if it has three places. */
function neverWritesThreePlaces({ format }: Column['field']): boolean {
  const params = format && formatParams(format);
  return params?.format === 'asFixed' && params.places !== 3;
}

function asWritten(step: Step, { content, field }: Column, { commaIsLikely }: Spellings): TextStep {
  if (content === 'json') {
    return (text, walk) => (text ? fromCollection(step, text, field, walk) : step(undefined, walk));
  }
  if (commaIsLikely && neverWritesThreePlaces(field)) return refusingThousands(step);
  if (content !== 'either') return step;
  const read: TextStep = (_, walk, cell) => fromEither(step, cell as Cell, walk);
  return commaIsLikely && !field.format ? refusingThousands(read) : read;
}

function byContent(step: Step, column: Column, { spellings, settings }: CellContext): TextStep {
  const spelling = spellings.byColumn.get(column);
  if (!spelling) return asWritten(step, column, spellings);
  const detected = normalising(step, spelling);
  if (column.content === column.detects) return detected;

  const written = asWritten(step, column, spellings);
  const own = spellings.shown.has(column) ? writtenReader(column, settings) : undefined;
  return (text, walk, input) => {
    const conflict = own && conflictIn(text, own, spelling);
    if (conflict) return walk.fail(conflict, text);
    const outcome = attempt(walk, () => written(text, walk, input));
    return isConclusive(outcome) || spelling.read(text) === text
      ? accept(walk, outcome)
      : detected(text, walk, input);
  };
}

/**
 * Whether this is cell text, rather than an empty cell or a value that the scanner has already
 * read.
 */
export function isCellText(input: unknown): input is Cell | string {
  return typeof input === 'string' || input instanceof Cell;
}

/** Wraps a field's `step` so that it reads the cells of its column. */
export function cellStep(step: Step, column: Column, context: CellContext): Step {
  const { settings, spellings, adviseRow } = context;
  const read = byContent(step, column, context);
  const checksDigits = column.content !== 'json' && column.wantsEveryDigit;
  const amountLocale =
    (!settings.decimal && settings.locale) || LOCALES.get(spellings.amountMarks.get(column) ?? '');
  return (input, walk) => {
    if (!isCellText(input)) return step(input, walk);
    const text = typeof input === 'string' ? input : input.text;
    const lost = checksDigits ? lostDigits(text) : undefined;
    if (lost) return walk.fail(lost, text);
    const mark = walk.faults.length;
    const output = read(text, walk, input);
    const fault = output === FAILED ? ownFault(walk, mark) : undefined;
    if (!fault || fault.problem.code === 'constraint') return output;
    const own = hintFor(text, column, amountLocale);
    const hint = text === '' ? (adviseRow() ?? own) : (own ?? adviseRow());
    // A hint function is not called for a secret field.
    if (hint) fault.problem = fault.problem.with({ hint: () => hint });
    return output;
  };
}
