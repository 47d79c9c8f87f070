// Drives the language service as an editor does: rename, go-to-definition and hover.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A language service for one file with this text. */
export function editorFor(ts, options, file, source) {
  const readFile = (path) => (path === file ? source : ts.sys.readFile(path));
  return ts.createLanguageService({
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(readFile(path) ?? ''),
    getCurrentDirectory: () => import.meta.dirname,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: (path) => path === file || ts.sys.fileExists(path),
    readFile,
  });
}

function errorsIn(editor, file) {
  return editor.getSemanticDiagnostics(file).map(({ messageText }) => messageText);
}

const DOC = 'The stock-keeping unit.';

const HEAD = `
import * as s from 'structable';
const Line = s.structDef({
  /** ${DOC} */
  sku: s.str(),
  qty: s.int({ default: 1 }),
  cost: s.rat({ optional: true, views: ['admin'] }),
});
const Order = s.structDef({ lines: s.list(Line), first: Line });
const Event = s.discriminator('type', { sold: Line, other: s.structDef({}) });
declare function read<S extends s.Shape>(shape: S): s.Infer<S>;
`;

/** Each is a record that has the `sku` of `Line`. */
const RECORDS = [
  'read(Line)',
  'read(s.extend(Line, { note: s.str() }))',
  'read(s.extend(Line, { qty: s.num() }))',
  "read(s.extend(Line, s.str('note')))",
  "read(s.pick(Line, ['sku']))",
  "read(s.omit(Line, ['qty']))",
  'read(s.partial(Line))',
  'read(s.partial(Order, { deep: true })).first!',
  'read(s.required(s.partial(Line)))',
  'read(s.strict(Line))',
  'read(s.loose(Line))',
  'read(s.strict(s.loose(Line)))',
  'read(s.refine(Line, () => true))',
  "read(s.renameKeys(Line, 'PascalCase'))",
  "read(s.view(Line, 'response'))",
  "read(s.view(Order, 'response')).lines[0]!",
  'read(Order).lines[0]!',
  'read(Order).first',
  "read(s.structDef(s.list('lines', Line))).lines[0]!",
  'read(s.dict(Line)).any!',
  "[read(Event)].flatMap((event) => (event.type === 'sold' ? [event] : []))[0]!",
  "[read(s.view(Event, 'request'))].flatMap((event) => (event.type === 'sold' ? [event] : []))[0]!",
  '({} as s.Input<typeof Line>)',
];

/** Throws unless each use of a property leads to its field, and renaming that finds each use. */
function checkLinks(ts, options) {
  const file = join(import.meta.dirname, 'links.ts');
  const uses = RECORDS.map((record) => `\n${record}.sku`);
  const source = `${HEAD}${uses.join(';')};\ns.simplify(Line, { sku: 'a' });`;
  const editor = editorFor(ts, options, file, source);
  assert.deepEqual(errorsIn(editor, file), []);
  const declared = source.indexOf('sku: s.str()');
  const renamedFrom = (at) =>
    editor.findRenameLocations(file, at, false, false, {}).map(({ textSpan }) => textSpan.start);
  const renamed = renamedFrom(declared);
  for (const use of uses) {
    const at = source.indexOf(use) + use.length - 'sku'.length;
    const definitions = editor.getDefinitionAtPosition(file, at) ?? [];
    const starts = [...new Set(definitions.map(({ textSpan }) => textSpan.start))];
    assert.deepEqual(starts, [declared], `go-to-definition of ${use}`);
    assert.ok(renamed.includes(at), `renaming the field misses ${use}`);
    assert.ok(renamedFrom(at).includes(declared), `renaming ${use} misses the field`);
    const { documentation } = editor.getQuickInfoAtPosition(file, at);
    assert.equal(ts.displayPartsToString(documentation), DOC, `the doc comment of ${use}`);
  }
  assert.ok(
    renamed.includes(source.indexOf("sku: 'a'")),
    'renaming misses a value that is written',
  );
}

/** Each is a kind, and its arguments after the name. `Part` is a struct of the same form. */
const FIELDS = [
  ['int', '{ optional: true, maybe: true }'],
  ['rat', '{ default: 1 }'],
  ['choice', "['a', 'b']"],
  ['list', 'Part'],
  ['setOf', 'Part'],
  ['mapOf', 's.int()', 'Part'],
  ['mapOf', "s.choice(['a'])", 'Part', "{ as: 'object' }"],
  ['dict', 'Part'],
  ['dict', 'Part', "{ keys: s.choice(['a']) }"],
  ['tuple', '[s.int(), Part]'],
  ['tuple', '[s.int()]', '{ rest: Part }'],
  ['union', '[s.int(), Part]'],
  ['lazy', '() => Part'],
  ['dynamic', '() => s.int()'],
  ['nested', 'Part', '{ optional: true }'],
  ['nested', 's.instance(Thing, Part)'],
  ['nested', 's.required(Part)'],
  ['nested', 's.loose(Part)'],
  ['nested', 's.partial(Part)'],
  ['nested', "s.discriminator('k', { a: Part, b: s.structDef() })"],
  ['nested', "s.discriminator('k', { a: s.discriminator('j', { b: Part }) }, { fallback: Part })"],
  ['list', "s.discriminator('k', { true: Part, false: Part }, { tag: s.bool() })"],
];

const FORMS = {
  positional: (fields) =>
    fields.map(([kind, ...args], n) => `s.${kind}(${[`'f${n}'`, ...args].join()})`).join(),
  object: (fields) =>
    `{${fields.map(([kind, ...args], n) => `f${n}: s.${kind}(${args.join()})`).join()}}`,
};

const DERIVED = [
  'Def',
  "s.renameKeys(Def, 'PascalCase')",
  "s.view(Def, 'response')",
  's.partial(Def)',
];

/** The types of ours that are values in a record. */
const VALUE_TYPES = ['Fraction', 'UTCDate', 'Json'];

/** The name of every type that the public API is made of. */
const OUR_TYPES = new Set(
  readFileSync(join(import.meta.dirname, 'public-types.txt'), 'utf8').match(
    /(?<=^(type|interface) )\w+/gm,
  ),
);

/** Throws if the hover of a record, or of a part of one, names a type of ours. */
function checkHovers(ts, options, form) {
  const file = join(import.meta.dirname, 'hovers.ts');
  const types = DERIVED.flatMap((def, index) =>
    ['Infer', 'Simple', 'Input', 'Accepted'].flatMap((side) => {
      const record = `s.${side}<typeof Def${index}>`;
      const prefix = def.includes('Pascal') && ['Simple', 'Accepted'].includes(side) ? 'F' : 'f';
      // A long hover is cut short, so each part gets its own.
      return [record, ...FIELDS.map((_, n) => `${record}['${prefix}${n}']`)];
    }),
  );
  const source = `
    import * as s from 'structable';
    const Part = s.structDef(${form([['date'], ['int', "{ views: ['admin'] }"]])});
    declare class Thing { constructor(data: { f0: Date; f1: number }); f0: Date; f1: number }
    const Def = s.structDef(${form(FIELDS)});
    ${DERIVED.map((def, index) => `const Def${index} = ${def};`).join('\n')}
    ${types.map((type, n) => `declare const value${n}: ${type}; const copy${n}_ = value${n};`).join('\n')}`;
  const editor = editorFor(ts, { ...options, noErrorTruncation: true }, file, source);
  assert.deepEqual(errorsIn(editor, file), []);
  types.forEach((type, n) => {
    const { displayParts } = editor.getQuickInfoAtPosition(file, source.indexOf(`copy${n}_`));
    const hover = ts.displayPartsToString(displayParts);
    const isInternal = (name) => OUR_TYPES.has(name) && !VALUE_TYPES.includes(name);
    assert.ok(!hover.match(/\w+/g).some(isInternal), `${type} shows ${hover}`);
  });
}

/** Throws unless an editor with this version of TypeScript finds and shows the fields of records. */
export function checkEditor(ts, options) {
  checkLinks(ts, options);
  for (const form of Object.values(FORMS)) checkHovers(ts, options, form);
}
