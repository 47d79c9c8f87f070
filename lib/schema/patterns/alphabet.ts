// A few code points that stand for all the others, as far as some character classes can tell.

const FIRST_LEAD = 0xd800;
const FIRST_TRAIL = 0xdc00;
const AFTER_SURROGATES = 0xe000;

let plainCharacters: string | undefined;

/** Every UTF-16 code unit that is not a surrogate, in order. */
function allPlainCharacters(): string {
  return (plainCharacters ??= Array.from({ length: 0x1_0000 }, (_, unit) =>
    unit >= FIRST_LEAD && unit < AFTER_SURROGATES ? '' : String.fromCharCode(unit),
  ).join(''));
}

/** The plain characters at which a class starts or stops matching. */
function plainBoundaries({ source, flags }: RegExp): string[] {
  const all = allPlainCharacters();
  return [...all.matchAll(new RegExp(`${source}+`, `${flags}g`))].flatMap(({ index, 0: run }) => [
    all.charAt(index),
    all.charAt(index + run.length),
  ]);
}

/** Lone surrogates and pairs on each side of every code point that a pattern mentions. */
function surrogateBoundaries(mentioned: readonly number[]): string[] {
  const units = mentioned
    .flatMap((codePoint) => String.fromCodePoint(codePoint).split(''))
    .flatMap((unit) => [unit.charCodeAt(0), unit.charCodeAt(0) + 1]);
  const between = (from: number, to: number): string[] =>
    [...new Set([from, ...units])]
      .filter((unit) => unit >= from && unit < to)
      .map((unit) => String.fromCharCode(unit));
  const leads = between(FIRST_LEAD, FIRST_TRAIL);
  const trails = between(FIRST_TRAIL, AFTER_SURROGATES);
  return [...leads, ...trails, ...leads.flatMap((lead) => trails.map((trail) => lead + trail))];
}

/**
 * One code point for each way in which `classes`, which match one character each, can treat one.
 * `mentioned` are the code points that they name, alone or as the ends of a range.
 */
export function alphabetOf(classes: readonly RegExp[], mentioned: readonly number[]): string[] {
  // Assertions tell word characters and line terminators from the others.
  const tests = [...classes, /\w/, /./];
  const bySignature = new Map<string, string>();
  for (const character of new Set(['\0', ...tests.flatMap(plainBoundaries)])) {
    if (character) bySignature.set(tests.map((test) => test.test(character)).join(), character);
  }
  return [...bySignature.values(), ...surrogateBoundaries(mentioned)];
}
