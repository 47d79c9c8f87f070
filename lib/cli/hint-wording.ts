// The library's hints refer to functions and options. The command words them as its flags.
import { flagValues, printHint, type Reference, type Topic, type Wording } from '../errors/hint.js';
import { messageOf } from '../errors/preview.js';
import { FILE_FORMATS, FILE_OPTIONS } from '../files/format-list.js';
import { flagName, OptionError, shellQuoted } from '../stream/option-specs.js';

const TOPICS: Readonly<Partial<Record<Topic, string>>> = {
  async: 'use checkAsync on a field',
  gunzip: 'run gunzip on it first',
  'schema pointer': "add a schema's pointer to the file name",
  'schema document': 'save that document in a file, and give $ref its relative path',
  openapi: '--openapi',
  'json schema': 'use --to json-schema',
  'ndjson output': 'use --to ndjson',
};

function flagWith(reference: Reference, prefix: string): string {
  const { option = '', values } = reference;
  const [value, other] = values ?? [];
  const name = `--${prefix}${flagName(option, value === false)}`;
  const argument = FILE_OPTIONS[option]?.argument;
  if (value === undefined) return values && argument === 'N' ? `${name} N` : name;
  if (value === false) return name;
  // Among alternatives, or as the only value that its flag takes, a plain word needs no quotes.
  const texts = flagValues(reference);
  const words = texts.map((text) =>
    (other ?? argument === text) && /^\w+$/.test(text) ? text : shellQuoted(text),
  );
  return `${name}${texts[0]?.startsWith('-') ? '=' : ' '}${words.join(' or ')}`;
}

/** What decides how the command words a hint. */
interface Situation {
  /** The definition is a schema file, whose fields cannot be given options. */
  readonly isSchema?: boolean;
  /** The hint is about the output. */
  readonly isOutput?: boolean;
}

/** The command's words for the references in a hint. */
export function commandWording({ isSchema, isOutput }: Situation = {}): Wording {
  return (reference) => {
    const { option, reader, topic } = reference;
    if (topic === 'field') return isSchema ? '' : undefined;
    if (option) {
      return `${topic === 'limit' ? 'raise ' : ''}${flagWith(reference, isOutput && !topic ? 'out-' : '')}`;
    }
    const format = FILE_FORMATS.find((each) => each.reader === reader);
    return format ? `--from ${format.name}` : topic && TOPICS[topic];
  };
}

/** The message for whatever has stopped the command. */
export function errorMessage(thrown: unknown): string {
  if (!(thrown instanceof OptionError)) return messageOf(thrown);
  const input = FILE_FORMATS.find(({ reader }) => reader === thrown.where);
  const output = FILE_FORMATS.find(({ write }) => write?.writer === thrown.where);
  const subject = input
    ? `the input is read as ${input.title} (see --from)`
    : output && `the output is ${output.title} (see --to)`;
  return `${subject ?? thrown.where}: ${printHint(thrown.complaint, commandWording({ isOutput: !!output }))}`;
}
