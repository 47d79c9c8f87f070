import {
  bool,
  choice,
  discriminator,
  extend,
  int,
  list,
  nested,
  rat,
  refine,
  str,
  structDef,
  type Infer,
} from 'structable';
import { asFixed, email } from 'structable/formats';
import { file, form } from 'structable/web';
import type { Config } from './config.js';

/** The tags that a listing may have. */
export const TAGS = ['books', 'garden', 'music'] as const;

/** How an item gets to its buyer. */
export const Delivery = discriminator('method', {
  pickup: structDef(str('city')),
  post: structDef(int('days', { min: 1, default: 3 })),
});

/** What a seller says about an item. */
export const Offer = structDef(
  str('title', { trim: true, minLength: 3, meta: { title: 'Title', examples: ['Oak bench'] } }),
  rat('price', { min: 0, format: asFixed(2) }),
  int('quantity', { min: 1, default: 1 }),
  list('tags', choice(TAGS)),
  bool('negotiable', { default: false }),
  nested('delivery', Delivery),
);

/** An offer that has been published. */
export const Listing = extend(Offer, int('id'), str('photoUrl', { optional: true }));

/** Its rich value. */
export type Listing = Infer<typeof Listing>;

/** One page of a search. */
export const Results = structDef(list('listings', Listing), str('next', { maybe: true }));

/** The query string of a search. */
export const Search = form(
  structDef(
    str('q', { optional: true, description: 'Text in the title' }),
    list('tag', choice(TAGS)),
    int('page', { min: 1, default: 1 }),
    int('size', { min: 1, max: 50, default: 10 }),
  ),
);

/** The headers of a request that writes. */
export const Credentials = form(structDef(str('apiKey', { key: 'X-Api-Key', secret: true })));

/** The HTML form, whose limits on the photo are configured. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the definition is the type
export function sellFormOf(upload: Config['upload']) {
  const Fields = extend(
    Offer,
    file('photo', { ...upload, optional: true }),
    str('email', { format: email }),
    str('emailAgain'),
    bool('terms', { check: (isTicked) => isTicked || 'Please accept the terms.' }),
  );
  return form(
    refine(
      Fields,
      ({ email, emailAgain }) =>
        email === emailAgain ? [] : [{ path: 'emailAgain', message: 'The addresses differ.' }],
      { needs: ['email', 'emailAgain'] },
    ),
  );
}
