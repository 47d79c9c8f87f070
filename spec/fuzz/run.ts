import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { campaign } from './campaign.js';
import { array } from './targets/array.js';
import { bytes } from './targets/bytes.js';
import { csv } from './targets/csv.js';
import { form } from './targets/form.js';
import { json } from './targets/json.js';
import { open } from './targets/open.js';
import { scalars } from './targets/scalars.js';
import { sequence } from './targets/sequence.js';
import { templates } from './targets/templates.js';

const TARGETS = { json, array, sequence, open, bytes, scalars, csv, templates, form };
const TEN_MINUTES = 600;
const USAGE = `usage: npm run fuzz -- [${Object.keys(TARGETS).join(' | ')}]... [options]
  --seconds N  how long each target runs; ${TEN_MINUTES} unless --cases is given
  --cases N    how many cases each target runs
  --seed N     default: a new one
  --first N    the case to start from`;

function wholeNumber(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text)) throw new Error(`${text} is not a whole number`);
  return Number(text);
}

function readArguments() {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    options: { seconds: text, cases: text, seed: text, first: text },
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !Object.hasOwn(TARGETS, name));
  if (unknown !== undefined) throw new Error(`there is no target ${unknown}`);
  return {
    names: positionals.length > 0 ? positionals : Object.keys(TARGETS),
    extent: {
      seed: wholeNumber(values.seed) ?? randomInt(2 ** 31),
      first: wholeNumber(values.first) ?? 0,
      cases: wholeNumber(values.cases) ?? Infinity,
      seconds: wholeNumber(values.seconds) ?? (values.cases ? Infinity : TEN_MINUTES),
    },
  };
}

let asked;
try {
  asked = readArguments();
} catch (misuse) {
  console.error(`${misuse.message}\n${USAGE}`);
  process.exit(2);
}

// Off UTC and with summer time, so that a dependence on the host's zone shows.
process.env.TZ = 'America/Los_Angeles';
// Printed first, as a case that hangs would never tell it.
console.log(`seed ${asked.extent.seed}`);
for (const name of asked.names) {
  if (!(await campaign(name, TARGETS[name], asked.extent))) process.exitCode = 1;
}
