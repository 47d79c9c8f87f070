// Reads the items of a JSON response as they arrive, here from a server of its own.
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { nested, num, str, structDef } from 'structable';
import { oks, readJsonArray } from 'structable/stream';

const Feature = structDef(nested('properties', structDef(num('mag'), str('place'))));

const server = createServer((_, response) => {
  createReadStream(new URL('data/earthquakes.json', import.meta.url)).pipe(response);
});
await once(server.listen(0, '127.0.0.1'), 'listening');

const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
const features = readJsonArray(Feature, response.body ?? '');

for await (const { properties } of oks(features, console.error, { fatal: 'throw' })) {
  if (properties.mag >= 5.5) console.log(properties.mag, properties.place);
}
server.close();
