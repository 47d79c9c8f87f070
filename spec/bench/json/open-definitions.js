// Open-ended definitions, for us and for the two fastest peers. The peers do not look inside a value
// that may be any JSON, as it comes from `JSON.parse`.
import * as s from 'structable';
import * as S from 'sury';
import { z } from 'zod';
import { LEVELS, Log, LooseLog } from '../data/logs.js';
import * as ours from '../peers/structable.js';
import * as sury from '../peers/sury.js';
import * as zod from '../peers/zod.js';
import { SURVEY_FIELDS } from './open-inputs.js';

const logFields = (w) => ({ at: w.timestamp, level: w.choice(LEVELS), message: w.str });

const comment = (w, reply) =>
  w.object({ id: w.int, author: w.str, text: w.str, score: w.int, replies: w.list(reply) });

const reading = (w, tuple, union) =>
  w.object({
    sensor: union([w.int, w.str]),
    position: tuple([w.num, w.num]),
    samples: w.list(tuple([w.int, w.num])),
    state: union([w.num, w.str, w.bool]),
    owner: union([w.object({ email: w.str }), w.object({ area: w.int, phone: w.int })]),
  });

/** A word for one of our factories that takes a list of parts. */
const ourWord = (factory) => (makers) => (name) => {
  const parts = makers.map((make) => make());
  return name === undefined ? factory(parts) : factory(name, parts);
};

function contestants(shape, zodSchema, surySchema) {
  const peers = { 'Zod compiled': z.compile(zodSchema, { strict: true }).parse };
  if (surySchema) peers.Sury = S.parseOrThrow(surySchema);
  return { shape, peers };
}

function surveyContestants(fieldOf) {
  const survey = ({ words: w }) =>
    w.object(Object.fromEntries(SURVEY_FIELDS.map(([name, type]) => [name, fieldOf(w, type)])));
  return contestants(survey(ours)(), survey(zod), survey(sury));
}

/** Each gives our shape, and each peer's function from parsed JSON to the same value. */
export const OPEN_CONTESTANTS = {
  log: () =>
    contestants(
      Log,
      z.object({
        ...logFields(zod.words),
        labels: z.record(z.string(), z.string()),
        context: z.unknown(),
      }),
      S.schema({ ...logFields(sury.words), labels: S.record(S.string), context: S.unknown }),
    ),
  // Sury cannot keep unknown keys in a record that it converts.
  looseLog: () => contestants(LooseLog, z.looseObject(logFields(zod.words))),
  thread() {
    const shape = comment(ours.words, () => s.lazy(() => shape))();
    const { peers } = contestants(
      shape,
      // Zod compiles no cycle, so a reply goes through the compiled function by a transform.
      comment(
        zod.words,
        z.transform((reply) => peers['Zod compiled'](reply)),
      ),
      S.recursive('Comment', (self) => comment(sury.words, self)),
    );
    const plain = comment(
      zod.words,
      z.lazy(() => plain),
    );
    return { shape, peers: { ...peers, Zod: plain.parse } };
  },
  reading: () =>
    contestants(
      reading(ours.words, ourWord(s.tuple), ourWord(s.union))(),
      reading(zod.words, z.tuple, z.union),
      reading(sury.words, S.tuple, S.union),
    ),
  survey: () => surveyContestants((w, type) => w[type]),
  optionalSurvey: () => surveyContestants((w, type) => w.optional(w[type])),
};
