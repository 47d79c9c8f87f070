// What a callback may do while a reader or a writer is at work. They share buffers and what they learn.
import { dict, int, json, parse, str, stringify, structDef } from 'structable';
import { readNdjson } from 'structable/stream';
import { observedAsync } from '../../laws/observer.js';
import { collect } from '../../stream/sources.js';
import type { Random } from '../random.js';
import { inFull } from '../target.js';

const MOST_INTERRUPTIONS = 12;

/** A shape without callbacks, as a stream that a callback starts goes on after it has returned. */
const Note = structDef(int('id'), str('name'), dict('app', str()), json('zone'));
const NOTES = [1, 2, 3].map((id) => ({
  id,
  name: 'é\n'.repeat(id ** 5),
  app: { a: 'b' },
  zone: { ids: [id, { name: null }] },
}));
const FILE = Buffer.from(NOTES.map((note) => `${JSON.stringify(note)}\n`).join(''));

/** Which call of a getter or callback fails, what a stream then does, and at every how many calls other work is done. */
export function randomInterruptions(random: Random, mayFail: boolean) {
  return {
    failing: mayFail && random.oneIn(2) ? 1 + random.below(random.pick([10, 300])) : undefined,
    onThrow: random.pick([undefined, 'err', 'fatal']),
    every: random.oneIn(2) ? random.pick([1, 2, 7, 61]) : undefined,
  };
}

/**
 * Awaits `run`, while its callbacks read and write, also by the functions in `own`, which get
 * another shape and its records. Gives its result, the calls, and what came of the other work.
 */
export async function interrupted(run, { failing, every }, own) {
  const works = [
    ...own.map((work) => () => work(Note, NOTES)),
    () => inFull(stringify(Note, NOTES[2])),
    () => inFull(parse(Note, FILE.subarray(0, FILE.indexOf('\n')))),
    async () => (await collect(readNdjson(Note, FILE))).map(inFull),
  ];
  const outcomes = [];
  const meanwhile = (count: number) => {
    if (count % every !== 0 || outcomes.length === MOST_INTERRUPTIONS) return;
    outcomes.push(works[outcomes.length % works.length]());
  };
  return { ...(await observedAsync(run, failing, meanwhile)), others: await Promise.all(outcomes) };
}
