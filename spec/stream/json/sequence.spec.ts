import { ok } from 'neverthrow';
import { dict, int, json, list, nested, str, structDef } from 'structable';
import { readJsonArray, readJsonSequence, readNdjson } from 'structable/stream';
import { chunked, collect, outcomes } from '../sources.js';

const RS = '\x1e';
const Row = structDef(int('id'), list('tags', str(), { optional: true }));
const ROWS = [{ id: 1, tags: ['}{', '"\n'] }, { id: 2 }, { id: 3, tags: [] }];
const compact = ROWS.map((row) => JSON.stringify(row));
const indented = ROWS.map((row) => JSON.stringify(row, null, 2));

const LAYOUTS = [
  ['indented', indented.join('\n')],
  ['indented, with CRLF', indented.join('\n').replaceAll('\n', '\r\n')],
  ['back to back', compact.join('')],
  ['indented and back to back', indented.join('')],
  ['on one line with spaces', compact.join(' ')],
  ['after record separators', compact.map((text) => `${RS}${text}\n`).join('')],
  ['indented, after doubled separators', indented.map((text) => `${RS}${RS}${text}\n`).join('')],
];

describe.each([1, 5, 1000])('in chunks of %p', (size) => {
  const read = (shape, text, options?) => readJsonSequence(shape, chunked(text, size), options);

  test.each(LAYOUTS)('reads values that are %s', async (_, text) => {
    expect(await outcomes(read(Row, text))).toEqual(ROWS);
  });

  test('reads a lone object, and no records from a blank source', async () => {
    expect(await outcomes(read(Row, indented[0]))).toEqual([ROWS[0]]);
    expect(await outcomes(read(Row, ` \n${RS}\n`))).toEqual([]);
  });

  test('reads values of every type', async () => {
    const values = await outcomes(read(json(), '1 -2.5e1"a""b"true[null]{}null\n[\n[1],\n{}\n]7'));
    expect(values).toEqual([1, -25, 'a', 'b', true, [null], {}, null, [[1], {}], 7]);
  });

  test('gives the line on which a wrong record starts, and its text', async () => {
    const bad = '{\n  "id": "x"\n}';
    const [, { error }] = await collect(read(Row, `${indented[0]}\n${bad}\n`));
    expect([error.position, error.raw]).toEqual([{ record: 2, line: 8 }, bad]);
  });

  test.each([
    ['a record that is cut off in a string', '{"id":1,"tags":["a'],
    ['a record that is cut off after a value', '{"id":1'],
    ['a record that is cut off after a comma', '{"id":1,'],
    ['a line of text', 'WARN: lost {"id":9}'],
    ['the end of a record', '], "next": {\n  "id": 9\n}\n  {"id": 9}\n}'],
    ['a stray comma', ','],
  ])('goes on after %s, and keeps it whole', async (_, bad) => {
    const results = await collect(read(Row, `{"id":2}\n${bad}\n{"id":2}\n`));
    expect(await outcomes(results)).toEqual([{ id: 2 }, 'syntax on line 2', { id: 2 }]);
    expect([results[1].error.raw, results[1].error.fatal]).toEqual([bad, undefined]);
  });

  test('loses at most one more record to a cut, on one line or on many', async () => {
    for (const separator of ['', '\n']) {
      for (let length = 1; length < compact[0].length; length++) {
        const cut = compact[0].replace('}{', 'ab').slice(0, length);
        const results = await collect(
          read(Row, [cut, '{"id":4}', '{"id":5}', '{"id":6}'].join(separator)),
        );
        const [{ error }, ...rest] = results;
        const recovered = rest.map(({ value }) => JSON.stringify(value));
        expect(error.raw.length).toBeLessThanOrEqual(cut.length + '\n{"id":4}'.length);
        expect([error.raw, ...recovered].join('').replace('\n', '')).toBe(
          `${cut}{"id":4}{"id":5}{"id":6}`,
        );
      }
    }
  });

  test('gives an ordinary Err for a last record that is cut off', async () => {
    const [, { error }] = await collect(read(Row, `{"id":2}\n${indented[0].slice(0, -3)}`));
    expect([error.fatal, error.message]).toEqual([undefined, expect.stringContaining('text ends')]);
  });

  test('reads files that were joined with their byte-order marks', async () => {
    const joined = compact.map((text) => `\ufeff${text}\n`).join('');
    expect(await outcomes(read(Row, joined))).toEqual(ROWS);
    const [, { error }] = await collect(readNdjson(Row, joined));
    expect(error.message).toContain('byte-order mark');
  });

  test('goes on at the next record separator, wherever a value is cut off', async () => {
    for (let length = 1; length < compact[0].length; length++) {
      const cut = RS + compact[0].slice(0, length);
      const results = await collect(read(Row, `${cut}${RS}{"id":2}\n${cut}`));
      expect(await outcomes(results)).toEqual(['syntax on line 1', { id: 2 }, 'syntax on line 2']);
      expect(results[2].error.fatal).toBeUndefined();
    }
  });

  test('refuses a number after a record separator that may have lost digits', async () => {
    expect(await outcomes(read(json(), `${RS}12${RS}34\n${RS}true${RS}56`))).toEqual([
      'syntax on line 1',
      34,
      true,
      'syntax on line 2',
    ]);
  });

  test('ends with a fatal error if a bracket that is never closed may hide other records', async () => {
    const [first, { error }] = await collect(read(Row, '{"id":2}\n{"id":{"id":2} {"id":2}'));
    expect(first.value).toEqual({ id: 2 });
    expect([error.fatal, error.position, error.raw]).toEqual([
      true,
      { record: 2, line: 2 },
      '{"id":{"id":2} {"id":2}',
    ]);
  });

  test('skips a word that is too long or not text', async () => {
    const bytes = Buffer.from('12345678 \xff\n1', 'latin1');
    expect(await outcomes(read(int(), bytes, { maxRecordBytes: 5 }))).toEqual([
      'limit on line 1',
      'encoding on line 1',
      1,
    ]);
  });
});

test.each([
  ['an array of records', JSON.stringify(ROWS, null, 2), undefined],
  ['an array that is too long', JSON.stringify(ROWS), { maxRecordBytes: 20 }],
  ['values with commas between them', compact.join(), undefined],
])('sends %s to readJsonArray', async (_, text, options) => {
  const { error } = (await collect(readJsonSequence(Row, text, options))).at(-1);
  expect(error.message).toContain('use readJsonArray');
});

describe.each([readJsonSequence, readNdjson])('a first record that is an array, in %p', (read) => {
  test('is read if the shape takes it', async () => {
    const [empty] = await collect(read(dict(int()), '[]\n{"a":1}\n'));
    expect(empty.value).toEqual({});
    const wrapped = nested(structDef({ a: int() }), {
      read: ([first]) => ok(first),
      write: (one) => ok([one]),
    });
    const [first] = await collect(read(wrapped, '[{"a":1}]\n'));
    expect(first.value).toEqual({ a: 1 });
  });

  test.each(['[]\n', '[{"a":1}]\n'])('is otherwise sent to readJsonArray: %j', async (text) => {
    // This key makes the scanner read any JSON.
    const [{ error }] = await collect(read(structDef(int('constructor')), text));
    expect(error.message).toContain('use readJsonArray');
  });
});

test('readNdjson names readJsonSequence where a file turns to indented values', async () => {
  const [, { error }] = await collect(readNdjson(Row, `${compact[0]}\n${indented[1]}`));
  expect(error.message).toContain('use readJsonSequence');
});

describe.each([readNdjson, readJsonArray])('%p', (read) => {
  test.each([...LAYOUTS, ['alone', indented[0]]])(
    'names readJsonSequence for values that are %s',
    async (_, text) => {
      const [{ error }] = await collect(read(Row, text));
      expect(error.message).toContain('use readJsonSequence');
    },
  );
});

test('a string that is cut off gives the same error wherever a chunk ends', async () => {
  const text = '["a,\n ["b"]\n';
  const messagesOf = async (source) =>
    (await collect(readJsonSequence(json(), source))).map(({ error }) => error.message);
  expect(await messagesOf([text.slice(0, 4), text.slice(4)])).toEqual(await messagesOf(text));
});
