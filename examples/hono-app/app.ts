import { sValidator } from '@hono/standard-validator';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { Hono, type Context, type TypedResponse } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { timingSafeEqual } from 'hono/utils/buffer';
import { conform, simplify, StructError, type Infer, type Issue } from 'structable';
import { toSearchParams } from 'structable/web';
import type { Config } from './config.js';
import { Credentials, Item, Listing, Offer, Results, Search, sellFormOf } from './definitions.js';
import { german } from './german.js';
import { openApiDocument } from './openapi.js';
import { sellPage } from './page.js';

type FieldErrors = Response & TypedResponse<{ errors: Record<string, string[]> }, 400, 'json'>;

/** Hono's own reply would echo the request, secrets included. */
function byField(
  result: { success: true } | { success: false; error: readonly StandardSchemaV1.Issue[] },
  c: Context,
): FieldErrors | undefined {
  if (result.success) return undefined;
  return c.json({ errors: new StructError(result.error as Issue[]).byPath() }, 400);
}

/** A response that does not fit its definition is a bug, which Hono answers with a 500. */
function bug(error: StructError): never {
  throw error;
}

const same = <T>(simple: T): T => simple;

/** A small marketplace, which keeps its listings in memory. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the routes are the type
export function createApp({ apiKey, upload }: Config) {
  const SellForm = sellFormOf(upload);
  const items: Item[] = [];

  function publish(offer: Infer<typeof Offer>): Item {
    const item = new Item({ ...offer, id: items.length + 1 });
    items.push(item);
    return item;
  }

  return (
    new Hono()
      // A file's size is known only once the whole body has been read.
      .use(bodyLimit({ maxSize: upload.maxBytes * 2 + 65_536 }))
      .get('/', (c) => c.html(sellPage()))
      .post('/', async (c) => {
        const sent = await c.req.formData().catch(() => new FormData());
        const messages = c.req.header('accept-language')?.startsWith('de') ? german : undefined;
        return conform(SellForm, sent, { messages }).match(
          (offer) => {
            const query = toSearchParams(Search, { q: publish(offer).title, tag: [] });
            return c.redirect(`/listings?${query.match(String, bug)}`, 303);
          },
          (error) => c.html(sellPage(sent, error.byPath()), 400),
        );
      })
      .get('/listings', sValidator('query', Search, byField), (c) => {
        const search = c.req.valid('query');
        const { q = '', tag, page, size } = search;
        const found = items.filter(
          ({ title, tags }) => title.includes(q) && tag.every((each) => tags.includes(each)),
        );
        const following = toSearchParams(Search, { ...search, page: page + 1 });
        const listings = found.slice((page - 1) * size, page * size);
        const next =
          found.length > page * size ? `/listings?${following.match(String, bug)}` : null;
        return c.json(simplify(Results, { listings, next }).match(same, bug), 200);
      })
      .post(
        '/listings',
        sValidator('header', Credentials, byField),
        sValidator('json', Offer, byField),
        async (c) => {
          if (!(await timingSafeEqual(c.req.valid('header').apiKey, apiKey))) {
            return c.body(null, 403);
          }
          return c.json(simplify(Listing, publish(c.req.valid('json'))).match(same, bug), 201);
        },
      )
      .get('/photos/:id', (c) => {
        const photo = items.find(({ photoUrl }) => photoUrl === c.req.path)?.photo;
        // The type is only what the sender declared, so a browser must not look for another.
        const headers = { 'x-content-type-options': 'nosniff' };
        return photo ? new Response(photo, { headers }) : c.notFound();
      })
      .get('/openapi.json', (c) => c.json(openApiDocument(SellForm)))
  );
}

/** The type of the routes, for Hono's typed client. */
export type App = ReturnType<typeof createApp>;
