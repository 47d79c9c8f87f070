// Holds the text that an editor shows: for the commonest mistakes, and for a definition.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { editorFor } from './editor.js';

/** Each is a statement, and words that its compile error must have. */
const MISTAKES = [
  ["s.str('a', { nullable: true })", 'nullable is not an option here; use maybe'],
  ["s.str('a', { min: 1 })", 'min is not an option here; use minLength'],
  ["s.list('a', s.int(), { max: 1 })", 'max is not an option here; use maxLength'],
  ["s.int('a', { minLength: 1 })", 'minLength is not an option here; use min'],
  [
    's.int({ required: false })',
    'required is not an option; a field is required unless it has optional',
  ],
  ["s.str('a', { regex: /a/ })", 'regex is not an option here; use pattern'],
  ["s.str('a', { enum: ['b'] })", 'enum is not an option; use the kind choice'],
  ["s.choice(['a'], { nullable: true })", 'nullable is not an option here; use maybe'],
  ["s.bool('a', { min: 1 })", '"min is not an option here"'],
  ["s.date('a', { optinal: true })", '"optinal is not an option here"'],
  ['s.structDef(s.str())', 'give each field a name'],
  ['s.structDef(s.structDef())', 'put any other shape in nested(name, shape)'],
  ["s.structDef({ a: s.int('b') })", 'the property names the field, so remove the name b'],
  [
    "s.refine(s.structDef({ a: s.int() }), () => ({ path: 'b', message: '' }))",
    'the path b names no field',
  ],
  ['s.stringify(s.transform(s.int(), { conform: String }), "1")', 'its transform only reads'],
  ...[
    ['id: s.int(), age: s.int()', "Property 'age' is missing"],
    ['id: s.str()', "'prototype.id' are incompatible"],
    ['id: s.int(), age: s.int({ optional: true })', 'the class has no property age'],
    ['id: s.int(), label: s.str()', "the constructor's argument has no property label"],
    ['', "Property 'id' is missing"],
  ].map(([fields, words]) => [`s.instance(User, s.structDef({ ${fields} }))`, words]),
];

const NAMES = ['id', 'firstName', 'lastName', 'email', 'phone', 'street', 'city', 'country'];
const STRUCT = `s.structDef(${NAMES.map((name) => `s.str('${name}')`).join()})`;

/** Each has all those fields. */
const DEFINITIONS = [
  STRUCT,
  `s.extend(${STRUCT}, s.int('age'))`,
  `s.renameKeys(${STRUCT}, 'snake_case')`,
];

/** Throws unless this version of TypeScript shows the expected text. */
export function checkMessages(ts, options) {
  const file = join(import.meta.dirname, 'messages.ts');
  const lines = [
    ...MISTAKES.map(([statement]) => `${statement};`),
    ...DEFINITIONS.map((definition, index) => `const Def${index} = ${definition};`),
    "import * as s from 'structable';",
    'declare class User { constructor(data: { id: number }); id: number; get label(): string }',
  ];
  const source = lines.join('\n');
  const editor = editorFor(ts, options, file, source);

  const errors = lines.map(() => '');
  for (const { file: parsed, start, messageText } of editor.getSemanticDiagnostics(file)) {
    errors[parsed.getLineAndCharacterOfPosition(start).line] += ts.flattenDiagnosticMessageText(
      messageText,
      '\n',
    );
  }
  MISTAKES.forEach(([statement, words], line) => {
    assert.ok(errors[line].includes(words), `${statement} gives: ${errors[line] || 'no error'}`);
  });
  DEFINITIONS.forEach((_, index) => {
    const { displayParts } = editor.getQuickInfoAtPosition(file, source.indexOf(`Def${index}`));
    const [start] = ts.displayPartsToString(displayParts).split(',');
    for (const name of NAMES) assert.ok(start.includes(`"${name}"`), `${name} is not in ${start}`);
  });
}
