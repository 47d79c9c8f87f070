import { int, list, str, structDef, type Infer } from 'structable';
import { env } from 'structable/web';

/** Reads `PORT`, `MARKET_API_KEY`, `MARKET_UPLOAD_MAX_BYTES` and `MARKET_UPLOAD_TYPES`. */
export const Config = env(
  structDef({
    port: int({ key: 'PORT', min: 0, max: 65_535, default: 3000 }),
    apiKey: str({ secret: true, minLength: 8 }),
    upload: structDef({
      maxBytes: int({ min: 1, default: 1_000_000 }),
      types: list(str({ pattern: /^image\/(png|jpeg|webp)$/ }), {
        default: ['image/png', 'image/jpeg'],
        minLength: 1,
      }),
    }),
  }),
  { prefix: 'MARKET_' },
);

/** The settings of the application. */
export type Config = Infer<typeof Config>;
