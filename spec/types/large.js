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
  renamed: `
    export const Wide = s.renameKeys(s.structDef(${times(300, (n) => FIELDS[n % FIELDS.length](`someLongField${n}Name`)).join(',\n')}), 'snake_case');
    export const wide = s.conformOrThrow(Wide, {});
    same<typeof wide.someLongField298Name, Date | null>(true);
    same<s.Simple<typeof Wide>['some_long_field296_name' | 'someLongField298Name_at'], number | string | null>(true);
    export const simple = s.simplify(Wide, wide);`,
  extended: `
    export const E0 = s.structDef(s.int('f0'));
    ${times(100, (n) => `export const E${n + 1} = s.extend(E${n}, ${FIELDS[(n + 1) % FIELDS.length](`f${n + 1}`)});`).join('\n')}
    export const extended = s.conformOrThrow(E100, {});
    same<[typeof extended.f0, typeof extended.f98], [number, Date | null]>(true);`,
  branches: `
    export const Event = s.discriminator('type', {
      ${times(100, (n) => `T${n}: s.structDef(s.int('id'), ${FIELDS[n % FIELDS.length](`f${n}`)})`).join(',\n')}
    });
    export const event = s.conformOrThrow(Event, {});
    if (event.type === 'T98') same<typeof event, { type: 'T98'; id: number; f98: Date | null }>(true);`,
  deep: `
    export const L0 = s.structDef(s.datetime('leaf'));
    ${times(20, (n) => `export const L${n + 1} = s.structDef(s.int('id'), s.${n % 2 ? 'list' : 'nested'}('in', L${n}));`).join('\n')}
    const deep = s.conformOrThrow(L20, {});
    const { leaf } = deep${times(10, () => '.in[0]!.in').join('')};
    same<typeof leaf, Date>(true);
    s.simplify(L20, deep);
    export const Patch = s.partial(L20, { deep: true });
    export const Pascal = s.renameKeys(L20, 'PascalCase');
    const { Leaf } = s.simplify(Pascal, deep)._unsafeUnwrap()${times(10, () => '.In[0]!.In').join('')};
    same<typeof Leaf, string>(true);`,
};

/** The source of each, by file name. */
export const LARGE_FILES = Object.fromEntries(
  Object.entries(DEFINITIONS).map(([name, source]) => [
    `${name}.types.ts`,
    `import * as s from 'structable';\nimport { same } from './expect.js';\n${source}\n`,
  ]),
);
