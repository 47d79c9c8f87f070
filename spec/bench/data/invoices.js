// Nested class instances, as a definition and as seeded records.
import { bool, datetime, instance, int, list, num, str, structDef } from 'structable';
import { randomSequence } from './random.js';

class Buyer {
  constructor({ name, vat, rating }) {
    this.name = name;
    this.vat = vat;
    this.rating = rating;
  }
}

class Item {
  constructor({ title, count, net }) {
    this.title = title;
    this.count = count;
    this.net = net;
  }
}

class Invoice {
  constructor({ number, issued, buyer, items, settled }) {
    this.number = number;
    this.issued = issued;
    this.buyer = buyer;
    this.items = items;
    this.settled = settled;
  }
}

/** An invoice, with its buyer and its items. */
export const InvoiceShape = instance(
  Invoice,
  structDef({
    number: int(),
    issued: datetime(),
    buyer: instance(Buyer, structDef({ name: str(), vat: str(), rating: int() })),
    items: list(instance(Item, structDef({ title: str(), count: int(), net: num() }))),
    settled: bool(),
  }),
);

/** So many invoices. One buyer in seven has a name with escapes and letters that are not ASCII. */
export function invoices(count) {
  const { below } = randomSequence();
  const item = () => ({
    title: `Article no. ${below(5000)}`,
    count: 1 + below(20),
    net: below(50_000) / 100,
  });
  return Array.from({ length: count }, (_, n) => {
    const name = `${n % 7 > 0 ? 'Buyer' : 'Käufer "Süd"'} ${n}`;
    const parts = [
      { name, vat: `DE${below(1e9)}`, rating: below(100) },
      Array.from({ length: 1 + below(5) }, item),
    ];
    // Parsed, so that the strings are flat, as those from a database are.
    const [buyer, items] = JSON.parse(JSON.stringify(parts));
    return new Invoice({
      number: 7e6 + n,
      issued: new Date(1.5e12 + n * 12_345_678),
      buyer: new Buyer(buyer),
      items: items.map((data) => new Item(data)),
      settled: n % 3 === 0,
    });
  });
}
