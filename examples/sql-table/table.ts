// Builds PostgreSQL statements from a definition: one column for each field, in declared order.
import type { Result } from 'neverthrow';
import {
  fieldsOf,
  simplify,
  type FieldInfo,
  type Input,
  type ShapeInfo,
  type StructDef,
  type StructError,
} from 'structable';

const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;
const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

function typeOf(shape: ShapeInfo): string {
  switch (shape.kind) {
    case 'int':
      return 'bigint';
    case 'num':
      return 'double precision';
    case 'bigint':
    case 'rat':
      return 'numeric';
    case 'str':
      return shape.maxLength ? `varchar(${shape.maxLength})` : 'text';
    case 'choice':
      return shape.values.every((value) => typeof value === 'string') ? 'text' : 'jsonb';
    case 'bool':
      return 'boolean';
    case 'date':
      return 'date';
    case 'datetime':
      return 'timestamptz';
    default:
      return 'jsonb';
  }
}

/** A format or a hook may write anything, so such a field is stored as JSON. */
function columnTypeOf(field: FieldInfo): string {
  return (field.format ?? field.write) ? 'jsonb' : typeOf(field);
}

function columnOf(field: FieldInfo): string {
  const name = identifier(field.key);
  const type = columnTypeOf(field);
  const words = [name, type];
  if (!field.optional && !field.maybe) words.push('NOT NULL');
  if (field.kind === 'choice' && type === 'text') {
    words.push(`CHECK (${name} IN (${field.values.map(String).map(literal).join(', ')}))`);
  }
  return words.join(' ');
}

/** The `CREATE TABLE` statement for a definition. */
export function createTable(table: string, def: StructDef): string {
  return `CREATE TABLE ${identifier(table)} (\n  ${fieldsOf(def).map(columnOf).join(',\n  ')}\n)`;
}

/** The `INSERT` statement, with one parameter for each field. */
export function insertInto(table: string, def: StructDef): string {
  const columns = def.fields.map(({ key }) => identifier(key));
  // Passed as text, so that the driver's own conversions cannot change a value.
  const values = fieldsOf(def).map((field, index) => `$${index + 1}::text::${columnTypeOf(field)}`);
  return `INSERT INTO ${identifier(table)} (${columns.join(', ')}) VALUES (${values.join(', ')})`;
}

/** A `Result` of the parameters that `insertInto` needs for a record. */
export function parametersOf<Def extends StructDef>(
  def: Def,
  record: Input<Def>,
): Result<(string | null)[], StructError> {
  return simplify(def, record).map((simple) => {
    const values = new Map(Object.entries(simple as object));
    return fieldsOf(def).map((field) => {
      const value: unknown = values.get(field.key);
      if (value === undefined || (value === null && field.maybe)) return null;
      return typeof value === 'string' && columnTypeOf(field) !== 'jsonb'
        ? value
        : JSON.stringify(value);
    });
  });
}
