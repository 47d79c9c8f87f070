import { PGlite } from '@electric-sql/pglite';
import { conformOrThrow, type Infer, type Input, type StructDef } from 'structable';
import { createTable, insertInto, parametersOf } from './table.js';

/** Stores records in a new database in memory, and gives what it then holds. */
export async function roundTrip<Def extends StructDef>(
  def: Def,
  records: readonly Input<Def>[],
): Promise<Infer<Def>[]> {
  const database = await PGlite.create();
  try {
    await database.exec(createTable('records', def));
    const insert = insertInto('records', def);
    for (const record of records) {
      const parameters = parametersOf(def, record);
      if (parameters.isErr()) throw parameters.error;
      await database.query(insert, parameters.value);
    }
    const { rows } = await database.query('SELECT * FROM records');
    return rows.map((row) => conformOrThrow(def, row));
  } finally {
    await database.close();
  }
}
