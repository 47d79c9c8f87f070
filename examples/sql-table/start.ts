import { isDeepStrictEqual } from 'node:util';
import { Quake, readQuakes } from './quakes.js';
import { roundTrip } from './round-trip.js';
import { createTable, insertInto } from './table.js';

console.log(`${createTable('quakes', Quake)};\n${insertInto('quakes', Quake)};`);

const quakes = readQuakes();
const stored = await roundTrip(Quake, quakes);
const equal = quakes.filter((quake, index) => isDeepStrictEqual(quake, stored[index]));
console.log(`\n${equal.length} of ${quakes.length} rows came back equal.`);
