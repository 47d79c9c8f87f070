// A number with a unit, as in bank statements: `$5`, `5 €`, `-$5`, `($45.10)`, `50.00-`, `12%`.

/** The parts of an amount. */
export interface Amount {
  /** The digits and their separators, with no sign. */
  readonly digits: string;
  readonly isNegative: boolean;
  readonly hasUnit: boolean;
}

/** `Intl` puts these around signs in right-to-left locales. */
const DIRECTION_MARKS = /[\u061c\u200e\u200f]/g;

const MINUS_SIGNS = ['-', '−'];

/**
 * Creates a function that splits an amount with at most one of these units and at most one sign.
 */
export function amountSplitter(units: readonly string[]): (text: string) => Amount {
  const longestFirst = [...new Set(units)]
    .map((unit) => unit.replace(DIRECTION_MARKS, ''))
    .sort((one, other) => other.length - one.length);

  return (text) => {
    let digits = text.replace(DIRECTION_MARKS, '');
    const peel = (before: readonly string[], after: readonly string[]): boolean => {
      const first = before.find((mark) => digits.startsWith(mark));
      const last = first ? undefined : after.find((mark) => digits.endsWith(mark));
      if (first) digits = digits.slice(first.length).trimStart();
      if (last) digits = digits.slice(0, -last.length).trimEnd();
      return (first ?? last) !== undefined;
    };
    const peelBrackets = (): boolean =>
      digits.startsWith('(') && digits.endsWith(')') && peel(['('], []) && peel([], [')']);

    // The sign may be outside the unit, or between the unit and the digits.
    let hasUnit = peel(longestFirst, longestFirst);
    const isNegative = peelBrackets() || peel(MINUS_SIGNS, MINUS_SIGNS);
    if (!isNegative) peel(['+'], []);
    hasUnit ||= peel(longestFirst, longestFirst);
    return { digits, isNegative, hasUnit };
  };
}
