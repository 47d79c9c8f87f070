// What the profiles of containers need to know about those of their parts.

/** The values at one place in the records. */
export interface Profile<Self> {
  add(value: unknown, depth: number): void;
  /** Merges in another profile, which must not be used again. */
  absorb(other: Self): Self;
}

/** Makes the profiles of one inference, and counts them so that their memory stays bounded. */
export interface Pool<P> {
  size: number;
  create(): P;
}

/** One profile with the values of all these. */
export function mergeAll<P extends Profile<P>>(profiles: Iterable<P>, pool: Pool<P>): P {
  return [...profiles].reduce((all, each) => all.absorb(each), pool.create());
}

/** Beyond this many profiles, none is added just to detect a tuple or a discriminator. */
export const CROWDED = 20_000;

/** Beyond this many profiles, an object with a new key becomes a dict. */
export const FULL = 60_000;
