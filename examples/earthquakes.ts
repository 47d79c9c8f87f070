// Conforms 200 earthquakes of the USGS feed, shows some good and some bad, and writes one back.
import { readFileSync } from 'node:fs';
import { bool, choice, conform, datetime, int, num, str, stringify, structDef } from 'structable';
import { unixMillis } from 'structable/formats';

const Quake = structDef(
  datetime('time', { format: unixMillis }),
  num('magnitude', { key: 'mag' }),
  str('place'),
  int('stations', { key: 'nst', min: 1 }),
  int('felt', { optional: true }),
  bool('tsunami'),
  choice('status', ['automatic', 'reviewed']),
);

const text = readFileSync(new URL('data/earthquakes.json', import.meta.url), 'utf8');
const features = JSON.parse(text) as { id: string; properties: unknown }[];
const results = features.map(({ id, properties }) =>
  conform(Quake, properties).mapErr((error) => `${id}  ${error.message}`),
);
const quakes = results.flatMap((result) => (result.isOk() ? [result.value] : []));
const errors = results.flatMap((result) => (result.isErr() ? [result.error] : []));

console.log(`${quakes.length} of ${results.length} conform. The first five:`);
console.table(quakes.slice(0, 5), Quake.keys);

console.log(`\n${errors.length} break the definition. The first five:`);
console.log(errors.slice(0, 5).join('\n'));

console.log('\nThe strongest, back as JSON:');
const strongest = quakes.reduce((one, other) => (other.magnitude > one.magnitude ? other : one));
stringify(Quake, strongest).match(console.log, console.error);
