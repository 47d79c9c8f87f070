// Definitions too long to keep in a file, each with a use of its type.
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Each is a kind, and its arguments after the name. */
const FIELDS = [
  () => ['int'],
  () => ['str', '{ optional: true }'],
  (name) => ['datetime', `{ maybe: true, key: '${name}_at' }`],
  () => ['list', 's.rat()', '{ default: [] }'],
];

/** How each form writes a field, and a struct's arguments. */
const FORMS = {
  positional: {
    field: (name, [kind, ...args]) => `s.${kind}(${[`'${name}'`, ...args].join()})`,
    all: (...fields) => fields.join(',\n'),
  },
  object: {
    field: (name, [kind, ...args]) => `${name}: s.${kind}(${args.join()})`,
    all: (...fields) => `{ ${fields.join(',\n')} }`,
  },
};

function definitionsIn({ field, all }) {
  const nth = (n, name = `f${n}`) => field(name, FIELDS[n % FIELDS.length](name));
  const id = field('id', ['int']);
  const hidden = field('cost', ['int', "{ views: ['admin'] }"]);
  return {
    wide: `
      export const Wide = s.structDef(${all(...times(300, (n) => nth(n)), hidden)});
      export const wide = s.conformOrThrow(Wide, {});
      same<typeof wide.f298, Date | null>(true);
      same<s.Simple<typeof Wide>['f298_at'], string | null>(true);
      export const simple = s.simplify(Wide, wide);
      export const View = s.view(Wide, 'response');
      same<Exclude<keyof typeof wide, keyof s.Infer<typeof View>>, 'cost'>(true);`,
    renamed: `
      export const Wide = s.renameKeys(s.structDef(${all(...times(300, (n) => nth(n, `someLongField${n}Name`)))}), 'snake_case');
      export const wide = s.conformOrThrow(Wide, {});
      same<typeof wide.someLongField298Name, Date | null>(true);
      same<s.Simple<typeof Wide>['some_long_field296_name' | 'someLongField298Name_at'], number | string | null>(true);
      export const simple = s.simplify(Wide, wide);`,
    extended: `
      export const E0 = s.structDef(${all(nth(0))});
      ${times(100, (n) => `export const E${n + 1} = s.extend(E${n}, ${all(nth(n + 1))});`).join('\n')}
      export const extended = s.conformOrThrow(E100, {});
      same<[typeof extended.f0, typeof extended.f98], [number, Date | null]>(true);`,
    branches: `
      export const Event = s.discriminator('type', {
        ${times(100, (n) => `T${n}: s.structDef(${all(id, nth(n), hidden)})`).join(',\n')}
      });
      export const event = s.conformOrThrow(s.view(Event, 'response'), {});
      if (event.type === 'T98') same<typeof event, { type: 'T98'; id: number; f98: Date | null }>(true);`,
    deep: `
      export const L0 = s.structDef(${all(field('leaf', ['datetime']), hidden)});
      ${times(20, (n) => `export const L${n + 1} = s.structDef(${all(id, field('in', [n % 2 ? 'list' : 'nested', `L${n}`]))});`).join('\n')}
      const deep = s.conformOrThrow(L20, {});
      const { leaf } = deep${times(10, () => '.in[0]!.in').join('')};
      same<typeof leaf, Date>(true);
      s.simplify(L20, deep);
      export const Patch = s.partial(L20, { deep: true });
      export const Pascal = s.renameKeys(L20, 'PascalCase');
      const { Leaf } = s.simplify(Pascal, deep)._unsafeUnwrap()${times(10, () => '.In[0]!.In').join('')};
      same<typeof Leaf, string>(true);
      export const View = s.view(L10, 'response');
      const viewed = s.conformOrThrow(View, {})${times(5, () => '.in[0]!.in').join('')};
      same<typeof viewed, { leaf: Date }>(true);`,
  };
}

/** The source of each, by file name. */
export const LARGE_FILES = Object.fromEntries(
  Object.entries(FORMS).flatMap(([formName, form]) =>
    Object.entries(definitionsIn(form)).map(([name, source]) => [
      `${name}-${formName}.types.ts`,
      `import * as s from 'structable';\nimport { same } from './expect.js';\n${source}\n`,
    ]),
  ),
);
