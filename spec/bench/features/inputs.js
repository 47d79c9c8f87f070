// Seeded records for the works on features, each fresh from JSON.parse.
import { UTCDate } from '@date-fns/utc/date';
import Fraction from 'fraction.js';
import { randomSequence } from '../data/random.js';

const { below, oneOf } = randomSequence();

const id = () => below(100_000);
const name = () => oneOf('Alder', 'Birch', 'Cedar', 'Hazel', 'Maple', 'Rowan', 'Löwe', 'Łąka');
const hex = (length) => Array.from({ length }, () => below(16).toString(16)).join('');
const timestamp = () => new Date(1.5e12 + below(2e11)).toISOString();

/** A comment with up to three replies on each of three levels: about eight comments in all. */
const comment = (level = 0) => ({
  id: id(),
  author: name(),
  text: hex(20),
  replies: Array.from({ length: level < 3 ? below(4) : 0 }, () => comment(level + 1)),
});

const MAKERS = {
  weighing: () => ({
    id_weight: String(id()),
    name_subject: name(),
    weight_subject: String(below(20_000) / 100),
    date_measure: timestamp().slice(0, 10),
  }),
  signup() {
    const password = hex(8 + below(16));
    return {
      id: `${hex(8)}-${hex(4)}-4${hex(3)}-${oneOf('8', '9', 'a', 'b')}${hex(3)}-${hex(12)}`,
      email: `${oneOf('ann', 'bo.lee', 'cy+news')}${id()}@${oneOf('example.com', 'mail.example.org')}`,
      name: name(),
      password,
      confirmation: password,
      age: 18 + below(70),
      height: (140 + below(60)) / 100,
    };
  },
  line: () => ({ id: id(), name: name(), qty: 2 + 2 * below(20) }),
  member: () => ({ id: id(), name: name() }),
  product: () => ({
    id: id(),
    name: name(),
    price: { cents: id(), currency: oneOf('EUR', 'USD', 'JPY') },
  }),
  setting: () => ({ id: id(), name: name(), value: oneOf(id, name, () => below(2) === 0)() }),
  contact: () =>
    below(2) === 0
      ? { name: name(), email: `buyer${id()}@example.com` }
      : { name: name(), area: below(1000), phone: id() },
  comment: () => comment(),
  note: () => ({ id: id(), name: name(), note: oneOf(name(), null, undefined) }),
  // One in three has spaces to trim.
  label: () => ({ id: id(), name: name(), label: oneOf(name(), name(), ` ${name()} `) }),
  visit: () => ({
    id: id(),
    name: name(),
    qty: below(20),
    source: oneOf('web', 'app', 'mail'),
    trace: id(),
    ...(below(2) === 0 && { cached: below(2) === 0 }),
  }),
};

const thousand = (make) =>
  Array.from({ length: 1000 }, (_, index) => JSON.parse(JSON.stringify(make(index))));

/** A thousand records with declared keys only. */
export const exactRecords = (kind) => thousand(MAKERS[kind]);

/** A thousand records. One in ten has an unknown key, which every library must leave out. */
export const records = (kind) =>
  thousand((index) => ({ ...MAKERS[kind](), ...(index % 10 === 9 && { trace: id() }) }));

/** A thousand rich weighings. No contestant builds them, as V8 would then pretenure its output. */
export const richWeighings = () =>
  exactRecords('weighing').map((weighing) => ({
    id_weight: Number(weighing.id_weight),
    name_subject: weighing.name_subject,
    weight_subject: new Fraction(weighing.weight_subject),
    date_measure: new UTCDate(weighing.date_measure),
  }));

/** A thousand times in the pattern `dd/MM/yyyy HH:mm`. */
export const patternedTimes = () =>
  thousand(() => timestamp().replace(/(\d+)-(\d+)-(\d+)T(\d+:\d+).*/, '$3/$2/$1 $4'));
