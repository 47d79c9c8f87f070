import {
  bool,
  choice,
  discriminator,
  extend,
  instance,
  int,
  list,
  rat,
  refine,
  str,
  structDef,
  view,
  type Infer,
} from 'structable';
import { asFixed, email } from 'structable/formats';
import { file, form } from 'structable/web';
import type { Config } from './config.js';

/** The tags that a listing may have. */
export const TAGS = ['books', 'garden', 'music'] as const;

/** How an item gets to its buyer. */
export const Delivery = discriminator('method', {
  pickup: structDef({ city: str() }),
  post: structDef({ days: int({ min: 1, default: 3 }) }),
});

const Fields = structDef({
  title: str({ trim: true, minLength: 3, meta: { title: 'Title', examples: ['Oak bench'] } }),
  price: rat({ min: 0, format: asFixed(2) }),
  quantity: int({ min: 1, default: 1 }),
  tags: list(choice(TAGS)),
  negotiable: bool({ default: false }),
  delivery: Delivery,
  id: int({ views: ['response'] }),
  photoUrl: str({ optional: true, views: ['response'] }),
});

/** What a seller says about an item. */
export const Offer = view(Fields, 'request');

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- see the constructor */
export interface Item extends Infer<typeof Offer>, Readonly<{ id: number; photo?: File }> {}
/** An offer that has been published. The interface declares the properties that it is given. */
export class Item {
  constructor(data: Omit<Item, 'photoUrl'>) {
    Object.assign(this, data);
  }
  get photoUrl(): string | undefined {
    return this.photo && `/photos/${this.id}`;
  }
}

/** An item, as a client gets it. */
export const Listing = view(instance(Item, Fields, { computed: ['photoUrl'] }), 'response');

/** One page of a search. */
export const Results = structDef({ listings: list(Listing), next: str({ maybe: true }) });

/** The query string of a search. */
export const Search = form(
  structDef({
    q: str({ optional: true, description: 'Text in the title' }),
    tag: list(choice(TAGS)),
    page: int({ min: 1, default: 1 }),
    size: int({ min: 1, max: 50, default: 10 }),
  }),
);

/** The headers of a request that writes. */
export const Credentials = form(structDef({ apiKey: str({ key: 'X-Api-Key', secret: true }) }));

/** The HTML form, whose limits on the photo are configured. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the definition is the type
export function sellFormOf(upload: Config['upload']) {
  const Sent = extend(Offer, {
    photo: file({ ...upload, optional: true }),
    email: str({ format: email }),
    emailAgain: str(),
    terms: bool({ check: (isTicked) => isTicked || 'Please accept the terms.' }),
  });
  const differ = { path: 'emailAgain', message: 'The addresses differ.' } as const;
  const needs = ['email', 'emailAgain'] as const;
  return form(refine(Sent, ({ email, emailAgain }) => email === emailAgain || differ, { needs }));
}
