import { parseArgs } from 'node:util';
import type { ReadCsvOptions } from '../csv/options.js';
import { messageOf, quoteKey } from '../errors/preview.js';
import { demand, FLAG, oneOf, type Requirement, type Requirements } from '../model/options.js';
import { ENCODING } from '../stream/detect-encoding.js';
import { CSV_FLAGS, csvOptionsOf } from './csv-flags.js';
import { INPUT_FORMATS, OUTPUT_FORMATS, type Format } from './formats.js';

/** What `structable conform` is asked to do. */
export interface ConformCommand {
  readonly name: 'conform';
  readonly definition: string;
  readonly files: readonly string[];
  readonly from?: Format;
  readonly to?: Format;
  readonly output?: string;
  readonly rejects?: string;
  readonly strict?: boolean;
  readonly encoding?: string;
  /** How CSV input is read. */
  readonly csv: ReadCsvOptions;
  readonly quiet?: boolean;
}

/** What `structable schema` is asked to do. */
export interface SchemaCommand {
  readonly name: 'schema';
  readonly definition: string;
  readonly to?: 'json-schema' | 'jtd';
}

/** What the arguments ask for. */
export type Command = ConformCommand | SchemaCommand | { readonly name: 'help' | 'version' };

const OPTIONS = {
  from: { type: 'string' },
  to: { type: 'string' },
  output: { type: 'string', short: 'o' },
  rejects: { type: 'string' },
  strict: { type: 'boolean' },
  ...CSV_FLAGS,
  encoding: { type: 'string' },
  quiet: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

const FILE: Requirement = ['the name of a file', Boolean];

/** The options of each command. */
const COMMANDS = new Map<string, Requirements>([
  [
    'conform',
    {
      from: oneOf(...INPUT_FORMATS),
      to: oneOf(...OUTPUT_FORMATS),
      output: FILE,
      rejects: FILE,
      strict: FLAG,
      encoding: ENCODING,
      quiet: FLAG,
    },
  ],
  ['schema', { to: oneOf('json-schema', 'jtd') }],
]);

function misused(complaint: string): Error {
  return new Error(`${complaint}; see structable --help`);
}

function parse(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (thrown) {
    // Node goes on, with advice for another mistake.
    throw misused(messageOf(thrown).replace(/\.\s[^]*/, ''));
  }
}

/** Reads the arguments, or throws an error that says what is wrong with them. */
export function commandOf(args: string[]): Command {
  const { values, positionals } = parse(args);
  if (values.help) return { name: 'help' };
  if (values.version) return { name: 'version' };
  const [name, definition, ...files] = positionals;
  if (name === undefined) throw misused('a command is missing');
  const known = COMMANDS.get(name);
  if (!known) throw misused(`there is no command ${quoteKey(name)}`);
  if (definition === undefined) throw misused('the definition is missing');
  for (const [option, value] of Object.entries(values)) {
    if (name === 'conform' && option in CSV_FLAGS) continue;
    const requirement = known[option];
    if (!requirement) throw misused(`${name} has no option --${option}`);
    demand(name, `--${option}`, value, requirement);
  }
  if (name === 'schema' && files.length > 0) throw misused('schema reads no files');
  return {
    ...values,
    csv: csvOptionsOf(values),
    name,
    definition,
    files: files.length > 0 ? files : ['-'],
  } as Command;
}
