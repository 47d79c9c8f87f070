import { parseArgs, type ParseArgsConfig } from 'node:util';
import { quoteKey } from '../errors/preview.js';
import { suggest } from '../errors/suggest.js';
import type { FileFormat, FormatOptions } from '../files/file-format.js';
import {
  countIn,
  flagsOf,
  INPUT_FLAGS,
  optionsOf,
  type Flag,
  type FlagValues,
} from '../files/flags.js';
import {
  FILE_FORMATS,
  formatImpliedBy,
  formatNamed,
  SOURCE_FORMATS,
} from '../files/format-list.js';
import {
  countFrom,
  demand,
  FLAG,
  misuse,
  oneOf,
  type Requirement,
  type Requirements,
} from '../model/options.js';
import { PIPELINE_OPTIONS, type PipelineOptions } from '../model/settings.js';
import type { ImportOptions } from '../schema/index.js';
import { flagName } from '../stream/option-specs.js';
import type { FailAfterOptions } from '../stream/stages/fail-after.js';

/** The input arguments of a command that reads records. */
export interface ReadingCommand {
  readonly files: readonly string[];
  readonly from: FileFormat | undefined;
  readonly output?: string;
  readonly quiet?: boolean;
  /** The reading options, of whichever format. */
  readonly input: FormatOptions;
}

/** How a definition that is a schema file is imported. */
export interface SchemaFlags {
  readonly openapi?: boolean;
  readonly refSiblings: ImportOptions['refSiblings'];
}

/** What `structable conform` is asked to do. */
export interface ConformCommand extends ReadingCommand, SchemaFlags {
  readonly name: 'conform';
  readonly definition: string;
  readonly to?: string;
  readonly rejects?: string;
  readonly rejectsCsv: string | undefined;
  readonly report?: string;
  /** The summary is printed, or written as a report. */
  readonly needsSummary: boolean;
  /** The names of the columns that together must be unique. */
  readonly unique: readonly string[] | undefined;
  readonly maxRejects: FailAfterOptions;
  readonly call: PipelineOptions;
  /** The options that the `--out-` flags set. */
  readonly writing: FormatOptions;
}

/** What `structable infer` is asked to do. */
export interface InferCommand extends ReadingCommand {
  readonly name: 'infer';
  readonly sample?: number;
}

/** What `structable schema` is asked to do. */
export interface SchemaCommand extends SchemaFlags {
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
const BUDGET: Requirement = [
  'a count, or a percentage such as 5%',
  (text) => /^\d+$|^(?:\d\d?(?:\.\d+)?|100)%$/.test(text as string),
];
const READING = { from: oneOf(...SOURCE_FORMATS), output: FILE, quiet: FLAG };
const IMPORTING = { openapi: FLAG, 'ref-siblings': oneOf('apply', 'ignore') };

/** The formats that can be written. */
export const OUTPUT_FORMATS: readonly FileFormat[] = FILE_FORMATS.filter(({ write }) => write);

const OUTPUT_FLAGS = OUTPUT_FORMATS.flatMap(({ write }) => flagsOf(write?.options ?? {}, 'out-'));

function callFlag(name: string, option: string, argument?: string): Flag {
  const spec = { must: PIPELINE_OPTIONS[option] as Requirement, ...(argument && { argument }) };
  return { name, option, spec, isSwitch: !argument, isForFalse: !argument };
}

const CALL_FLAGS = [
  callFlag('exact', 'coerce'),
  callFlag('no-defaults', 'defaults'),
  { ...callFlag('lossless', 'lossless'), isForFalse: false },
  callFlag('no-lossless', 'lossless'),
  callFlag('unknown-keys', 'unknownKeys', 'POLICY'),
  callFlag('on-throw', 'onThrow', 'POLICY'),
  ...['maxIssues', 'maxDepth', 'maxValues', 'concurrency'].map((option) =>
    callFlag(flagName(option), option, 'N'),
  ),
];

/** The flags of each command: its own, and those that stand for options of the library. */
const COMMANDS = new Map<string, [own: Requirements, shared: readonly Flag[]]>([
  [
    'conform',
    [
      {
        ...READING,
        ...IMPORTING,
        to: oneOf(...OUTPUT_FORMATS.map(({ name }) => name)),
        rejects: FILE,
        'rejects-csv': FILE,
        report: FILE,
        unique: ['names of columns, such as id or day,shop', Boolean],
        'max-rejects': BUDGET,
        strict: FLAG,
      },
      [...INPUT_FLAGS, ...CALL_FLAGS, ...OUTPUT_FLAGS],
    ],
  ],
  // --strict is accepted, because an inferred definition always satisfies it.
  ['infer', [{ ...READING, sample: countFrom(1), strict: FLAG }, INPUT_FLAGS]],
  ['schema', [{ ...IMPORTING, to: oneOf('json-schema', 'jtd') }, []]],
]);

const OPTIONS: NonNullable<ParseArgsConfig['options']> = {
  ...Object.fromEntries(
    [...COMMANDS.values()].flatMap(([own, shared]) => [
      ...Object.entries(own).map(
        ([name, must]) => [name, { type: must === FLAG ? 'boolean' : 'string' }] as const,
      ),
      ...shared.map(
        ({ name, isSwitch }) =>
          [name, { type: isSwitch ? 'boolean' : 'string', multiple: true }] as const,
      ),
    ]),
  ),
  output: { type: 'string', short: 'o' },
  // A second one would silently replace the first.
  unique: { type: 'string', multiple: true },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
};

function misused(complaint: string, name = ''): Error {
  return new Error(
    `${complaint}${complaint.endsWith('?') ? ' See' : '; see'} structable ${COMMANDS.has(name) ? `${name} ` : ''}--help`,
  );
}

interface FlagToken {
  readonly name: string;
  readonly rawName: string;
  readonly value: string | undefined;
  readonly inlineValue: boolean | undefined;
}

/** What is wrong with one flag, if anything is. */
function mistakeIn({ name, rawName, value, inlineValue }: FlagToken): string | undefined {
  const type = Object.hasOwn(OPTIONS, name) ? OPTIONS[name]?.type : undefined;
  if (!type) {
    const hint =
      rawName.startsWith('--') &&
      suggest(
        rawName,
        Object.keys(OPTIONS).map((each) => `--${each}`),
      );
    return `Unknown option ${quoteKey(rawName)}${hint ? `; ${hint}` : ''}`;
  }
  if (type === 'boolean') {
    return value === undefined ? undefined : `${rawName} does not take a value`;
  }
  if (value === undefined) return `${rawName} needs a value`;
  return !inlineValue && /^-./.test(value)
    ? `the value of ${rawName} is ambiguous; write a value that starts with a dash as --flag=value`
    : undefined;
}

function parse(args: string[]): { values: FlagValues; positionals: string[] } {
  // In strict mode, Node's messages would give advice for other mistakes.
  const parsed = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const mistake = parsed.tokens
    .map((token) => 'rawName' in token && mistakeIn(token))
    .find(Boolean);
  if (mistake) throw misused(mistake, args[0]);
  return parsed;
}

function readingOf(name: string, values: FlagValues, files: string[]): ReadingCommand {
  const input = optionsOf(name, INPUT_FLAGS, values);
  for (const format of FILE_FORMATS) format.checkOptions?.(name, input);
  const asked = formatNamed(values.from as string | undefined);
  const implied = formatImpliedBy(input);
  if (implied?.impliedBy && asked && asked !== implied) {
    misuse(
      name,
      `--${flagName(implied.impliedBy)} is for ${implied.description}, so leave --from out`,
    );
  }
  return { ...values, files: files.length > 0 ? files : ['-'], from: asked ?? implied, input };
}

function budgetIn(text: string | undefined): FailAfterOptions {
  if (text === undefined) return {};
  return text.endsWith('%')
    ? { share: Number(`${text.slice(0, -1)}e-2`) }
    : { errors: Number(text) };
}

function conformingOf(
  values: FlagValues,
): Pick<
  ConformCommand,
  'call' | 'writing' | 'rejectsCsv' | 'needsSummary' | 'unique' | 'maxRejects'
> {
  const [unique, otherUnique] = (values.unique ?? []) as string[];
  if (otherUnique !== undefined) {
    misuse('conform', 'give --unique once; for columns that are unique together, write a,b');
  }
  const call = optionsOf('conform', CALL_FLAGS, values);
  if (values.strict && call.unknownKeys) {
    misuse('conform', 'use --strict or --unknown-keys, not both');
  }
  return {
    call: { ...call, ...(values.strict && { unknownKeys: 'reject' }) },
    writing: optionsOf('conform', OUTPUT_FLAGS, values),
    rejectsCsv: values['rejects-csv'] as string | undefined,
    needsSummary: !values.quiet || values.report !== undefined,
    unique: unique?.split(','),
    maxRejects: budgetIn(values['max-rejects'] as string | undefined),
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
  const values: FlagValues = {
    ...given,
    ...(typeof given.sample === 'string' && { sample: countIn(given.sample) as string }),
  };
  for (const [option, value] of Object.entries(values)) {
    if (shared.some((each) => each.name === option)) continue;
    const requirement = own[option];
    if (!requirement) throw misused(`${name} has no option --${option}`, name);
    demand(name, `--${option}`, value, requirement);
  }
  if (name === 'infer') return { ...readingOf(name, values, words), name };

  const [definition, ...files] = words;
  if (definition === undefined) throw misused('the definition is missing', name);
  const refSiblings = values['ref-siblings'] as SchemaFlags['refSiblings'];
  if (name === 'conform') {
    return {
      ...readingOf(name, values, files),
      ...conformingOf(values),
      name,
      definition,
      refSiblings,
    };
  }
  if (files.length > 0) throw misused('schema does not accept input files', name);
  return { ...values, name: 'schema', definition, refSiblings };
}
