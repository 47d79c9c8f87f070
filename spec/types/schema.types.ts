import type { Result } from 'neverthrow';
import {
  conform,
  int,
  structDef,
  type Infer,
  type Json,
  type Shape,
  type StructError,
} from 'structable';
import { fromJsonSchema, fromJtd, toJsonSchema, toJtd, withJsonSchema } from 'structable/schema';
import { same } from './expect.js';

const Def = structDef(int('id'));

export const described = toJsonSchema(Def, { target: 'draft-07' });
export const exported = toJtd(Def);
same<typeof described | typeof exported, Result<Record<string, Json>, StructError>>(true);
// @ts-expect-error: no such target
toJsonSchema(Def, { target: 'draft-04' });

export const imported = fromJtd({});
same<typeof imported, Result<Shape, StructError>>(true);
imported.andThen((shape) => conform(shape, 1));

export const fromSchema = fromJsonSchema(true);
same<typeof fromSchema, Result<Shape, StructError>>(true);

export const Both = withJsonSchema(Def);
same<Infer<typeof Both>, { id: number }>(true);
Both['~standard'].jsonSchema.input({ target: 'draft-07' });
