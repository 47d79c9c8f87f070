import { parseArgs, type ParseArgsConfig } from 'node:util';
import type { ReadCsvOptions, WriteCsvOptions } from '../csv/options.js';
import { messageOf, quoteKey } from '../errors/preview.js';
import { suggest } from '../errors/suggest.js';
import {
  countFrom,
  demand,
  FLAG,
  misuse,
  oneOf,
  type Requirement,
  type Requirements,
} from '../model/options.js';
import type { Options } from '../model/settings.js';
import { SOURCE_FORMATS, type SourceFormat } from '../stream/detect-format.js';
import type { ReadArrayOptions } from '../stream/read-json-array.js';
import {
  CALL_FLAGS,
  checkDialect,
  countIn,
  CSV_FLAGS,
  DIALECT_FLAGS,
  INPUT_FLAGS,
  optionsOf,
  OUTPUT_FLAGS,
  type Flags,
  type Values,
} from './flags.js';
import { OUTPUT_FORMATS } from './formats.js';

/** The input arguments of a command that reads records. */
export interface ReadingCommand {
  readonly files: readonly string[];
  readonly from?: SourceFormat | undefined;
  readonly output?: string;
  readonly quiet?: boolean;
  /** The options for any input, and those for CSV input. */
  readonly input: ReadArrayOptions;
  readonly csv: ReadCsvOptions;
}

/** What `structable conform` is asked to do. */
export interface ConformCommand extends ReadingCommand {
  readonly name: 'conform';
  readonly definition: string;
  readonly to?: SourceFormat;
  readonly rejects?: string;
  readonly call: Options;
  /** The CSV output options, for CSV input and for JSON input. */
  readonly csvFromCsv: WriteCsvOptions;
  readonly csvFromJson: WriteCsvOptions;
}

/** What `structable infer` is asked to do. */
export interface InferCommand extends ReadingCommand {
  readonly name: 'infer';
  readonly sample?: number;
  /** The flags that `conform` also needs, quoted for a shell. */
  readonly flags: string;
}

/** What `structable schema` is asked to do. */
export interface SchemaCommand {
  readonly name: 'schema';
  readonly definition: string;
  readonly to?: 'json-schema' | 'jtd';
}

/** What the arguments ask for. */
export type Command =
  | ConformCommand
  | InferCommand
  | SchemaCommand
  | { readonly name: 'help'; readonly topic: string | undefined }
  | { readonly name: 'version' };

const FILE: Requirement = ['the name of a file', Boolean];
const READING = { from: oneOf(...SOURCE_FORMATS), output: FILE, quiet: FLAG };
const READING_FLAGS = { ...INPUT_FLAGS, ...CSV_FLAGS };

/** The flags of each command: its own, and those that stand for options of the library. */
const COMMANDS = new Map<string, [own: Requirements, shared: Flags]>([
  [
    'conform',
    [
      { ...READING, to: oneOf(...OUTPUT_FORMATS), rejects: FILE, strict: FLAG },
      { ...READING_FLAGS, ...CALL_FLAGS, ...OUTPUT_FLAGS },
    ],
  ],
  // --strict is accepted, because an inferred definition always satisfies it.
  ['infer', [{ ...READING, sample: countFrom(1), strict: FLAG }, READING_FLAGS]],
  ['schema', [{ to: oneOf('json-schema', 'jtd') }, {}]],
]);

const OPTIONS: NonNullable<ParseArgsConfig['options']> = {
  ...Object.fromEntries(
    [...COMMANDS.values()].flatMap(([own, shared]) => [
      ...Object.entries(own).map(
        ([name, must]) => [name, { type: must === FLAG ? 'boolean' : 'string' }] as const,
      ),
      ...Object.entries(shared).map(
        ([name, { sets }]) =>
          [name, { type: sets === undefined ? 'string' : 'boolean', multiple: true }] as const,
      ),
    ]),
  ),
  output: { type: 'string', short: 'o' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
};

function misused(complaint: string, name = ''): Error {
  return new Error(
    `${complaint}${complaint.endsWith('?') ? ' See' : '; see'} structable ${COMMANDS.has(name) ? `${name} ` : ''}--help`,
  );
}

function parse(args: string[]): { values: Values; positionals: string[] } {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (thrown) {
    // Drops the rest of Node's message, which is advice for a different mistake.
    const complaint = messageOf(thrown).replace(/\.\s[^]*/, '');
    const [, unknown] = /^Unknown option '(--.*)'/.exec(complaint) ?? [];
    const hint = unknown
      ? suggest(
          unknown,
          Object.keys(OPTIONS).map((name) => `--${name}`),
        )
      : complaint.includes('ambiguous') && 'write a value that starts with a dash as --flag=value';
    throw misused(hint ? `${complaint}; ${hint}` : complaint, args[0]);
  }
}

function flagsText(values: Values): string {
  const quoted = (text: string): string =>
    /^[\w.,=:/-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
  const textOf = (name: string, value: string | boolean): string =>
    typeof value === 'string'
      ? `--${name}${value.startsWith('-') ? '=' : ' '}${quoted(value)}`
      : `--${name}`;
  return ['from', ...Object.keys(READING_FLAGS)]
    .flatMap((name) => [values[name] ?? []].flat().map((value) => textOf(name, value)))
    .join(' ');
}

function readingOf(name: string, values: Values, files: string[]): ReadingCommand {
  const input = optionsOf(name, INPUT_FLAGS, values);
  const csv = optionsOf(name, CSV_FLAGS, values);
  checkDialect(name, csv, false);
  if (input.at && (values.from ?? 'json') !== 'json') {
    misuse(name, '--at is for an array in one JSON document, so leave --from out');
  }
  const from = input.at ? 'json' : (values.from as SourceFormat | undefined);
  return { ...values, files: files.length > 0 ? files : ['-'], from, input, csv };
}

function conformingOf(values: Values): Pick<ConformCommand, 'call' | 'csvFromCsv' | 'csvFromJson'> {
  const call = optionsOf('conform', CALL_FLAGS, values);
  if (values.strict && call.unknownKeys) {
    misuse('conform', 'use --strict or --unknown-keys, not both');
  }
  const output = optionsOf('conform', OUTPUT_FLAGS, values) as WriteCsvOptions;
  // Scripts rely on --locale not affecting the output.
  const dialect = optionsOf('conform', DIALECT_FLAGS, {
    ...values,
    locale: undefined,
  }) as WriteCsvOptions;
  return {
    call: { ...call, ...(values.strict && { unknownKeys: 'reject' }) },
    csvFromCsv: { escapeFormulas: dialect.escapeFormulas, ...output },
    csvFromJson: { ...dialect, ...output },
  };
}

/** Reads the arguments, or throws an error that says what is wrong with them. */
export function commandOf(args: string[]): Command {
  const { values: given, positionals } = parse(args);
  const [name, ...words] = positionals;
  if (given.help) return { name: 'help', topic: name };
  if (given.version) return { name: 'version' };
  if (name === undefined) throw misused('a command is missing');
  const [own, shared] = COMMANDS.get(name) ?? [];
  if (!own || !shared) throw misused(`unknown command ${quoteKey(name)}`);
  const values: Values = {
    ...given,
    ...(typeof given.sample === 'string' && { sample: countIn(given.sample) as string }),
  };
  for (const [option, value] of Object.entries(values)) {
    if (option in shared) continue;
    const requirement = own[option];
    if (!requirement) throw misused(`${name} has no option --${option}`, name);
    demand(name, `--${option}`, value, requirement);
  }
  if (name === 'infer') {
    return { ...readingOf(name, values, words), name, flags: flagsText(values) };
  }

  const [definition, ...files] = words;
  if (definition === undefined) throw misused('the definition is missing', name);
  if (name === 'conform') {
    return { ...readingOf(name, values, files), ...conformingOf(values), name, definition };
  }
  if (files.length > 0) throw misused('schema does not accept input files', name);
  return { ...values, name: 'schema', definition };
}
