// Inferred from 2 records.
import { bool, date, int, num, rat, renameKeys, str, structDef } from 'structable';
import { datePattern, numberLocale } from 'structable/formats';

export const Statement = renameKeys(
  structDef(
    int('nr'),
    date('buchung'),
    // The last number is read as a year from 1950 to 2049. For another century, change firstYear.
    date('wert', { accept: [datePattern('d.M.yy', { firstYear: 1950 })] }),
    // An amount with a minus sign after it is read as negative, by the option negative.
    rat('betrag', { accept: [numberLocale('de-DE', { negative: 'trailing' })] }),
    num('kurs', { optional: true }),
    str('ort'),
    int('betrag7', { key: 'Betrag_7' }),
    bool('ok', { key: 'OK' }),
  ),
  'PascalCase',
);

/** @typedef {import('structable').Infer<typeof Statement>} Statement */

// The command applies these options. In a program, pass them to the reader.
export const readOptions = /** @type {const} */ ({
  encoding: 'windows-1252',
  nulls: { Kurs: ['NA'] },
  skipFooter: 1,
  dateOrder: 'dmy',
  decimal: ',',
  unknownKeys: 'reject',
  lossless: true,
});

export default Statement;
