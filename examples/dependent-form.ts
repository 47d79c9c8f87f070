// Checks a form whose fields depend on one another, and lists the messages by field.
import { choice, conform, date, dynamic, nested, refine, str, structDef } from 'structable';
import { email } from 'structable/formats';

const Dates = refine(
  structDef(date('start'), date('end')),
  ({ start, end }) => end > start || { path: ['end'], message: 'must be after the start' },
);

const SWISS = choice(['de', 'fr', 'it']);
const BELGIAN = choice(['nl', 'fr']);

const Booking = structDef(
  choice('country', ['CH', 'BE']),
  nested(
    'guest',
    structDef(
      str('email', { format: email, trim: true }),
      nested(
        'tour',
        structDef(dynamic('language', (_, { root }) => (root.country === 'CH' ? SWISS : BELGIAN))),
      ),
    ),
  ),
  nested('dates', Dates),
);

const submitted = {
  country: 'BE',
  guest: { email: ' guest@example.com ', tour: { language: 'it' } },
  dates: { start: '2024-05-08', end: '2024-05-01' },
};

console.log(
  conform(Booking, submitted).match(
    () => 'booked',
    (error) => error.byPath(),
  ),
);
