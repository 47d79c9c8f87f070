// What formats, dialects and callbacks cost `readCsv`, on one table that is written in several ways.
import assert from 'node:assert/strict';
import * as s from 'structable';
import { readCsv } from 'structable/csv';
import { numberLocale } from 'structable/formats';
import { median } from './timing/measure.js';
import { inBatches, sourceOf } from './timing/measure-streams.js';

const COUNT = 100_000;
const ROUNDS = 7;

const Payment = s.structDef(
  s.int('id'),
  s.date('day'),
  s.str('payee'),
  s.rat('amount'),
  s.num('rate'),
);

const day = (n) => new Date(Date.UTC(2020, 0, 1 + (n % 1500)));
const amount = (n) => ((n * 7919) % 500_000) / 100;
const german = (number) => String(number).replace('.', ',');
const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });
const named = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

const PLAIN = {
  id: (n) => n,
  day: (n) => day(n).toISOString().slice(0, 10),
  payee: (n) => `Payee ${n % 997}`,
  amount,
  rate: (n) => (n % 400) / 100,
};

const CASES = {
  plain: {},
  'decimal commas': {
    delimiter: ';',
    cells: { amount: (n) => german(amount(n)), rate: (n) => german(PLAIN.rate(n)) },
  },
  'thousands separators': { cells: { amount: (n) => `"${dollars.format(amount(n)).slice(1)}"` } },
  'dates such as 31.01.2024': {
    cells: { day: (n) => PLAIN.day(n).split('-').reverse().join('.') },
  },
  'dates such as 31 Jan 2024': { cells: { day: (n) => named.format(day(n)) } },
  'money such as $1,234.50': {
    def: s.extend(Payment, s.rat('amount', { format: numberLocale('en-US', { currency: 'USD' }) })),
    cells: { amount: (n) => `"${dollars.format(amount(n))}"` },
  },
  'text that is not ASCII': { cells: { payee: (n) => `Empfänger ${n % 997}` } },
  'a check': { def: s.extend(Payment, s.int('id', { check: (id) => id >= 0 })) },
  skipFooter: { options: { skipFooter: 1 }, footer: 'Total\n' },
  'no code generation': { codegen: 'never' },
};

const works = Object.entries(CASES).map(
  ([name, { def = Payment, delimiter = ',', cells, options, footer = '', codegen = 'auto' }]) => {
    const writers = Object.values({ ...PLAIN, ...cells });
    const rows = Array.from({ length: COUNT }, (_, n) => writers.map((write) => write(n)));
    const source = sourceOf(
      [def.keys, ...rows].map((row) => `${row.join(delimiter)}\n`).join('') + footer,
    );
    return { name, codegen, run: inBatches(() => readCsv(def, source(), options)), times: [] };
  },
);

for (let round = 0; round < ROUNDS; round++) {
  for (const { name, codegen, run, times } of works) {
    s.setCodegen(codegen);
    let good = 0;
    const start = performance.now();
    await run(() => good++);
    times.push(((performance.now() - start) * 1e6) / COUNT);
    assert.equal(good, COUNT, name);
  }
}

console.log('| CSV of five columns | Median ns a record |\n| --- | --: |');
for (const { name, times } of works) {
  console.log(`| ${name} | ${Math.round(median(times)).toLocaleString('en-US')} |`);
}
console.log();
