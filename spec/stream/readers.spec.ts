import { createReadStream } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { bigint, int, json, list, nested, str, structDef } from 'structable';
import { oks, readJsonArray, readJsonSequence, readNdjson } from 'structable/stream';
import { issueOf } from '../support/results.js';
import { chunked, collect, outcomes, reusing } from './sources.js';

const Row = structDef(int('id'), str('name'));
const ROWS = [
  { id: 1, name: 'ä€😀\u2028\ufffd' },
  { id: 2, name: '"\\\n]},' },
];
const [FIRST, SECOND] = ROWS.map((row) => JSON.stringify(row));

describe.each([
  // The array's first record stands on line 1 too.
  [readNdjson, (...records) => `${records.join('\n')}\n`],
  [readJsonArray, (...records) => `[${records.join(',\n')}]\n`],
  [readJsonSequence, (...records) => `${records.join('\n')}\n`],
])('%p', (read, fileOf) => {
  const text = fileOf(FIRST, SECOND);
  const utf16 = () => Buffer.from(`\ufeff${text}`, 'utf16le');

  describe.each([
    ['text', text],
    ['text with a BOM', `\ufeff${text}`],
    ['bytes', Buffer.from(text)],
    ['a BOM', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', utf16()],
    ['UTF-16BE', utf16().swap16()],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['blank lines', Buffer.from(`\n${text.replaceAll('\n', '\n \t\r\n\n')}`)],
    ['no last newline', Buffer.from(text.trimEnd())],
    ['escapes', text.replace('ä€😀', '\\u00e4\\u20AC\\ud83d\\ude00').replace('"id"', '"\\u0069d"')],
  ])('reads %s like a clean file', (_, file) => {
    test.each([1, 2, 3, 7, 1000])('in chunks of %p', async (size) => {
      expect(await outcomes(read(Row, chunked(file, size)))).toEqual(ROWS);
      if (typeof file !== 'string') {
        expect(await outcomes(read(Row, reusing(file, size)))).toEqual(ROWS);
      }
    });
  });

  test.each([
    ['a string', () => text],
    ['bytes', () => Buffer.from(text)],
    ['a Node stream', () => Readable.from(chunked(Buffer.from(text), 5))],
    ['a web stream', () => new Blob([text]).stream()],
    [
      'a web stream that cannot be iterated',
      () => ({ getReader: () => new Blob([text]).stream().getReader() }),
    ],
  ])('takes %s, also in batches', async (_, source) => {
    expect(await outcomes(read(Row, source()))).toEqual(ROWS);
    expect(await outcomes((await collect(read(Row, source()).batches())).flat())).toEqual(ROWS);
  });

  test('takes a file of many chunks whole', async () => {
    const records = Array.from({ length: 9000 }, (_, id) => ({ id, name: 'ä'.repeat(id % 50) }));
    const file = Buffer.from(fileOf(...records.map((record) => JSON.stringify(record))));
    expect(await outcomes(read(Row, file))).toEqual(records);
  });

  test('reads a code page if it is told which', async () => {
    const file = Buffer.from(fileOf('{"id":1,"name":"\xe4\x80"}'), 'latin1');
    expect(await outcomes(read(Row, file, { encoding: 'windows-1252' }))).toEqual([
      { id: 1, name: 'ä€' },
    ]);
    expect(issueOf((await collect(read(Row, file)))[0]).message).toContain('encoding');
  });

  describe.each([1, 1000])('in chunks of %p, goes on after', (size) => {
    test.each([
      ['a broken record', '{"id":1,,}', 'syntax'],
      ['a wrong record', '{"id":"x","name":""}', 'type'],
      ['a broken unknown key', '{"id":1,"name":"","more":[01]}', 'syntax'],
      ['a lone surrogate', '{"id":1,"name":"\ud800"}', 'encoding'],
      ['a record over the limit', `{"id":1,"name":"${'x'.repeat(83)}"}`, 'limit'],
    ])('%s', async (_, bad, code) => {
      const results = await collect(
        read(Row, chunked(fileOf(FIRST, bad, SECOND), size), { maxRecordBytes: 100 }),
      );
      expect(await outcomes(results)).toEqual([ROWS[0], `${code} on line 2`, ROWS[1]]);
      expect([results[1].error.position, results[1].error.raw]).toEqual([
        { record: 2, line: 2 },
        bad.toWellFormed(),
      ]);
    });

    test.each(['name', 'more'])('invalid bytes in %p', async (key) => {
      const file = Buffer.from(fileOf(`{"id":1,"name":"","${key}":"\xc3("}`, SECOND), 'latin1');
      expect(await outcomes(read(Row, reusing(file, size)))).toEqual([
        'encoding on line 1',
        ROWS[1],
      ]);
    });

    test('invalid UTF-16', async () => {
      const file = Buffer.from(`\ufeff${fileOf('{"id":1,"name":"\udc00"}', SECOND)}`, 'utf16le');
      expect(await outcomes(read(Row, chunked(file, size)))).toEqual([
        'encoding on line 1',
        ROWS[1],
      ]);
    });
  });

  test.each([1, 5000])(
    'takes a record just at the limit, and keeps little of a longer one (chunks of %p)',
    async (size) => {
      const file = fileOf(`"${'x'.repeat(1998)}"`, `"${'x'.repeat(1999)}"`).replaceAll(
        '\n',
        '\r\n',
      );
      const [fits, overlong] = await collect(
        read(str(), chunked(file, size), { maxRecordBytes: 2000 }),
      );
      expect([fits.value.length, issueOf(overlong).rule, overlong.error.raw.length]).toEqual([
        1998,
        'maxRecordBytes',
        1024,
      ]);
    },
  );

  test('holds the options and limits for each record', async () => {
    const file = fileOf('[1,2]', '[3,4]', '[1,2,3]', '["5"]');
    expect(await outcomes(read(list(int()), file, { maxValues: 3, coerce: false }))).toEqual([
      [1, 2],
      [3, 4],
      'limit on line 3',
      'type on line 4',
    ]);
    expect(await outcomes(read(bigint(), fileOf('9007199254740993')))).toEqual([9007199254740993n]);
  });

  test('keeps the text of a record out of all but raw', async () => {
    const [{ error }] = await collect(
      read(structDef(int('pin', { secret: true })), fileOf('{"pin":"hunter2"}')),
    );
    expect(error.raw).toContain('hunter2');
    expect(error.message + JSON.stringify(error) + inspect(error)).not.toContain('hunter2');
  });

  test('runs the checks that wait, and keeps the order', async () => {
    const checkAsync = (id) => new Promise((resolve) => setTimeout(resolve, 3 - id, id !== 1));
    const results = await collect(
      read(structDef(int('id', { checkAsync })), reusing(Buffer.from(text), 64)),
    );
    expect(await outcomes(results)).toEqual(['check on line 1', { id: 2 }]);
    expect(results[0].error.raw).toBe(FIRST);
  });

  test.each([{}, { unknownKeys: 'keep' }])(
    'runs each callback once, for good records and bad, under %p',
    async (options) => {
      let made = 0;
      const check = jest.fn(() => true);
      const file = fileOf('{"a":{},"b":1,"more":1}', '{"a":{},"b":"x"}', '{"a":{}}');
      const counted = structDef(
        nested('a', structDef(int('id', { default: () => ++made }))),
        int('b'),
      );
      const checked = structDef(nested('a', structDef(), { check }), int('b'));
      for (const Def of [counted, checked]) await collect(read(Def, file, options));
      expect([made, check.mock.calls.length]).toEqual([3, 3]);
    },
  );

  test('takes a byte-order mark only at the start', async () => {
    expect(await outcomes(read(Row, fileOf(FIRST, '\ufeff1')))).toEqual([
      ROWS[0],
      'syntax on line 2',
    ]);
  });

  test('closes a source that is unread, or that a read waits for', async () => {
    const cancel = jest.fn();
    const onErr = jest.fn();
    const [unread, idle] = [new PassThrough(), new PassThrough()];
    await oks(read(Row, unread), onErr).return();
    for (const source of [idle, new ReadableStream({ cancel })]) {
      const rows = oks(read(Row, source), onErr);
      const waiting = rows.next();
      await new Promise(setImmediate);
      await Promise.all([rows.return(), waiting]);
    }
    expect([unread.destroyed, idle.destroyed, cancel.mock.calls.length, onErr.mock.calls]).toEqual([
      true,
      true,
      1,
      [],
    ]);
  });

  test('ends with an Err when the source fails', async () => {
    const cause = new Error('reset');
    async function* failing() {
      yield text.slice(0, text.indexOf(SECOND) + 5);
      throw cause;
    }
    const results = await collect(read(Row, failing()));
    expect(await outcomes(results)).toEqual([ROWS[0], 'source on line 2']);
    expect(results[1].error).toMatchObject({
      cause,
      raw: SECOND.slice(0, 5),
      message: 'the source failed; reset',
    });
  });

  test('gives an Err for a file that is not there, however late it is read', async () => {
    const stream = createReadStream('no/such/file');
    const results = read(Row, stream);
    await new Promise((resolve) => stream.on('close', resolve));
    expect(await outcomes(results)).toEqual(['source on line 1']);
  });

  test.each([
    [gzipSync(text), 'createGunzip'],
    [Buffer.from(text, 'utf16le'), "encoding: 'utf-16le'"],
    [ROWS, 'conformAll'],
    [null, 'a stream or an iterable'],
  ])('gives one Err that names the mend for source %#', async (source, words) => {
    const results = await collect(read(Row, source));
    expect(results.map((result) => result.error.message)).toEqual([expect.stringContaining(words)]);
  });

  test.each([1, 2, 3, 1000])(
    'knows UTF-16 with no mark that starts with a line end, in chunks of %p',
    async (size) => {
      const little = Buffer.from(`\n${text}`, 'utf16le');
      for (const file of [little, Buffer.from(little).swap16()]) {
        expect(await outcomes(read(Row, chunked(file, size)))).toEqual(['encoding on line 1']);
      }
    },
  );

  test('reads no further than it is asked, and closes the source when the loop is left', async () => {
    let pulls = 0;
    const [head] = fileOf(FIRST, '!').split('!');
    const chunk = () => (pulls++ === 0 ? head : head.replace('[', ''));
    const cancel = jest.fn();
    const web = new ReadableStream(
      { pull: (controller) => controller.enqueue(chunk()), cancel },
      { highWaterMark: 0 },
    );
    const node = Readable.from([head, head]);
    for (const source of [{ getReader: () => web.getReader() }, node]) {
      for await (const row of read(Row, source)) if (row.isOk()) break;
    }
    expect([pulls, cancel.mock.calls.length, node.destroyed]).toEqual([1, 1, true]);
  });

  test.each([{ encoding: 'klingon' }, { maxRecordBytes: 0 }, { att: [] }])(
    'throws on the wrong option %p',
    (options) => {
      expect(() => read(Row, '', options)).toThrow(TypeError);
    },
  );
});

describe('readNdjson', () => {
  test.each([
    JSON.stringify(ROWS, null, 2),
    JSON.stringify(ROWS),
    `[${FIRST},\n${SECOND}]`,
    '[1,\n2,\n3]',
  ])('points array %# to readJsonArray, in one Err', async (file) => {
    const results = await collect(readNdjson(Row, file));
    expect(results.map((result) => result.error.message)).toEqual([
      expect.stringContaining('readJsonArray'),
    ]);
  });

  test.each([JSON.stringify({ rows: ROWS }, null, 2), `{"rows":[\n${FIRST},\n${SECOND}\n]}`])(
    'points object %# to at, in one Err',
    async (file) => {
      const results = await collect(readNdjson(Row, file));
      expect(results).toMatchObject([
        { error: { position: { line: 1 }, message: expect.stringContaining('with at') } },
      ]);
    },
  );

  test.each([
    '{',
    '{"id":1,',
    '[{"id":1',
    '[INFO] started',
    '[{}]',
    '{"id":1,"name":',
    `${FIRST} ${FIRST}`,
  ])('goes on after the first line %p', async (line) => {
    expect(await outcomes(readNdjson(Row, `${line}\n${SECOND}`))).toEqual([
      expect.stringMatching(/on line 1$/),
      ROWS[1],
    ]);
  });

  test('reads long text where the host has no Buffer', async () => {
    const row = { id: 1, name: `${'a'.repeat(500)}é\n${'b'.repeat(500)}` };
    const { Buffer } = globalThis;
    globalThis.Buffer = undefined;
    const read = await outcomes(readNdjson(Row, JSON.stringify(row))).finally(
      () => (globalThis.Buffer = Buffer),
    );
    expect(read).toEqual([row]);
  });

  test('finds a key however short, wherever it stands', async () => {
    const Def = structDef(int('a'), int('', { default: 0 }), int('b', { default: 0 }));
    expect(await outcomes(readNdjson(Def, '{"b":3, "":2,"a":1}'))).toEqual([{ a: 1, '': 2, b: 3 }]);
  });

  test('counts blank lines as lines, not as records, and refuses a last line that is cut off', async () => {
    const results = await collect(readNdjson(Row, `\n${FIRST}\n\n{"id":`));
    expect(results[1].error.position).toEqual({ record: 2, line: 4 });
    expect(await collect(readNdjson(Row, ''))).toEqual([]);
    expect(await outcomes(readNdjson(Row, '{\n'))).toEqual(['syntax on line 1']);
  });
});

describe('readJsonArray', () => {
  const document = JSON.stringify(
    { before: { rows: '[', more: [1] }, pages: [0, { rows: ROWS }], after: null },
    null,
    1,
  );

  test.each([1, 1000])('follows at, in chunks of %p', async (size) => {
    expect(
      await outcomes(readJsonArray(Row, chunked(document, size), { at: ['pages', 1, 'rows'] })),
    ).toEqual(ROWS);
    expect(await outcomes(readJsonArray(json(), chunked('[ 1,"a" ,null,[[]],{}]', size)))).toEqual([
      1,
      'a',
      null,
      [[]],
      {},
    ]);
    expect(await collect(readJsonArray(Row, chunked(' [ ] ', size)))).toEqual([]);
  });

  test.each([
    [
      document,
      ['rows'],
      "there is no 'rows' at the top; check the option at against the keys there: 'before', 'pages', 'after'",
    ],
    [document, ['before', 'rows'], 'expected an array at before.rows; check the option at'],
    [`${FIRST}\n${SECOND}\n`, undefined, 'use readNdjson'],
    ['[]\n[]', undefined, 'use readNdjson'],
    ['', undefined, 'the source is empty'],
    ['{"a":tru,"rows":[]}', ['rows'], 'invalid JSON outside the array'],
    ['{"rows":[],}', ['rows'], 'invalid JSON'],
    ['{1:2}', ['rows'], 'a key in double quotes'],
    ['{"rows":[],"rows":[]}', ['rows'], 'appears twice'],
  ])('gives one Err that names the mend: case %#', async (file, at, words) => {
    const results = await collect(readJsonArray(Row, file, { at }));
    expect(results.map((result) => result.error.message)).toEqual([expect.stringContaining(words)]);
  });

  test('ends with an Err wherever the text is cut off', async () => {
    const file = `{"rows":[${FIRST},12]}`;
    for (let length = 1; length < file.length; length++) {
      const results = await collect(readJsonArray(json(), file.slice(0, length), { at: ['rows'] }));
      expect(results.filter((result) => result.isErr())).toEqual([results.at(-1)]);
      expect(results.at(-1).error.message).toContain('cut off');
    }
  });

  test('gives the line on which an item that never closes began', async () => {
    expect(await outcomes(readJsonArray(json(), '[1,\n{"a":"y},\n2\n]\n'))).toEqual([
      1,
      'syntax on line 2',
    ]);
  });

  test('passes an empty item, but not a missing comma', async () => {
    expect(await outcomes(readJsonArray(int(), '[1,,2,]'))).toEqual([
      1,
      'syntax on line 1',
      2,
      'syntax on line 1',
    ]);
    expect(await outcomes(readJsonArray(int(), '[1\n2,3]'))).toEqual([1, 'syntax on line 2']);
  });
});

test.each([
  [readNdjson, '// orders\n', 'no comments'],
  [readNdjson, '```json\n', 'code fence'],
  [readNdjson, '{"id":1, }\n', 'trailing comma'],
  [readNdjson, '{"id":1}\r{"id":2}\r', 'CR alone'],
  [readJsonArray, '# orders\n[]', 'no comments'],
  [readJsonArray, '```json\n[]\n```', 'code fence'],
])('what people add to JSON by habit is named: %#', async (read, text, mend) => {
  const [first] = await collect(read(structDef(int('id')), text));
  expect(first.error.message).toContain(mend);
});

test('a Node stream that has been read already is an Err, not an empty file', async () => {
  const source = Readable.from(['1\n']);
  expect(await outcomes(readNdjson(int(), source))).toEqual([1]);
  expect(await outcomes(readNdjson(int(), source))).toEqual(['source on line 1']);
});
