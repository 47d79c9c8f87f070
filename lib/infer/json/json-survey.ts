import { hintOf } from '../../errors/hint.js';
import { pathText } from '../../files/flags.js';
import type { StructError } from '../../errors/struct-error.js';
import type { FileFormat } from '../../files/file-format.js';
import { pickOptions } from '../../files/format-list.js';
import { AS_PARSED } from '../../files/json.js';
import { flag } from '../../stream/option-specs.js';
import type { Source } from '../../stream/source.js';
import { sharedNotationOptions, type InferSettings } from '../options.js';
import type { Finding, Sketch } from '../sketch.js';
import type { Tally } from '../tally.js';
import { candidatesFor } from '../text/text-profile.js';
import { poolOf, type ValueProfile } from './value-profile.js';
import { valueSketch } from './value-sketch.js';

/** The keys that lead to the first list of objects. */
function pathToRecords(sketch: Sketch): string[] | undefined {
  for (const { key, sketch: inner } of sketch.kind === 'struct' ? sketch.members : []) {
    const isFound = inner.kind === 'list' && ['struct', 'discriminator'].includes(inner.part.kind);
    const rest = isFound ? [] : pathToRecords(inner);
    if (rest) return [key, ...rest];
  }
  return undefined;
}

/** Learns from JSON records. */
export class JsonSurvey {
  readonly #records: ValueProfile;
  #start = '';

  constructor(
    readonly settings: InferSettings,
    readonly tally: Tally,
  ) {
    this.#records = poolOf(candidatesFor(sharedNotationOptions(settings), false)).create();
  }

  /** Returns the error that ends a source early, if one does. */
  read(source: Source, start: string, format: FileFormat): Promise<StructError | undefined> {
    this.#start ||= start;
    const { settings } = this;
    const options = { messages: settings.messages, ...pickOptions(settings, format.options) };
    const results = format.read(AS_PARSED, source, options);
    return this.tally.drain(results, (record) => {
      this.#records.add(record, 0);
    });
  }

  /** The sketch of a record, if there has been one. */
  conclude(): Finding | undefined {
    const { settings, tally } = this;
    if (tally.good === 0) return undefined;
    const sketch = valueSketch(this.#records, {
      key: '',
      settings: sharedNotationOptions(settings),
      isComplete: !tally.isFull,
      start: this.#start,
      isRoot: true,
    });
    const path = tally.good === 1 && pathToRecords(sketch);
    if (path) {
      const at = flag('at', pathText(path));
      tally.note(hintOf`The input is one object. If the records are the items in it, use ${at}.`);
    }
    return { sketch };
  }
}
