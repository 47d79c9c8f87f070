// Definitions too long to keep in a file, each with a use of its type.
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const FIELDS = [
  (name) => `s.int('${name}')`,
  (name) => `s.str('${name}', { optional: true })`,
  (name) => `s.datetime('${name}', { maybe: true, key: '${name}_at' })`,
  (name) => `s.list('${name}', s.rat(), { default: [] })`,
];

const DEFINITIONS = {
  wide: `
    export const Wide = s.structDef(${times(300, (n) => FIELDS[n % FIELDS.length](`f${n}`)).join(',\n')});
    export const wide = s.conformOrThrow(Wide, {});
    same<typeof wide.f298, Date | null>(true);
    same<s.Simple<typeof Wide>['f298_at'], string | null>(true);
    export const simple = s.simplify(Wide, wide);`,
};

/** The source of each, by file name. */
export const LARGE_FILES = Object.fromEntries(
  Object.entries(DEFINITIONS).map(([name, source]) => [
    `${name}.types.ts`,
    `import * as s from 'structable';\nimport { same } from './expect.js';\n${source}\n`,
  ]),
);
