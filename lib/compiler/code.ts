// The only module that calls `new Function`. Source comes from template literals in this package;
// strings are quoted, and every other value is passed by reference.

/** A source fragment, which registers its constants when rendered. Only this module creates one. */
export type Code = ((constants: Map<unknown, string>) => string) & { readonly '~code': true };

/** A value for a template. A list is concatenated; `false` and `undefined` produce no source. */
export type Insert = Code | readonly Code[] | string | number | false | undefined;

function write(insert: Insert, constants: Map<unknown, string>): string {
  if (insert === false || insert === undefined) return '';
  if (typeof insert === 'function') return insert(constants);
  if (typeof insert !== 'object') return JSON.stringify(insert);
  return insert.reduce((written, piece) => written + piece(constants), '');
}

/** The template tag for source. An interpolated string becomes a string literal, never code. */
export function code(source: TemplateStringsArray, ...inserts: Insert[]): Code {
  // Unlike `join`, `+` does not copy the text again at each level of nesting.
  return ((constants) =>
    source.reduce(
      (written, text, at) => written + text + write(inserts[at], constants),
      '',
    )) as Code;
}

/** Pieces of code with a separator between them. */
export function joined(pieces: readonly Code[], separator: Code): Code {
  return code`${pieces.map((piece, index) => (index === 0 ? piece : code`${separator}${piece}`))}`;
}

/** The condition that all of these hold. Those that are `undefined` or `false` are left out. */
export function allOf(...conditions: (Code | undefined | false)[]): Code {
  const given = conditions.filter((condition) => !!condition);
  return given.length === 0 ? code`true` : joined(given, code` && `);
}

/** The condition that one of these holds. */
export function eitherOf(conditions: readonly Code[]): Code {
  return code`(${joined(conditions, code` || `)})`;
}

/** Passes a value by reference. The label only makes the source easier to read. */
export function constant(label: Code, value: unknown): Code {
  // A `Map` would turn it into 0.
  if (Object.is(value, -0)) return code`(-0)`;
  return ((constants) => {
    if (!constants.has(value)) constants.set(value, `${label(constants)}${constants.size}`);
    return constants.get(value) as string;
  }) as Code;
}

let evaluated = 0;
let allowed: boolean | undefined;

/**
 * Evaluates an expression, or returns `undefined` if the host forbids generated code. That can
 * change at any time: workerd allows it only while a worker starts.
 */
export function evaluate(expression: Code): unknown {
  if (allowed === false) return;
  const constants = new Map<unknown, string>();
  // V8 shares type feedback between identical sources even if their constants differ, so each
  // source gets a unique number.
  const body = `return ${expression(constants)} // ${++evaluated}`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    const make = new Function(...constants.values(), body) as (...values: unknown[]) => unknown;
    return make(...constants.keys());
  } catch (thrown) {
    if ((thrown as Error).name !== 'EvalError') throw thrown;
    allowed = false;
  }
}

/** Whether the host allows code generation. The host is probed once. */
export function canGenerate(): boolean {
  return (allowed ??= !!evaluate(code`true`));
}

/** A primitive as a literal. In a template, `false` would produce no source. */
export function primitive(value: string | number | boolean): Code {
  return (() => JSON.stringify(value)) as unknown as Code;
}
