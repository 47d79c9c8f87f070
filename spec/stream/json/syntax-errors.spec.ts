import { int, json, num, parse, structDef } from 'structable';
import { readJsonArray, readJsonSequence, readNdjson } from 'structable/stream';
import { issueOf } from '../../support/results.js';
import { chunked, collect } from '../sources.js';

const Row = structDef(int('id'), num('x', { maybe: true }));
const firstErr = async (results) => (await collect(results)).find((result) => result.isErr());

describe.each(['NaN', 'Infinity', '-Infinity'])('%s', (word) => {
  const record = `{"id": 1, "x": ${word}}`;
  const hint = new RegExp(`; ${word} is not valid JSON, so write null.*allow_nan=False`);

  test.each([
    ['NDJSON', () => readNdjson(Row, record)],
    ['an array', () => readJsonArray(Row, `[${record}]`)],
    ['an array of numbers', () => readJsonArray(num(), `[1, ${word}]`)],
    ['a value outside the array', () => readJsonArray(Row, `{"x":${word},"a":[]}`, { at: ['a'] })],
    ['a sequence', () => readJsonSequence(Row, record)],
    ['a sequence of numbers', () => readJsonSequence(num(), `1 ${word}`)],
    ['an unknown key', () => readNdjson(structDef(int('id')), record)],
    ['parse', () => [parse(Row, Buffer.from(record))]],
  ])('is named in %s', async (_, read) => {
    expect(issueOf(await firstErr(read())).message).toMatch(hint);
  });
});

describe.each([1, 1000])("in chunks of %p, a syntax error has the file's line", (size) => {
  const good = '{\n  "id": 1, "x": 2\n}';
  test.each([
    [readNdjson, '{"id":1,"x":2}\n\n{"id":1,"x":?}', undefined, 3, 13],
    [readNdjson, '\n{"id":1,\n{"id":1,"x":2}', undefined, 2, 9],
    [readJsonArray, `[\n${good},\n  {\n    "x": ?\n  }\n]`, undefined, 6, 10],
    [readJsonArray, `[\r\n${good},\r\n  {"x": ?}]`, undefined, 5, 9],
    [readJsonArray, '{\n"a":[],\n"b":[\n ?]}', { at: ['a'] }, 4, 2],
    [readJsonSequence, `${good}\n${good}{\n\n ?}`, undefined, 8, 2],
  ])('and column: %#', async (read, text, options, line, column) => {
    const result = await firstErr(read(Row, chunked(text, size), options));
    expect(issueOf(result).message).toContain(`at line ${line}, column ${column}`);
    expect([issueOf(result).params, result.error.position.line]).toEqual([{ line, column }, line]);
  });

  test('and counts in the record if that follows another on its line', async () => {
    const result = await firstErr(readJsonArray(json(), chunked('[\n{"é":1}, {"a":?}]', size)));
    expect(issueOf(result).message).toContain('at line 2, character 6 of the record');
  });
});
