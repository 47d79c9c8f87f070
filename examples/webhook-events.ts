// Tells webhook events apart by two tags: first the resource, then what happened to it.
import { datetime, discriminator, int, parse, rat, str, structDef, type Infer } from 'structable';

const Event = discriminator('resource', {
  ping: structDef(),
  payment: discriminator('action', {
    paid: structDef(int('id'), rat('amount'), datetime('at')),
    failed: structDef(int('id'), str('reason')),
  }),
});

function describe(event: Infer<typeof Event>): string {
  if (event.resource === 'ping') return 'pong';
  return event.action === 'paid'
    ? `payment ${event.id}: ${event.amount.toString()} at ${event.at.toISOString()}`
    : `payment ${event.id} failed: ${event.reason}`;
}

const bodies = [
  '{"resource":"ping"}',
  '{"resource":"payment","action":"paid","id":1,"amount":19.99,"at":"2024-05-01T12:00:00+02:00"}',
  '{"resource":"payment","action":"failed","id":2,"reason":"card expired"}',
  '{"resource":"payment","action":"refunded","id":1}',
];

for (const body of bodies) {
  console.log(parse(Event, body).match(describe, (error) => `refused: ${error.message}`));
}
