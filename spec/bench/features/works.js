// What real definitions add to bare shapes: rich values, constraints, callbacks, unions, options.
import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { UTCDate } from '@date-fns/utc/date';
import { readDayAndTime } from './conversions.js';
import { exactRecords, patternedTimes, records, richWeighings } from './inputs.js';
import structable from './structable.js';
import sury from './sury.js';
import zod from './zod.js';

const PEERS = {
  Sury: sury,
  'Zod compiled': zod,
  'RegExp and Date': { 'conform: datePattern': readDayAndTime },
};

const SIGNUP_FAULTS = [
  { id: '123e4567-e89b-42d3-a456' },
  { email: 'ann.example.com' },
  { name: 'A' },
  { name: 'A'.repeat(51) },
  { password: 'short', confirmation: 'short' },
  { password: 'a'.repeat(65), confirmation: 'a'.repeat(65) },
  { age: 17 },
  { age: 121 },
  { age: 30.5 },
  { height: 0.4 },
  { height: 2.6 },
];

/**
 * `bar` is what the fastest peer's time over ours must reach. Every library must reject each of the
 * `faults`: fields that replace those of a good record, or text that replaces a good input.
 */
const WORKS = [
  {
    work: 'conform: weighing',
    bar: 2,
    inputs: records('weighing'),
    faults: [
      { id_weight: '3.7' },
      { weight_subject: '7,65' },
      ...['2019-02-29', '2019-04-31', '2019-13-01', '2019-1-25', '2019-01-25T08:15:00Z'].map(
        (day) => ({ date_measure: day }),
      ),
    ],
  },
  {
    work: 'simplify: weighing',
    bar: 2,
    inputs: richWeighings(),
    faults: [
      { weight_subject: '7.65' },
      { date_measure: new UTCDate(NaN) },
      { date_measure: new UTCDate('2019-01-25T08:15:00Z') },
    ],
  },
  { work: 'conform: signup', bar: 0.8, inputs: records('signup'), faults: SIGNUP_FAULTS },
  {
    work: 'conform: signup with refine',
    bar: 0.8,
    inputs: records('signup'),
    faults: [...SIGNUP_FAULTS, { confirmation: 'another password' }],
  },
  { work: 'conform: check', bar: 0.8, inputs: records('line'), faults: [{ qty: 3 }] },
  { work: 'conform: default', bar: 0.8, inputs: records('member'), faults: [{ role: null }] },
  {
    work: 'conform: transform',
    bar: 0.8,
    inputs: records('product'),
    faults: [{ price: { cents: 0.5, currency: 'EUR' } }],
  },
  {
    work: 'conform: union of scalars',
    bar: 0.8,
    inputs: records('setting'),
    faults: [{ value: 0.5 }, { value: [] }],
  },
  {
    work: 'conform: union of structs',
    bar: 0.5,
    inputs: records('contact'),
    faults: [{ email: undefined, phone: 'none' }],
  },
  {
    work: 'conform: unknownKeys at the call',
    bar: 0.4,
    inputs: exactRecords('line'),
    faults: [{ trace: 1 }],
  },
  {
    work: 'conform: datePattern',
    bar: 1.5,
    inputs: patternedTimes(),
    faults: ['29/02/2019 08:15', '25/13/2019 08:15', '25/01/2019 24:00', '25/01/19 08:15'],
  },
  {
    work: 'conform: recursion',
    bar: 0.8,
    inputs: records('comment'),
    faults: [
      { replies: [null] },
      {
        replies: [
          {
            id: 1,
            author: 'Alder',
            text: '',
            replies: [{ id: 0.5, author: 'Birch', text: '', replies: [] }],
          },
        ],
      },
    ],
  },
  {
    work: 'conform: null for an optional field',
    bar: 0.8,
    inputs: records('note'),
    faults: [{ note: true }, { name: null }],
  },
  {
    work: 'conform: trim',
    bar: 0.8,
    inputs: records('label'),
    faults: [{ label: true }, { label: null }],
  },
  {
    work: 'conform: kept keys',
    bar: 0.6,
    inputs: exactRecords('visit'),
    faults: [{ qty: 0.5 }, { name: undefined }],
  },
];

/** Some peers give an absent key the value `undefined`, which counts as equal here. */
export function comparable(value) {
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).filter(([, part]) => part !== undefined));
}

function contestantsFor({ work, inputs }) {
  const ours = structable[work];
  const peers = Object.entries(PEERS)
    .filter(([, runs]) => work in runs)
    .map(([library, runs]) => ({ library, inputs, run: runs[work] }));
  const snapshot = () => inspect(inputs, { depth: null, maxArrayLength: null });
  const before = snapshot();
  for (const { library, run } of peers) {
    // One at a time, so that no result lives long; see measure.js.
    for (const input of inputs) {
      assert.deepEqual(
        comparable(run(input)),
        ours(input)._unsafeUnwrap(),
        `${work}: ${library} differs`,
      );
    }
  }
  assert.equal(snapshot(), before, `${work}: a library changes its input`);
  return [{ library: 'structable', inputs, run: ours }, ...peers];
}

/** The works on features, each with contestants that were checked to give equal values. */
export function featureWorks() {
  return WORKS.map((work) => ({ ...work, contestants: contestantsFor(work) }));
}

/** Asserts that all reject a work's faults. Call it after timing: bad input deoptimises code. */
export function assertFaultsRejected({ work, inputs, faults, contestants: [ours, ...peers] }) {
  for (const fault of faults) {
    const input = typeof fault === 'string' ? fault : { ...inputs[0], ...fault };
    const accepts = (library) => `${work}: ${library} accepts ${inspect(fault)}`;
    assert.ok(ours.run(input).isErr(), accepts(ours.library));
    for (const { library, run } of peers) assert.throws(() => run(input), accepts(library));
  }
}
