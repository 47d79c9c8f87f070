// The recipe for PostgreSQL's COPY in docs/csv.md, against the real server.
import assert from 'node:assert/strict';
import { createReadStream, createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { test } from 'node:test';
import pg from 'pg';
import * as s from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { hex } from 'structable/formats';
import { oks } from 'structable/stream';
import { Server } from './server.js';

const server = await Server.create();
const client = new pg.Client(server.connection);
await client.connect();
await client.query("SET TIME ZONE 'UTC'");

const FOR_COPY = { emptyRows: 'keep', escapeFormulas: false } as const;
const [sent, received] = [join(server.folder, 'in.csv'), join(server.folder, 'out.csv')];

/** Copies simple records into a new table and out again. `textColumns` are those of `str` fields. */
async function throughCopy(
  def: s.Shape,
  columns: string,
  textColumns: string,
  simples: unknown[],
): Promise<unknown[]> {
  const records = simples.map((simple) => s.conformOrThrow(def, simple));
  const pieces = oks(writeCsv(def, records, FOR_COPY), (error) => assert.fail(error));
  await pipeline(pieces, createWriteStream(sent));
  await client.query(`DROP TABLE IF EXISTS copied; CREATE TABLE copied (${columns})`);
  await client.query(`COPY copied FROM '${sent}' (FORMAT csv, HEADER)`);
  await client.query(
    `COPY copied TO '${received}' (FORMAT csv, HEADER, FORCE_QUOTE (${textColumns}))`,
  );

  const read = await readCsv(def, createReadStream(received), {
    ...FOR_COPY,
    lossless: true,
  }).collect();
  const { values, errors } = read._unsafeUnwrap();
  assert.deepEqual(
    errors.map(({ message }) => message),
    [],
  );
  return values.map((value) => s.simplify(def, value)._unsafeUnwrap());
}

const TEXTS = [
  '',
  ' a ',
  '\\.',
  'a\n\\.\nb',
  '\\N',
  'NULL',
  '=1+1',
  "'=1",
  '"q", é😀\r\n',
  '007',
  'str',
];

await test('every kind comes back as it was', async () => {
  const maybe = { maybe: true } as const;
  const Point = s.structDef(s.int('x'), s.int('y'));
  const columns: [s.StructDef['fields'][number], string, unknown[]][] = [
    [s.str('str', maybe), 'text', TEXTS],
    [s.int('int', maybe), 'bigint', [0, -7, 2 ** 53 - 1]],
    [s.num('num', maybe), 'float8', [1.234, -0, 0.1 + 0.2, 1e21, 5e-324]],
    [s.bigint('bigint', maybe), 'numeric', ['-123456789012345678901234567890']],
    [s.rat('rat', maybe), 'numeric', [19.9, '0.12345678901234567890123']],
    [s.rat('fraction', maybe), 'text', ['1/3']],
    [s.bool('bool', maybe), 'boolean', [true, false]],
    [s.date('date', maybe), 'date', ['0001-01-01', '9999-12-31']],
    [
      s.datetime('datetime', maybe),
      'timestamptz',
      ['2024-01-31T08:00:00.120Z', '1800-01-01T00:00:00.000Z'],
    ],
    [s.bytes('bytes', { ...maybe, format: hex.bytea }), 'bytea', ['\\x', '\\x00ff5c']],
    [s.choice('choice', ['a', 'b c'], maybe), 'text', ['b c']],
    [s.json('json', maybe), 'jsonb', [{ a: [1, null, '=x'] }, 'text', 7, '']],
    [s.list('list', s.str(), maybe), 'jsonb', [[], TEXTS]],
    [s.setOf('set', s.int(), maybe), 'jsonb', [[2, 1]]],
    [s.tuple('tuple', [s.date(), s.bigint()], maybe), 'jsonb', [['2024-01-31', '1']]],
    [s.dict('dict', s.num(), maybe), 'jsonb', [{}, { a: 1.5 }]],
    [s.mapOf('map', s.int(), s.str(), maybe), 'jsonb', [[[1, 'a']]]],
    [s.union('union', [s.int(), s.choice(['unknown'])], maybe), 'text', [7, 'unknown']],
    [
      s.nested('event', s.discriminator('type', { at: Point }), maybe),
      'jsonb',
      [{ type: 'at', x: 1, y: 2 }],
    ],
  ];
  const Def = s.structDef(...columns.map(([field]) => field), s.nested('point', Point, maybe));
  // The last row has only nulls.
  const simples = [...TEXTS, null].map((_, row) => ({
    ...Object.fromEntries(columns.map(([{ name }, , values]) => [name, values[row] ?? null])),
    point: row === 0 ? { x: 1, y: 2 } : null,
  }));
  const types = columns.map(([{ name }, type]) => `"${name}" ${type}`).join();
  assert.deepEqual(
    await throughCopy(Def, `${types}, "point.x" int, "point.y" int`, 'str', simples),
    simples,
  );

  const { rows } = await client.query(
    'SELECT length(bytes) AS length FROM copied WHERE bytes IS NOT NULL',
  );
  assert.deepEqual(rows, [{ length: 0 }, { length: 3 }]);
  assert.equal((await client.query('SELECT FROM copied WHERE copied IS NULL')).rowCount, 1);
});

await test('a table of one column keeps its nulls, and no text ends the copy', async () => {
  const simples = [...TEXTS, null, 'last'].map((str) => ({ str }));
  assert.deepEqual(
    await throughCopy(s.structDef(s.str('str', { maybe: true })), 'str text', 'str', simples),
    simples,
  );
});

await test('a discriminator is a table too', async () => {
  const Event = s.discriminator('type', {
    a: s.structDef(s.int('n')),
    b: s.structDef(s.str('text')),
  });
  const simples = [
    { type: 'a', n: 1 },
    { type: 'b', text: '' },
  ];
  assert.deepEqual(
    await throughCopy(Event, 'type text, n int, text text', 'text', simples),
    simples,
  );
});

await client.end();
await server.remove();
