import { int, list, nested, str, structDef, type Infer } from 'structable';
import { env } from 'structable/web';

const Upload = structDef(
  int('maxBytes', { min: 1, default: 1_000_000 }),
  list('types', str({ pattern: /^image\/(png|jpeg|webp)$/ }), {
    default: ['image/png', 'image/jpeg'],
    minLength: 1,
  }),
);

/** Reads `PORT`, `MARKET_API_KEY`, `MARKET_UPLOAD_MAX_BYTES` and `MARKET_UPLOAD_TYPES`. */
export const Config = env(
  structDef(
    int('port', { key: 'PORT', min: 0, max: 65_535, default: 3000 }),
    str('apiKey', { secret: true, minLength: 8 }),
    nested('upload', Upload),
  ),
  { prefix: 'MARKET_' },
);

/** The settings of the application. */
export type Config = Infer<typeof Config>;
