// The earthquakes of ../data, read with the feed's keys and stored with those of a table.
import { readFileSync } from 'node:fs';
import * as s from 'structable';
import { unixMillis } from 'structable/formats';

/** One row of the table. The aliases and `accept` let it read the feed too. */
export const Quake = s.renameKeys(
  s.structDef(
    s.str('eventId', { maxLength: 20 }),
    s.datetime('occurredAt', { aliases: ['time'], accept: [unixMillis] }),
    s.rat('magnitude', { aliases: ['mag'] }),
    s.str('place'),
    s.int('feltReports', { aliases: ['felt'], optional: true }),
    s.bool('tsunami'),
    s.choice('status', ['automatic', 'reviewed']),
    s.tuple('coordinates', [s.num(), s.num(), s.num()]),
  ),
  'snake_case',
);

interface Feature {
  id: string;
  properties: object;
  geometry: { coordinates: unknown };
}

/** All the earthquakes of the feed. */
export function readQuakes(): s.Infer<typeof Quake>[] {
  const text = readFileSync(new URL('../data/earthquakes.json', import.meta.url), 'utf8');
  return (JSON.parse(text) as Feature[]).map(({ id, properties, geometry }) =>
    s.conformOrThrow(Quake, { ...properties, event_id: id, coordinates: geometry.coordinates }),
  );
}
