// The definitions that are read from bytes, for us and for the two fastest peers.
import * as s from 'structable';
import * as S from 'sury';
import { z } from 'zod';
import { definitions } from '../data/definitions.js';
import { Signup, Weighing } from '../features/structable.js';
import suryFeatures from '../features/sury.js';
import zodFeatures from '../features/zod.js';
import * as ours from '../peers/structable.js';
import * as sury from '../peers/sury.js';
import * as zod from '../peers/zod.js';

const hasLines = (order) => order.lines.length > 0;

function streamDefinitions(w) {
  const shared = definitions(w);
  const measured = {
    mag: w.num,
    place: w.str,
    time: w.num,
    updated: w.num,
    tz: w.int,
    felt: w.nullable(w.int),
    alert: w.nullable(w.str),
    status: w.choice(['automatic', 'reviewed']),
    tsunami: w.int,
    sig: w.int,
    net: w.str,
    code: w.str,
    nst: w.nullable(w.int),
    dmin: w.nullable(w.num),
    rms: w.num,
    gap: w.nullable(w.num),
    magType: w.str,
  };
  return {
    ...shared,
    refinedOrder: w.refine(shared.order, hasLines),
    quake: w.object(measured),
    feature: w.object({
      id: w.str,
      properties: w.object({ ...measured, url: w.str, title: w.str }),
      geometry: w.object({ type: w.choice(['Point']), coordinates: w.list(w.num) }),
    }),
    webhook: w.object({
      action: w.optional(w.str),
      repository: w.object({ id: w.int, full_name: w.str, private: w.bool }),
      sender: w.object({ login: w.str, id: w.int }),
    }),
  };
}

const ourMakers = streamDefinitions({
  ...ours.words,
  nullable: (make) => (name) => make(name, { maybe: true }),
  refine: (make, rule) => () => s.refine(make(), rule),
});
const surySchemas = streamDefinitions({
  ...sury.words,
  nullable: (schema) => S.union([schema, null]),
  refine: (schema, rule) => schema.with(S.refine, rule),
});
const zodSchemas = streamDefinitions({
  ...zod.words,
  nullable: z.nullable,
  refine: (schema, rule) => schema.refine(rule),
});

const FEATURES = { signup: Signup, weighing: Weighing };

/** Our shape of this name, and each peer's function from parsed JSON to the same value. */
export function contestantsFor(name) {
  if (name in FEATURES) {
    const work = `conform: ${name}`;
    const peers = { Sury: suryFeatures[work], 'Zod compiled': zodFeatures[work] };
    return { shape: FEATURES[name], peers };
  }
  const peers = {
    Sury: S.parseOrThrow(surySchemas[name]),
    'Zod compiled': z.compile(zodSchemas[name], { strict: true }).parse,
  };
  return { shape: ourMakers[name](), peers };
}
