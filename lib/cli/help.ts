// What `--help` prints.
import type { FileFormat } from '../files/file-format.js';
import { flagsOf, INPUT_FLAGS, type Flag } from '../files/flags.js';
import { FILE_FORMATS } from '../files/format-list.js';
import { OUTPUT_FORMATS } from './arguments.js';

const DEFINITION = `A definition is a JavaScript or TypeScript module (its default export, its
only shape, or module.ts#Export), or a JSON Schema or JSON Type Definition
in a .json, .yaml or .jtd file.`;

const IMPORTING = `Schema files
  A relative $ref is read from the folder of the file that has it.
  --openapi         Import api.yaml#Order as OpenAPI's tools read it, with its
                    discriminators, nullable references and int64
  --ref-siblings apply|ignore
                    Whether a keyword beside $ref applies before draft 2019-09`;

const INDENT = ' '.repeat(20);

/** Wraps text in the second column. */
function wrapped(text: string): string {
  return text.replace(/(.{1,58})(?: |$)/g, `$1\n${INDENT}`).trimEnd();
}

function helpOf({ name, spec, isSwitch, isForFalse }: Flag): string {
  const usage = isSwitch ? `  --${name}` : `  --${name} ${spec.argument ?? ''}`;
  const start = usage.length < INDENT.length ? usage.padEnd(INDENT.length) : `${usage}\n${INDENT}`;
  return start + wrapped((isForFalse ? spec.helpForFalse : (spec.help ?? spec.helpForTrue)) ?? '');
}

/** The names of some flags, on lines of their own. */
function listed(flags: readonly Flag[]): string {
  return flags
    .map(({ name }) => `--${name}`)
    .join(', ')
    .replace(/(.{1,76})(?: |$)/g, '\n  $1');
}

function isCommon({ option }: Flag): boolean {
  return FILE_FORMATS.every(({ options, isBinary }) => option in options || isBinary);
}

/** The flags that are particular to a format. Those of an earlier format are only named. */
function inputSection({ title, options }: FileFormat, index: number): string {
  const flags = flagsOf(options).filter((flag) => !isCommon(flag));
  const isRepeat = ({ option }: Flag): boolean =>
    FILE_FORMATS.findIndex((each) => option in each.options) < index;
  const help = flags.filter((flag) => !isRepeat(flag)).map((flag) => `\n${helpOf(flag)}`);
  return flags.length > 0
    ? `\n\n${title} input${help.join('')}${listed(flags.filter(isRepeat))}`
    : '';
}

function outputSection({ title, options, write }: FileFormat): string {
  const flags = flagsOf(write?.options ?? {}, 'out-');
  if (flags.length === 0) return '';
  const help = `As for input. A flag of ${title} input that the input has no use for applies to the output, except for --locale`;
  const own = flags.filter(({ option }) => !(option in options));
  const shared = listed(flags.filter((flag) => !own.includes(flag)));
  return `\n\n${title} output${own.map((flag) => `\n${helpOf(flag)}`).join('')}${shared}\n${INDENT}${wrapped(help)}`;
}

const INPUT = `Input
  With no file, or with -, read standard input. Gzip input is decompressed.
  --from FORMAT     Default: from the file name and first bytes
${FILE_FORMATS.map(({ name, description }) => INDENT + name.padEnd(10) + description).join('\n')}
${INPUT_FLAGS.filter(isCommon).map(helpOf).join('\n')}${FILE_FORMATS.map(inputSection).join('')}`;

const OVERVIEW = `Validate records against a definition, and convert them.

Usage
  structable infer [file...] [options]
  structable conform <definition> [file...] [options]
  structable schema <definition> [--to json-schema|jtd]
  structable <command> --help
  structable --version

Examples
  structable infer export.csv -o export.ts
  structable conform export.ts export.csv -o clean.ndjson --rejects bad.ndjson

Exit status
  0 all good, 1 some rejected, 2 could not run
`;

const INFER = `Write a definition that accepts every well-formed record of the input.

Usage
  structable infer [file...] [options]

Options
  -o FILE           Write the module here, not to standard output. It is
                    TypeScript, or JavaScript if the name ends in .js or .mjs.
                    A file that differs is kept as FILE.bak
  --sample N        Stop after N records
  --quiet           Do not print progress or notes

${INPUT}

Examples
  structable infer export.csv -o export.ts
  structable infer orders.xlsx --sheet March -o orders.ts
  structable infer quakes.geojson --at features --sample 1000
`;

const CONFORM = `Validate records against a definition, and convert them.

Usage
  structable conform <definition> [file...] [options]

${DEFINITION} A module's readOptions apply, unless a
flag overrides them.

Output
  --to FORMAT       ${wrapped(`${OUTPUT_FORMATS.map(({ name }) => name).join(', ')}. Default: from the extension of -o, else ndjson`)}
  -o FILE           Write good records here, not to standard output. The file
                    changes only once every input has been read
  --rejects FILE    Also write bad records here, as NDJSON with text and issues
  --rejects-csv FILE
                    Also write a table's bad rows here, with their lines and
                    causes, to be repaired and conformed again
  --report FILE     Write the summary here as JSON, also after a failure
  --quiet           Hide progress and summary; with --rejects, also issues

Validation
  --strict          Reject unknown keys and columns
  --unknown-keys strip|reject|keep
                    A loose or strict struct, or a schema file, ignores both
  --exact           Disable coercion, so that "7" is not an integer
  --lossless, --no-lossless
                    Reject text that would lose a leading zero or a digit
  --unique A,B      Reject a record if an earlier one has the same A and B
  --max-rejects N   Stop with status 2 beyond N rejected records, or N%
  --no-defaults     Do not apply defaults
  --max-issues N, --max-depth N, --max-values N
                    Limits per record
  --concurrency N   Run at most N async checks at once. Default: 64
  --on-throw err|fatal
                    If a callback throws, reject its record (the default), or
                    stop with status 2

${IMPORTING}

${INPUT}${OUTPUT_FORMATS.map(outputSection).join('')}

Exit status
  0 all good, 1 some rejected, 2 could not run

Examples
  structable conform order.ts export.csv --locale de-DE -o orders.ndjson
  structable conform shapes.js#Order orders.ndjson.gz --rejects bad.ndjson
  cat orders.json | structable conform order.schema.json --to csv
`;

const SCHEMA = `Print the schema of a definition's output.

Usage
  structable schema <definition> [options]

${DEFINITION}

Options
  --to LANGUAGE     json-schema (2020-12, the default) or jtd

${IMPORTING}

Example
  structable schema order.ts > order.schema.json
`;

/** The help of a command, or else the overview. */
export function helpOn(command: string | undefined): string {
  return (
    new Map(Object.entries({ infer: INFER, conform: CONFORM, schema: SCHEMA })).get(
      command ?? '',
    ) ?? OVERVIEW
  );
}
