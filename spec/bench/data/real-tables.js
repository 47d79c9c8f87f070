// Public CSV files of the package vega-datasets, each with the definition that a user would write.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { choice, date, int, num, str, structDef } from 'structable';

const DEFINITIONS = {
  zipcodes: structDef(
    str('zip_code'),
    num('latitude'),
    num('longitude'),
    ...['city', 'state', 'county'].map((name) => str(name)),
  ),
  birdstrikes: structDef(
    ...['Airport Name', 'Aircraft Make Model', 'Effect Amount of damage'].map((name) => str(name)),
    date('Flight Date'),
    ...['Aircraft Airline Operator', 'Origin State', 'Phase of flight'].map((name) => str(name)),
    choice('Wildlife Size', ['Small', 'Medium', 'Large']),
    str('Wildlife Species'),
    choice('Time of day', ['Dawn', 'Day', 'Dusk', 'Night']),
    ...['Cost Other', 'Cost Repair', 'Cost Total $'].map((name) => int(name)),
    int('Speed IAS in knots', { maybe: true }),
  ),
  'sp500-2000': structDef(
    date('date'),
    ...['open', 'high', 'low', 'close', 'adjclose'].map((name) => num(name)),
    int('volume'),
  ),
  airports: structDef(
    ...['iata', 'name', 'city', 'state', 'country'].map((name) => str(name)),
    num('latitude'),
    num('longitude'),
  ),
};

/** Reading a file has a fixed cost, which is small beside that of so many bytes. */
const BYTES = 5e6;

/** Each file as it is published, and then with its rows repeated: plain, and with every cell in quotes. */
export function realTables() {
  return Object.entries(DEFINITIONS).flatMap(([name, def]) => {
    const path = new URL(`../node_modules/vega-datasets/data/${name}.csv`, import.meta.url);
    const text = readFileSync(path, 'utf8');
    const rows = parse(text);
    const quote = (cell) => `"${cell.replaceAll('"', '""')}"`;
    const quoted = rows.map((row) => `${row.map(quote).join()}\n`).join('');
    const times = Math.round(BYTES / text.length);
    const repeated = (file) => {
      const [lineEnd] = /\r?\n/.exec(file);
      const whole = file.trimEnd() + lineEnd;
      return whole + whole.slice(whole.indexOf('\n') + 1).repeat(times - 1);
    };
    const count = rows.length - 1;
    return [
      { name: `${name}, 5 MB`, def, text: repeated(text), count: count * times },
      { name: `${name}, 5 MB, quoted`, def, text: repeated(quoted), count: count * times },
      { name: `${name}, as published`, def, text, count },
    ];
  });
}
