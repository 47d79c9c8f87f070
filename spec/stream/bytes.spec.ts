import { PassThrough } from 'node:stream';
import {
  date,
  datetime,
  dict,
  instance,
  int,
  json,
  list,
  loose,
  mapOf,
  num,
  str,
  stringify,
  structDef,
  union,
  view,
} from 'structable';
import { writeCsv } from 'structable/csv';
import { unixSeconds } from 'structable/formats';
import { writeJsonArray, writeNdjson } from 'structable/stream';
import { boom, valueOf } from '../support/results.js';
import { collect, counting, never, summaries, upTo } from './sources.js';

const Row = structDef({ id: int() });
const rows = (...ids) => ids.map((id) => ({ id }));

const decode = (chunk) => Buffer.from(chunk).toString();
const outcomesOf = async (pieces) =>
  (await summaries(pieces.bytes())).map((each) => (typeof each === 'string' ? each : decode(each)));
const lineOf = async (shape, value, options?) =>
  (await outcomesOf(writeNdjson(shape, [value], options))).join('');

describe.each([
  [writeNdjson, ['{"id":1}\n', '{"id":3}\n'], '{"id":1}\n', []],
  [writeJsonArray, ['[\n{"id":1}', ',\n{"id":3}\n]\n'], '[\n{"id":1}\n]\n', ['[]\n']],
  [writeCsv, ['id\n1\n', '3\n'], 'id\n1\n', ['id\n']],
])('%p', (write, [before, after], single, empty) => {
  test('yields an Err in the place of a bad record', async () => {
    expect(await outcomesOf(write(Row, rows(1, 'two', 3)))).toEqual([before, 'type at 2', after]);
  });

  test('writes a valid file of no records', async () => {
    expect(await outcomesOf(write(Row, []))).toEqual(empty);
  });

  test('finishes the file before the Err of a source that fails', async () => {
    const failing = counting(2, (id) => (id === 1 ? { id } : boom()));
    expect(await outcomesOf(write(Row, failing.items))).toEqual([single, 'fatal source at 2']);
  });

  test('yields chunks of about 64 kB, which are the text and belong to the consumer', async () => {
    const text = (await collect(write(Row, rows(...upTo(40_000))))).map(valueOf).join('');
    const chunks = [];
    for await (const result of write(Row, counting(40_000, (id) => ({ id })).items).bytes()) {
      chunks.push(decode(valueOf(result)));
      expect(valueOf(result).buffer.byteLength).toBe(valueOf(result).length);
      valueOf(result).fill(0);
    }
    expect(chunks.join('')).toBe(text);
    expect(chunks.length).toBeGreaterThan(2);
    for (const chunk of chunks.slice(0, -1)) {
      expect(chunk).toMatch(/[}\n]$/);
      expect(Math.round(chunk.length / 2 ** 14)).toBe(4);
    }
  });

  test('does not hold a record while the source is idle, and can then be left', async () => {
    async function* stalling() {
      yield { id: 1 };
      await never();
    }
    let text = '';
    for await (const result of write(Row, stalling()).bytes()) {
      if ((text += decode(valueOf(result))).includes('1')) break;
    }
    expect(text).toBe(before);
  });

  test('gives a second consumer a fatal Err', async () => {
    const [readAsText, readAsBytes] = [write(Row, rows(1)), write(Row, rows(1))];
    await collect(readAsText);
    await collect(readAsBytes.bytes());
    for (const again of [readAsText.bytes(), readAsBytes, readAsBytes.bytes()]) {
      expect(await summaries(again)).toEqual(['fatal source at 1']);
    }
  });
});

test('continues after the source was idle', async () => {
  const source = new PassThrough({ objectMode: true });
  const texts = [];
  source.write({ id: 1 });
  for await (const result of writeNdjson(Row, source).bytes()) {
    if (texts.push(decode(valueOf(result))) === 1) source.end({ id: 2 });
  }
  expect(texts).toEqual(['{"id":1}\n', '{"id":2}\n']);
});

test('hands over the records of a source that is never idle, but slow', async () => {
  jest.useFakeTimers();
  try {
    const source = counting(5000, (id) => {
      jest.advanceTimersByTime(1);
      return { id };
    });
    const [first] = await outcomesOf(writeNdjson(Row, source.items));
    expect(first.split('\n').length).toBeLessThan(200);
  } finally {
    jest.useRealTimers();
  }
});

test('reads about one chunk of an endless source, and closes it when the loop is left', async () => {
  const source = counting(Infinity, (id) => ({ id }));
  for await (const result of writeNdjson(Row, source.items).bytes()) {
    expect(source.given).toBe(decode(valueOf(result)).split('\n').length - 1);
    break;
  }
  expect(source.isClosed).toBe(true);
});

test('ends at a callback that throws, with onThrow', async () => {
  const Def = structDef({ id: int({ check: (id) => id < 2 || boom() }) });
  expect(await outcomesOf(writeJsonArray(Def, rows(1, 2, 3), { onThrow: 'fatal' }))).toEqual([
    '[\n{"id":1}\n]\n',
    'fatal callback at 2',
  ]);
});

test.each([
  ...[0, 9, 10, 9999, 10_000, 99_999_999, 1e8, 2 ** 31 - 1, 2 ** 31, 2 ** 53 - 1, 2 ** 53, 1e21],
  ...[0.1, 0.0001, 0.00001, 1e-6, 1e-7, 1.00000001, 9_999_999.99999999, 1e7 + 0.5, 0.1 + 0.2],
])('writes %p and its negative as JavaScript does', async (n) => {
  expect(await lineOf(list(num()), [n, -n])).toBe(`[${n},-${n}]\n`);
});

test.each(['', 'a"b\\c!', '\n\u0000\u001f\u007f', 'é߿ࠀ￿', '😀', '\ud83d', 'a\udc00', '\u2028'])(
  'writes %j as JSON.stringify does, at any length',
  async (piece) => {
    const texts = [1, 64, 128, 129, 30_000].map((times) => piece.repeat(times));
    expect(await lineOf(list(str()), texts)).toBe(`${JSON.stringify(texts)}\n`);
  },
);

test.each(['0000-01-01T00:00:00.000Z', '1969-12-31T23:59:59.999Z', '9999-12-31T09:08:07.006Z'])(
  'writes %s',
  async (text) => {
    const Def = structDef({ at: datetime(), day: date() });
    const day = text.slice(0, 10);
    const record = { at: new Date(text), day: valueOf(date().coerce(day)) };
    expect(await lineOf(Def, record)).toBe(`{"at":"${text}","day":"${day}"}\n`);
  },
);

test('writes classes, unions, formats and views', async () => {
  class User {
    constructor(data) {
      Object.assign(this, data);
    }
  }
  const Def = instance(
    User,
    structDef({
      nickname: str({ optional: true }),
      seen: datetime({ format: unixSeconds }),
      contact: union([structDef({ email: str() }), structDef({ phone: int() })]),
      hash: str({ views: ['internal'] }),
    }),
  );
  const user = new User({ seen: new Date(5000), contact: { phone: 7 }, hash: 'h' });
  expect(await lineOf(view(Def, 'public'), user)).toBe('{"seen":5,"contact":{"phone":7}}\n');
});

test('keeps the declared order of keys that look like indexes, and writes kept keys last', async () => {
  const Years = structDef(str('name'), int('2019'));
  const Def = loose(structDef({ byId: dict(Years), map: mapOf(int(), json(), { as: 'object' }) }));
  const record = {
    7: [-0],
    byId: { a: { name: 'A', 2019: 1 } },
    map: new Map([
      [2, null],
      [1, {}],
    ]),
  };
  expect(await lineOf(Def, record)).toBe(
    '{"byId":{"a":{"name":"A","2019":1}},"map":{"2":null,"1":{}},"7":[-0]}\n',
  );
});

test('lets a callback write while a record is half written', async () => {
  const inner = [];
  const check = (id) => {
    inner.push(valueOf(stringify(Row, { id })), collect(writeNdjson(Row, rows(id)).bytes()));
    return true;
  };
  const Def = structDef({ name: str(), id: int({ check }), more: Row });
  const record = { name: 'Ann', id: 4, more: { id: 5 } };
  expect(await lineOf(Def, record)).toBe(`${JSON.stringify(record)}\n`);
  expect([inner[0], decode(valueOf((await inner[1])[0]))]).toEqual(['{"id":4}', '{"id":4}\n']);
});
