import * as s from 'structable';
import { writeCsv } from 'structable/csv';
import { guard } from 'structable/guard';
import { file, form } from 'structable/web';
import { collect } from '../stream/sources.js';
import { faultsOf, issueOf, valueOf } from '../support/results.js';

const fileOf = (type, size = 3) => new File(['x'.repeat(size)], 'a', { type });
const photo = fileOf('image/png');
const leftEmpty = new File([], '', { type: 'application/octet-stream' });

/** As a server gets it. */
async function upload(field, ...values) {
  const body = new FormData();
  for (const value of values) body.append('x', value);
  return s.conform(form(s.structDef(field)), body);
}

test('it holds the very File that came', async () => {
  expect(valueOf(s.conform(file(), photo))).toBe(photo);
  expect(s.is(file(), photo)).toBe(true);
  expect(valueOf(guard(s.structDef(file('x')), { x: photo })).x).toBe(photo);
  expect(await valueOf(await upload(file('x'), photo)).x.text()).toBe('xxx');
  expect(valueOf(await upload(s.list('x', file()), photo)).x).toHaveLength(1);
});

test('an input that was left empty is absent, but an empty file is a file', async () => {
  expect(faultsOf(await upload(file('x'), leftEmpty))).toEqual(['missing at x']);
  expect(valueOf(await upload(file('x', { optional: true }), leftEmpty))).toEqual({});
  expect(valueOf(await upload(s.list('x', file()), leftEmpty))).toEqual({ x: [] });
  expect(valueOf(await upload(file('x'), fileOf('', 0))).x.size).toBe(0);
});

test('so is the one that a React server action gets, and no real file is', async () => {
  const field = file('x', { optional: true });
  const forwarded = new File([], 'undefined', { type: 'application/octet-stream' });
  expect(valueOf(await upload(field, forwarded))).toEqual({});
  expect(valueOf(await upload(s.list('x', file()), new File([], 'undefined')))).toEqual({ x: [] });
  for (const real of [
    new File(['a'], 'undefined'),
    new File([], 'undefined.txt'),
    new File([], 'undefined', { type: 'text/plain' }),
  ]) {
    expect(valueOf(await upload(field, real)).x.name).toBe(real.name);
  }
});

test("an input's FileList holds the files of its key", () => {
  const listOf = (...files) => ({
    ...files,
    length: files.length,
    [Symbol.toStringTag]: 'FileList',
  });
  const Def = form(s.structDef(file('one', { optional: true }), s.list('many', file())));
  expect(valueOf(s.conform(Def, { one: listOf(), many: listOf() }))).toEqual({ many: [] });
  const { one, many } = valueOf(s.conform(Def, { one: listOf(photo), many: listOf(photo, photo) }));
  expect([one, ...many].map((each) => each === photo)).toEqual([true, true, true]);
});

test('it takes nothing else, and no other kind takes it', async () => {
  expect(issueOf(await upload(file('x'), 'a.png')).message).toContain('multipart/form-data');
  const parsedByMulter = { x: { originalname: 'a.png', size: 3 } };
  expect(issueOf(s.conform(form(s.structDef(file('x'))), parsedByMulter)).message).toContain(
    'new File(',
  );
  expect(faultsOf(await upload(file('x'), photo, photo))).toEqual(['type at x']);
  expect(faultsOf(await upload(s.str('x'), photo))).toEqual(['type at x']);
  for (const input of [{ name: 'a', size: 1, type: '' }, new Blob(['a']), null, 1]) {
    expect(faultsOf(s.conform(file(), input))).toEqual(['type at ']);
  }
});

test('maxBytes is inclusive', () => {
  expect(s.conform(file({ maxBytes: 3 }), photo).isOk()).toBe(true);
  expect(issueOf(s.conform(file({ maxBytes: 2 }), photo))).toMatchObject({
    message: 'expected a file of at most 2 bytes, got a File of 3 bytes (image/png)',
    rule: 'maxBytes',
    params: { maxBytes: 2 },
  });
});

test.each([
  ['image/*', 'image/svg+xml', true],
  ['image/*', 'imagery/png', false],
  ['IMAGE/PNG', 'image/png', true],
  ['image/png', 'image/png2', false],
  ['text/plain', 'text/plain; charset=utf-8', true],
  ['text/plain', '', false],
  ['image/png', 'image/*', false],
  ['*/*', '', true],
])('types [%j] and a file of %j: %j', (type, given, isOk) => {
  const result = s.conform(file({ types: ['application/pdf', type] }), fileOf(given));
  expect(result.isOk() || issueOf(result).params.types).toEqual(isOk || ['application/pdf', type]);
});

test.each([{ types: ['.pdf'] }, { types: [] }, { types: 'image/*' }, { maxBytes: -1 }])(
  '%j throws',
  (options) => {
    expect(() => file(options)).toThrow(TypeError);
  },
);

test('writing one is an Err, unless it is absent', async () => {
  const Def = s.structDef(s.int('id'), file('x', { optional: true }));
  const [, row] = await collect(writeCsv(Def, [{ id: 1, x: photo }]));
  for (const result of [
    s.simplify(Def, { id: 1, x: photo }),
    s.stringify(Def, { id: 1, x: photo }),
    row,
  ]) {
    expect(issueOf(result)).toMatchObject({
      path: ['x'],
      message: expect.stringContaining('a file cannot be written'),
    });
  }
  expect(valueOf(s.stringify(Def, { id: 1 }))).toBe('{"id":1}');
});
