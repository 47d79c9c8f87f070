// What the files in 0.2/ were written with: the stored forms that are new in that release.
import { UTCDate } from '@date-fns/utc';
import Fraction from 'fraction.js';
import * as s from 'structable';
import { asFixed, hex, localTime, numberLocale } from 'structable/formats';

export const Invoice = s.renameKeys(
  s.structDef(
    s.str('customerName'),
    s.rat('netAmount', { format: asFixed(2) }),
    s.rat('grossAmount', { format: numberLocale('de-DE', { currency: 'EUR' }) }),
    s.rat('taxRate', { format: numberLocale('en-US', { percent: true }) }),
    s.num('weight', { maybe: true }),
    s.date('dueDay'),
    s.str('dueTime', { format: localTime }),
    s.bytes('checksum', { format: hex }),
    s.list('lines', s.structDef(s.str('itemCode'), s.int('qty'))),
  ),
  'snake_case',
);

export const INVOICES = [
  {
    customerName: `# Zoë "Z" O'Neil, \\ & Co`,
    netAmount: new Fraction(199n, 10n),
    grossAmount: new Fraction(-2469n, 2n),
    taxRate: new Fraction(1n, 8n),
    weight: 1.234,
    dueDay: new UTCDate('2024-03-02'),
    dueTime: '09:30',
    checksum: Uint8Array.of(0, 255),
    lines: [
      { itemCode: '007', qty: 2 },
      { itemCode: 'b', qty: 1 },
    ],
  },
  {
    customerName: 'NA',
    netAmount: new Fraction(0n),
    grossAmount: new Fraction(7n),
    taxRate: new Fraction(0n),
    weight: null,
    dueDay: new UTCDate('2024-12-31'),
    dueTime: '23:59:59',
    checksum: Uint8Array.of(16),
    lines: [],
  },
];

export const DIALECTS = {
  'invoices.csv': {},
  'escaped.csv': { escape: '\\', comment: '#', nulls: { weight: ['NA'] } },
  'apostrophes.csv': { quote: "'", delimiter: ';', decimal: ',' },
};
