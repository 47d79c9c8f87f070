// The edits that the page makes in a module's text. They need no browser.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mergeModules } from '../module/merge.js';
import { COMPUTED, parseReadOptions, withOption } from '../module/read-options.js';

const exporting = (options: string): string => `export const readOptions = ${options};`;

void test('an option is set in place, and the layout and comments stay', () => {
  const cases: [before: string, value: unknown, after: string][] = [
    ['{}', 2, '{ skipRows: 2 }'],
    ['{ a: 1 } as const', 2, '{ a: 1, skipRows: 2 } as const'],
    ["({ 'skipRows': 1, a: 1 })", 2, '({ skipRows: 2, a: 1 })'],
    ['{ skipRows: 1, a: 1, skipRows: 3 }', 2, '{ a: 1, skipRows: 2 }'],
    ['{ skipRows: 1, a: 1 }', undefined, '{ a: 1 }'],
    ['{ a: 1, skipRows: 1 }', undefined, '{ a: 1 }'],
    ['{\n  a: 1, // one, two\n}', 2, '{\n  a: 1, // one, two\n  skipRows: 2,\n}'],
    ['{ a: 1 // one\n}', 2, '{ a: 1, // one\n skipRows: 2\n}'],
    ['{\n  // units\n  skipRows: 1,\n  a: 1,\n}', undefined, '{\n  a: 1,\n  // units\n}'],
    ['{ skipRows: 1, // units\n a: 1 }', undefined, '{ a: 1\n// units\n }'],
    ['{}', "');\n", "{ skipRows: '\\');\\u000a' }"],
  ];
  for (const [before, value, after] of cases) {
    assert.equal(withOption(exporting(before), 'skipRows', value), exporting(after));
  }
});

void test('a module gets the exports that it lacks, before its default export', () => {
  const code = 'const A = a(); // A\n\nexport default A;\n';
  assert.equal(
    withOption(withOption(code, 'header', false), 'readFrom', 'csv'),
    "const A = a(); // A\n\nexport const readOptions = {\n  header: false,\n} as const;\n\nexport const readFrom = 'csv';\n\nexport default A;\n",
  );
  assert.equal(withOption(withOption(code, 'readFrom', 'csv'), 'readFrom', undefined), code);
});

void test('a value that only a run can tell is not guessed', () => {
  const optionsIn = (code: string): unknown => parseReadOptions(code)?.get('nulls');
  assert.deepEqual(optionsIn(exporting("{ nulls: { a: ['-'] as const } }")), { a: ['-'] });
  for (const value of ['WORDS', '[...WORDS]', '{ [a]: [] }', '{ a: [`${b}`] }']) {
    assert.equal(optionsIn(exporting(`{ nulls: ${value} }`)), COMPUTED);
  }
  for (const code of [
    exporting('{ ...a }'),
    exporting('a()'),
    'let a; export { a as readOptions };',
  ]) {
    assert.equal(parseReadOptions(code), undefined);
  }
});

/** Merges the fields of three structs, and lists the conflicts after them. */
function merged(base: string, edited: string, inferred: string): string {
  const moduleOf = (fields: string): string =>
    `const A = structDef({ ${fields} });\nexport default A;`;
  const { code = '', conflicts = [] } =
    mergeModules({
      base: moduleOf(base),
      edited: moduleOf(edited),
      inferred: moduleOf(inferred),
    }) ?? {};
  return [/{ ([^]*) }\);/.exec(code)?.[1], ...conflicts.map(({ name }) => name)].join(' ! ');
}

void test('a new inference changes what the user has not', () => {
  const cases: [base: string, edited: string, inferred: string, result: string][] = [
    [
      'a: str(), b: int()',
      'a: str(), b: int({ min: 1 })',
      'a: date(), b: int()',
      'a: date(), b: int({ min: 1 })',
    ],
    [
      'a: str()',
      'a: str({ secret })',
      'a: int({ optional: true })',
      'a: int({ secret, optional: true })',
    ],
    [
      'a: int({ optional: true })',
      'a: int({ optional: true, min: 1 })',
      'a: int()',
      'a: int({ min: 1 })',
    ],
    ['a: str({ optional: true })', 'a: str()', 'a: int({ optional: true })', 'a: int()'],
    [
      "a: str({ key: 'A' })",
      'a: /* mine */ str({ key: "A", })',
      "a: int({ key: 'A' })",
      'a: /* mine */ int({ key: "A", })',
    ],
    ['a: str(), b: str()', 'b: str()', 'a: str(), b: int()', 'b: int()'],
    ['a: str({ optional })', 'a: str()', 'a: rat({ optional, accept })', 'a: rat({ accept })'],
    [
      'a: structDef({ b: str() })',
      'a: refine(strict(structDef({ b: str() })), f)',
      'a: structDef({ b: int() })',
      'a: refine(strict(structDef({ b: int() })), f)',
    ],
    ['a: int()', 'a: int({ min: 1 })', 'a: rat()', 'a: rat({ min: 1 })'],
    [
      "a: str({ key: 'A' })",
      "z: str({ key: 'A' })",
      "a: int({ key: 'A' })",
      "z: int({ key: 'A' })",
    ],
    [
      'a: str(), c: str()',
      'c: str(), a: str(), d: str()',
      'a: str(), b: int(), c: str()',
      'b: int(), c: str(), a: str(), d: str()',
    ],
    ['a: str(), b: str()', 'a: str({ check }), b: str()', 'a: str()', 'a: str({ check })'],
    [
      'a: list(str())',
      'a: list(str(), { minLength: 1 })',
      'a: list(int())',
      'a: list(int(), { minLength: 1 })',
    ],
    ['a: str()', 'a: date()', 'a: date({ optional: true })', 'a: date({ optional: true })'],
  ];
  for (const [base, edited, inferred, result] of cases) {
    assert.equal(merged(base, edited, inferred), result);
  }
});

void test('where both have changed, the edit is kept and reported', () => {
  assert.equal(merged('a: str()', 'a: rat()', 'a: num()'), 'a: rat() ! a');
  assert.equal(merged('a: str()', 'a: str({ trim })', 'a: int()'), 'a: str({ trim }) ! a');
  assert.equal(merged('a: str()', 'z: str()', 'a: int()'), 'z: str() ! a');
  assert.equal(merged("a: choice(['x'])", "a: choice(['y'])", 'a: str()'), "a: choice(['y']) ! a");
  assert.equal(
    merged('a: str()', 'a: str({ check })', 'b: str()'),
    'a: str({ check }), b: str() ! a',
  );
});

void test('imports and constants follow, also in a definition that has been renamed', () => {
  const base =
    "import { str, structDef } from 'structable';\n\nconst A = structDef({ a: str() });\n\nexport default A;\n";
  const inferred =
    "import { rat, structDef } from 'structable';\nimport { asFixed } from 'structable/formats';\n\nconst B = structDef({ b: rat({ format: asFixed(2) }) });\n\nconst A = structDef({ a: B });\n\nexport default A;\n";
  const rename = (code: string): string => code.replaceAll(/\bA\b/g, 'Mine');
  assert.equal(mergeModules({ base, edited: rename(base), inferred })?.code, rename(inferred));
});

void test('there is no merge if a constant would be missing, unused or declared twice', () => {
  const base =
    'const B = structDef({ b: int() });\nconst A = structDef({ a: list(B) });\nexport default A;';
  const flat = 'const A = structDef({ b: int() });\nexport default A;';
  const cases = [
    { base, edited: base.replace('int()', 'int({ min: 2 })'), inferred: flat },
    { base, edited: base.replace('list(B)', 'list(B, { minLength: 1 })'), inferred: flat },
    { base: flat, edited: flat.replaceAll('A', 'B'), inferred: base },
    {
      base: flat,
      edited: `const date = 1;\n${flat}`,
      inferred: `import { date } from 'structable';\n${flat.replace('int', 'date')}`,
    },
  ];
  for (const codes of cases) assert.equal(mergeModules(codes), undefined);
});
