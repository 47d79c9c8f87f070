import { timeOf } from './brands.js';

/** The symbol that date-fns uses to construct a `Date` of the same class and time zone. */
const CONSTRUCT_FROM = /* @__PURE__ */ Symbol.for('constructDateFrom');

/** A copy of a `Date`, in its zone if it has one, and else of the class `Class`. */
export function copyDate(
  date: Date & { [CONSTRUCT_FROM]?: (time: number) => Date },
  Class: DateConstructor = Date,
): Date {
  const time = timeOf(date) as number;
  return date[CONSTRUCT_FROM]?.(time) ?? new Class(time);
}
