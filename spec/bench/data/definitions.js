// The definitions that every library is given, in words that each of peers/ translates.
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** The fields of the wide record: every other one is optional. */
export const WIDE_FIELDS = times(50, (n) => ({
  name: `field${n}`,
  type: ['int', 'str', 'bool', 'num', 'str'][n % 5],
  optional: n % 2 === 1,
}));

/** The tags of the event. */
export const TAGS = times(20, (n) => `event.${n}`);

/** Builds the definitions from a library's words. */
export function definitions(w) {
  const wide = () =>
    w.object(
      Object.fromEntries(
        WIDE_FIELDS.map(({ name, type, optional }) => [
          name,
          optional ? w.optional(w[type]) : w[type],
        ]),
      ),
    );
  return {
    flat: w.object({
      id: w.int,
      name: w.str,
      city: w.str,
      score: w.num,
      visits: w.int,
      active: w.bool,
    }),
    order: w.object({
      id: w.intFromText,
      createdAt: w.timestamp,
      status: w.choice(['open', 'paid', 'sent']),
      customer: w.object({ id: w.int, name: w.str, email: w.str, vip: w.bool }),
      lines: w.list(w.object({ sku: w.str, qty: w.int, price: w.num })),
    }),
    wide: wide(),
    scattered: wide(),
    article: w.object({ id: w.int, title: w.str, summary: w.str, body: w.str }),
    // A fifth of the wide record.
    full: w.object(
      Object.fromEntries(
        WIDE_FIELDS.filter((_, n) => n % 25 < 5).map(({ name, type }) => [name, w[type]]),
      ),
    ),
    event: w.tagged(
      'type',
      Object.fromEntries(
        TAGS.map((tag, n) => [tag, { id: w.int, [`text${n}`]: w.str, [`amount${n}`]: w.num }]),
      ),
    ),
  };
}

/** Applies a function to each value of an object. */
export function mapValues(object, change) {
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, change(value, key)]),
  );
}
