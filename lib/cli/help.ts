/** What `--help` prints. */
export const HELP = `Check records against a definition, and convert them.

Usage
  structable conform <definition> [file...] [options]
  structable schema <definition> [--to json-schema|jtd]

A definition is module.js (its default export, or its only shape),
module.js#Export, or a JSON Type Definition in a .json or .jtd file.
No file, or -, is standard input. Gzip is unpacked.

Options of conform
  --from FORMAT     ndjson, json (an array), json-seq (values in any layout)
                    or csv. Default: by the file's name and first bytes
  --to FORMAT       ndjson, json or csv. Default: by the name given to -o,
                    else ndjson
  -o FILE           Write good records here, not to standard output. The file
                    changes only once every input has been read
  --rejects FILE    Also write bad records here, as NDJSON with text and issues
  --strict          Reject unknown keys and columns
  --encoding NAME   Of input with no byte-order mark, such as windows-1252
  --quiet           No progress and no closing count; with --rejects, no issues
  --help, --version

Options for CSV input
  --locale LOCALE   The format of numbers and dates, such as de-DE
  --date-order ORDER
                    dmy or mdy. It wins over --locale
  --decimal MARK    '.' or ','. It wins over --locale
  --quote CHAR      What encloses a cell. With --no-quote, quotes are text
  --escape CHAR     What stands before a quote inside a cell, such as '\\'
  --comment TEXT    Skip lines that start with this
  --skip-rows N     Skip N rows after the header, such as units
  --skip-footer N   Skip N rows at the end, such as totals
  --short-rows fill Cells that are left off at a row's end are empty

Exit status
  0 all good, 1 some rejected, 2 could not run

Examples
  structable conform order.js export.csv --locale de-DE -o orders.ndjson
  structable conform shapes.js#Order orders.ndjson.gz --rejects bad.ndjson
  cat orders.json | structable conform order.jtd.json --to csv
  structable schema order.js > order.schema.json
`;
