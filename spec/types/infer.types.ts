import type { ResultAsync } from 'neverthrow';
import type { Shape, StructError } from 'structable';
import { inferDefinition, type Inferred } from 'structable/infer';
import { same } from './expect.js';

export const inferred = inferDefinition('id\n1', { from: 'csv', sample: 10, dateOrder: 'dmy' });
same<typeof inferred, ResultAsync<Inferred, StructError>>(true);
same<Inferred['shape'], Shape>(true);
same<Inferred['notes'], readonly string[]>(true);

// @ts-expect-error: no such format
void inferDefinition('', { from: 'xml' });
// @ts-expect-error: an option of conforming
void inferDefinition('', { coerce: false });
