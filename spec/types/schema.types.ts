import type { Result } from 'neverthrow';
import {
  conform,
  date,
  int,
  simplified,
  structDef,
  view,
  withOptions,
  type Infer,
  type Input,
  type Json,
  type Shape,
  type StructError,
} from 'structable';
import {
  fromJsonSchema,
  fromJtd,
  fromOpenApi,
  openAiStrict,
  toJsonSchema,
  toJtd,
  validateOnly,
  withJsonSchema,
} from 'structable/schema';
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

export const mapped = [{}, true].map(fromJsonSchema);
// @ts-expect-error: no such value
fromJsonSchema({}, { refSiblings: true });
export const fromApi = fromOpenApi({}, 'Pet', { documents: { 'a.json': {} } }).map((shape) =>
  view(shape, 'request'),
);

export const Strict = openAiStrict(withOptions(Def, { coerce: false }));
same<Infer<typeof Strict>, { id: number }>(true);

const Keyed = structDef({ dueOn: date({ key: 'due_on' }) });
export const Sent = withJsonSchema(simplified(Keyed));
type SentTypes = NonNullable<(typeof Sent)['~standard']['types']>;
same<SentTypes['input'], Input<typeof Keyed>>(true);
same<SentTypes['output'], { due_on: string }>(true);

export const Checked = validateOnly(Keyed);
same<NonNullable<(typeof Checked)['~standard']['types']>['output'], { due_on: string }>(true);
// @ts-expect-error: it is not a shape
conform(Checked, {});
