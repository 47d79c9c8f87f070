// What the records in 0.3/ were written with: the stored forms that are new in that release.
import * as s from 'structable';
import { hex, spreadsheetSerial } from 'structable/formats';

class Parcel {
  constructor(data) {
    Object.assign(this, data);
  }

  get isHeavy() {
    return this.kg > 10;
  }
}

const parcel = s.instance(Parcel, s.structDef({ kg: s.num(), isHeavy: s.bool() }), {
  computed: ['isHeavy'],
});

const Shipped = s.structDef({
  parcel,
  sent: s.datetime({ format: spreadsheetSerial }),
  label: s.bytes({ format: hex.bytea }),
  counts: s.mapOf(s.int(), s.str(), { as: 'object' }),
  priority: s.int({ default: 3 }),
});

const Held = s.structDef({
  note: s.str(),
  outcome: s.nested(
    s.discriminator('isPaid', { true: s.structDef(), false: s.structDef() }, { tag: s.bool() }),
  ),
});

export const Shipment = s.discriminator('state', { 1: Shipped, 2: Held }, { tag: s.int() });

export const SHIPMENTS = [
  {
    state: 1,
    parcel: new Parcel({ kg: -0 }),
    sent: new Date('2024-01-31T06:00:00Z'),
    label: Uint8Array.of(0, 255),
    counts: new Map([
      [7, 'a'],
      [12, ';=1+1'],
    ]),
    priority: 3,
  },
  { state: 2, note: 'Zoë;=SUM(A1)\n=2', outcome: { isPaid: false } },
];

export const Reading = s.structDef({ a: s.int({ maybe: true }), b: s.str({ maybe: true }) });

export const READINGS = [
  { a: 1, b: '=b' },
  { a: null, b: null },
];

export const FOR_COPY = { emptyRows: 'keep', escapeFormulas: false };
