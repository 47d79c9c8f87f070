import type { Path } from '../../index.js';
import { isObject } from '../../values/brands.js';
import { get } from '../../values/own-keys.js';
import type { Draft } from './draft.js';
import type { Keywords } from './keywords.js';

/** One of the documents of an import. */
export interface SchemaDocument {
  /** The URL at which it was found. */
  readonly address: string;
  readonly draft: Draft;
  /** What an Err's path starts with: nothing for the first document, and its name for another. */
  readonly path: Path;
}

/** The address that a reference has, if it is valid. */
export function urlOf(reference: string, base: string): URL | undefined {
  try {
    return new URL(reference, base);
  } catch {
    return undefined;
  }
}

/** The address of a whole resource. */
export function withoutFragment({ href }: URL): string {
  return href.replace(/#.*/s, '');
}

/** A place in a document. There is one object for each, so places can be compared. */
export class SchemaLocation {
  /** The address against which its references are resolved. */
  readonly base: string;
  /** The schema that has that address. */
  readonly resource: SchemaLocation;
  readonly #children = new Map<string, SchemaLocation>();

  constructor(
    readonly value: unknown,
    readonly document: SchemaDocument,
    readonly parent?: SchemaLocation,
    readonly step?: string | number,
  ) {
    const outer = parent?.base ?? document.address;
    const { $id, id } = this.keywords;
    const ownAddress = $id ?? (document.draft === 'draft-04' ? id : undefined);
    const url = typeof ownAddress === 'string' && urlOf(ownAddress, outer);
    this.base = url ? withoutFragment(url) : outer;
    this.resource = parent?.base === this.base ? parent.resource : this;
  }

  get path(): Path {
    return this.parent ? [...this.parent.path, this.step as string | number] : this.document.path;
  }

  /** The root of its document. */
  get root(): SchemaLocation {
    return this.parent?.root ?? this;
  }

  /** Whether its document is written in draft-07 or earlier, or in OpenAPI 3.0. */
  get isBefore2019(): boolean {
    return this.document.draft !== 'draft-2020-12';
  }

  /** Its keywords, if it is a schema that has been checked. `true` and `false` have none. */
  get keywords(): Keywords {
    return isObject(this.value) ? (this.value as Keywords) : {};
  }

  /** The place under a key or an index, if there is one. */
  at(step: string): SchemaLocation | undefined {
    const { value } = this;
    if (!isObject(value) || !Object.prototype.propertyIsEnumerable.call(value, step)) {
      return undefined;
    }
    const child =
      this.#children.get(step) ??
      new SchemaLocation(
        get(value, step),
        this.document,
        this,
        Array.isArray(value) ? Number(step) : step,
      );
    this.#children.set(step, child);
    return child;
  }

  /** The places directly under it. */
  get children(): SchemaLocation[] {
    return isObject(this.value)
      ? Object.keys(this.value).map((key) => this.at(key) as SchemaLocation)
      : [];
  }

  /** The places in the list or the object that a keyword holds. */
  under(keyword: string): SchemaLocation[] {
    return this.at(keyword)?.children ?? [];
  }
}
