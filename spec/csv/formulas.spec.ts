import fc from 'fast-check';
import { choice, int, json, str, structDef } from 'structable';
import { holdsAsync } from '../laws/property.js';
import { read, written } from './reading.js';

const Note = structDef(int('id'), str('text'));

/** A place where a spreadsheet would start a formula, under any of the usual delimiters. */
const FORMULA = /[,;|\t\r\n][ "\0]*=/;

const DIALECTS = [
  {},
  { delimiter: ';' },
  { quote: "'" },
  { escape: '\\' },
  { quote: '~', escape: '\\' },
];

test.each([
  ['\0=1+1', '"\t\'\0=1+1"'],
  ['x;=1+1;', '"\tx;\'=1+1;"'],
  ['x\n=2+2', '"\tx\n\'=2+2"'],
  ["=a,=b,'=c", "\"\t''=a,'=b,''=c\""],
  ['a=b; -1\n- item, @ann', '"a=b; -1\n- item, @ann"'],
])('%j is written as %j', async (text, cell) => {
  const file = await written(Note, [{ id: 1, text }]);
  expect(file).toBe(`id,text\n1,${cell}\n`);
  expect(await read(Note, file)).toEqual([{ id: 1, text }]);
});

test.each(DIALECTS)('no text becomes a formula, and all reads back, under %j', (options) => {
  const unit = fc.constantFrom(...'=\'",;\t\n\0 \\x-');
  return holdsAsync(
    fc.array(fc.string({ unit, maxLength: 8 }), { minLength: 10 }),
    async (texts) => {
      const Def = structDef(int('id'), str('text'), json('data'));
      const records = texts.map((text) => ({ id: 1, text, data: [text, { [text]: text }] }));
      const file = await written(Def, records, options);
      expect(file).not.toMatch(FORMULA);
      expect(await read(Def, file, options)).toEqual(records);
    },
  );
});

test('an escape protects a file with no quotes', async () => {
  const options = { quote: false, escape: '\\' };
  const records = ['x,=1,', '"=1+1"', '\0=1', 'x;=1'].map((text) => ({ id: 1, text }));
  const file = await written(Note, records, options);
  expect(file).not.toMatch(FORMULA);
  expect(await read(Note, file, options)).toEqual(records);
});

test('a header and a field that trims its cells read back too', async () => {
  const Def = structDef(int('id'), choice('a;=b', ['x;=1']));
  const file = await written(Def, [{ id: 1, 'a;=b': 'x;=1' }]);
  expect(file).not.toMatch(FORMULA);
  expect(await read(Def, file)).toEqual([{ id: 1, 'a;=b': 'x;=1' }]);
});

test.each(["'\0=1+1", "x;'=1", 'x;=1+1;', '\t00123', "\tx;=1;'=2"])(
  'a cell %j that the writer has not marked is read as it is',
  async (text) => {
    expect(await read(Note, `id,text\n1,"${text}"\n`)).toEqual([{ id: 1, text }]);
  },
);

test('escapeFormulas: false changes nothing', async () => {
  expect(await written(Note, [{ id: 1, text: 'x;=1' }], { escapeFormulas: false })).toBe(
    'id,text\n1,"x;=1"\n',
  );
});
