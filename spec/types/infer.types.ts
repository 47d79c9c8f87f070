import type { ResultAsync } from 'neverthrow';
import type { Shape, StructError } from 'structable';
import { readCsv } from 'structable/csv';
import { inferDefinition, type Inferred } from 'structable/infer';
import { readJsonArray, readNdjson } from 'structable/stream';
import { same } from './expect.js';

export const inferred = inferDefinition('id\n1', { from: 'csv', sample: 10, dateOrder: 'dmy' });
same<typeof inferred, ResultAsync<Inferred, StructError>>(true);
same<Inferred['shape'], Shape>(true);
same<Inferred['notes'], readonly string[]>(true);

// @ts-expect-error: no such format
void inferDefinition('', { from: 'xml' });
// @ts-expect-error: an option of conforming
void inferDefinition('', { coerce: false });

// The options of an inference, and those of its module, suit every reader.
declare const { shape, readOptions }: Inferred;
void [readCsv, readNdjson, readJsonArray].map((read) => read(shape, '', readOptions));
const inModule = {
  dateOrder: { day: 'dmy' },
  nulls: ['NA'],
  unknownKeys: 'reject',
  lossless: true,
} as const;
void readCsv(shape, '', inModule);
void readCsv(shape, '', { onHeader: ({ skipped }) => same<typeof skipped.titles, number>(true) });
// @ts-expect-error: no such order
void readCsv(shape, '', { dateOrder: { day: 'ymd' } });
