import { CROWDED, mergeAll, type Pool, type Profile } from './pool.js';

/** A longer array is never inferred as a tuple. */
const MOST_PLACES = 12;

/** The arrays at one place. While they all have one length, each position has a profile. */
export class ArrayProfile<P extends Profile<P>> {
  count = 0;
  places: P[] | undefined;
  #items: P | undefined;

  constructor(readonly pool: Pool<P>) {}

  /** The profiles that it has now. */
  get parts(): readonly P[] {
    return this.places ?? [this.items()];
  }

  /** The profile of all items. Once it has been asked for, there are no `places`. */
  items(): P {
    this.#items ??= mergeAll(this.places ?? [], this.pool);
    this.places = undefined;
    return this.#items;
  }

  add(array: readonly unknown[], depth: number): void {
    if (this.count++ === 0 && array.length <= MOST_PLACES) {
      this.places = this.pool.size < CROWDED ? array.map(() => this.pool.create()) : undefined;
    }
    const items = this.places?.length === array.length ? undefined : this.items();
    for (let index = 0; index < array.length; index++) {
      (items ?? this.places?.[index])?.add(array[index], depth);
    }
  }

  absorb(other: ArrayProfile<P>): void {
    const { places } = this;
    this.count += other.count;
    if (places && places.length === other.places?.length) {
      other.places.forEach((place, index) => places[index]?.absorb(place));
    } else this.items().absorb(other.items());
  }
}
