// What `--help` prints.

const DEFINITION = `A definition is a JavaScript or TypeScript module (its default export, its
only shape, or module.ts#Export), or a JSON Schema or JSON Type Definition
in a .json or .jtd file.`;

const INPUT = `Input
  With no file, or with -, read standard input. Gzip input is decompressed.
  --from FORMAT     ndjson, json (an array), json-seq (values in any layout)
                    or csv. Default: from the file name and first bytes
  --at PATH         Path to the array of records in a JSON document, such as
                    features or data.pages[0].rows
  --encoding NAME   Encoding of input that has no byte-order mark, such as
                    windows-1252
  --max-record-bytes N
                    Reject records longer than N bytes. Default: 16 MiB

CSV input
  --delimiter CHAR  Cell separator, such as ':' or tab. Default: detected
  --no-header       The first row is a record
  --nulls WORDS     Values read as an empty cell, such as NA,N/A, or for one
                    column, country=unknown. Can be repeated
  --locale LOCALE   The format of numbers and dates, such as de-DE
  --date-order ORDER
                    dmy or mdy. Overrides --locale
  --decimal MARK    '.' or ','. Overrides --locale
  --quote CHAR      Quote character. With --no-quote, quotes are text
  --escape CHAR     Escape character for a quote inside a cell, such as '\\'
  --comment TEXT    Skip lines that start with TEXT
  --skip-rows N     Skip N rows after the header, such as units
  --skip-footer N   Skip N rows at the end, such as totals
  --short-rows fill Treat cells missing from the end of a row as empty
  --no-escape-formulas
                    Do not add or remove an apostrophe before = + - or @`;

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
                    TypeScript, or JavaScript if the name ends in .js or .mjs
  --sample N        Stop after N records
  --quiet           Do not print progress or notes

${INPUT}

Examples
  structable infer export.csv -o export.ts
  structable infer quakes.geojson --at features --sample 1000
`;

const CONFORM = `Validate records against a definition, and convert them.

Usage
  structable conform <definition> [file...] [options]

${DEFINITION}

Output
  --to FORMAT       ndjson, json or csv. Default: from the extension of -o,
                    else ndjson
  -o FILE           Write good records here, not to standard output. The file
                    changes only once every input has been read
  --rejects FILE    Also write bad records here, as NDJSON with text and issues
  --quiet           Hide progress and summary; with --rejects, also issues

Validation
  --strict          Reject unknown keys and columns
  --unknown-keys strip|reject|keep
                    A loose or strict struct, or a schema file, ignores both
  --exact           Disable coercion, so that "7" is not an integer
  --no-defaults     Do not apply defaults
  --max-issues N, --max-depth N, --max-values N
                    Limits per record

${INPUT}

CSV output
  --out-delimiter, --out-no-header, --out-nulls, --out-locale,
  --out-date-order, --out-decimal, --out-quote, --out-no-quote, --out-escape,
  --out-comment, --out-no-escape-formulas
                    As for input. If the input is JSON, the flags of CSV input
                    apply to the output too, except for --locale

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
