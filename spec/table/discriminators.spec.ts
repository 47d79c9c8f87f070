import * as s from 'structable';
import { readCsv, writeCsv } from 'structable/csv';
import { readRows } from 'structable/table';
import { read, saying, written } from '../csv/reading.js';
import { collect } from '../stream/sources.js';
import { valueOf } from '../support/results.js';

const Event = s.discriminator('type', {
  click: s.structDef(
    s.int('id'),
    s.num('value'),
    s.nested('at', s.structDef(s.int('x'), s.int('y'))),
  ),
  note: s.structDef(
    s.int('id'),
    s.str('value'),
    s.list('tags', s.str()),
    s.str('at', { optional: true }),
  ),
  quit: s.structDef(),
});
const EVENTS = [
  { type: 'click', id: 1, value: 1.5, at: { x: 2, y: 3 } },
  { type: 'note', id: 2, value: '007', tags: ['a'], at: 'home' },
  { type: 'quit' },
];
const FILE =
  'type,id,value,at.x,at.y,tags,at\nclick,1,1.5,2,3,,\nnote,2,007,,,"[""a""]",home\nquit,,,,,,\n';

test('the columns are the tag and then those of every branch', async () => {
  expect(await written(Event, EVENTS)).toBe(FILE);
  expect(await read(Event, FILE, { unknownKeys: 'reject', lossless: true })).toEqual(EVENTS);
  expect(
    await read(Event, await written(Event, EVENTS, { header: false }), { header: false }),
  ).toEqual(EVENTS);
  expect((await collect(readRows(Event, [['type'], ['quit']]))).map(valueOf)).toEqual([
    { type: 'quit' },
  ]);
});

test('a notation is detected from the rows of its own branch', async () => {
  const file =
    'type;id;value;at.x;at.y;tags\nnote;1;2.5;;;[]\nclick;2;1.234;0;0;\nclick;3;1,5;0;0;\n';
  expect((await read(Event, file)).map(({ value }) => value)).toEqual(['2.5', 1234, 1.5]);
});

test('a column whose branches differ has no notation to report', async () => {
  const Def = s.discriminator('t', {
    a: s.structDef(s.date('day')),
    b: s.structDef(s.date('day')),
  });
  let header;
  await read(Def, 't,day\na,28/02/2024\nb,02/28/2024\n', { onHeader: (info) => (header = info) });
  expect(header.dateOrder).toEqual({});
});

test('a bad tag, or a column that its branch lacks, rejects only its row', async () => {
  expect(await read(Event, 'type,id\nclik,1\n,2\nclick,3\nquit,\n')).toEqual([
    saying('2: type', "'click'"),
    saying('3: type: missing'),
    saying('4: value: missing'),
    { type: 'quit' },
  ]);
  expect(await read(Event, 'id,value\n1,2\n')).toEqual([saying("'type' is missing")]);
});

test('a cell in the column of another branch is an unknown key', async () => {
  const file = 'type,id\nquit,7\n';
  let header;
  expect(await read(Event, file, { onHeader: (info) => (header = info) })).toEqual([
    { type: 'quit' },
  ]);
  expect(header.ignoredColumns).toEqual(['id']);
  expect(await read(Event, file, { unknownKeys: 'reject' })).toEqual([saying('id: unknown key')]);
  expect(await read(Event, file, { unknownKeys: 'keep' })).toEqual([{ type: 'quit', id: '7' }]);
});

test('each branch has its own policy for unknown columns', async () => {
  const Mixed = s.discriminator('t', { a: s.strict(s.structDef()), b: s.structDef() });
  expect(await read(Mixed, 't,x\na,1\nb,1\n')).toEqual([saying('x: unknown key'), { t: 'b' }]);
});

test('renamed keys, transforms, inner discriminators and a fallback all read back', async () => {
  class Refund {
    constructor(readonly totalCents) {}
  }
  const Def = s.renameKeys(
    s.discriminator(
      'eventType',
      {
        refund: s.transform(s.structDef(s.int('totalCents')), {
          conform: ({ totalCents }) => new Refund(totalCents),
          simplify: ({ totalCents }) => ({ totalCents }),
          is: (value) => value instanceof Refund,
        }),
        pay: s.discriminator('paidBy', {
          card: s.structDef(s.str('last4')),
          cash: s.structDef(s.choice('paidBy', ['cash'])),
        }),
      },
      { fallback: s.structDef(s.str('why')) },
    ),
    'snake_case',
  );
  const records = [
    new Refund(5),
    { eventType: 'pay', paidBy: 'card', last4: '0042' },
    { eventType: 'pay', paidBy: 'cash' },
    { eventType: '=new', why: '' },
  ];
  const file = await written(Def, records);
  expect(file).toMatch(/^event_type,total_cents,paid_by,last4,why\nrefund,5,,,\n/);
  expect((await collect(readCsv(Def, file))).map(valueOf)).toEqual(records);
});

test('a branch with no columns throws', () => {
  expect(() =>
    writeCsv(s.discriminator('t', { a: s.structDef() }, { fallback: s.json() }), []),
  ).toThrow('the fallback has no columns');
});
