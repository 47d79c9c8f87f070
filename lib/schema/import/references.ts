// Finds the schema that a reference points to, in whichever document.
import { hintOf, type Hint } from '../../errors/hint.js';
import { preview } from '../../errors/preview.js';
import type { Path } from '../../index.js';
import { copyOfSchema, refuse } from '../translation.js';
import { declaredDraft } from './draft.js';
import { SchemaLocation, urlOf, withoutFragment } from './location.js';

/**
 * Stands in for the address of the first document. It is deep, so that `../a.json` and `a.json`
 * are different addresses.
 */
export const NO_ADDRESS = `schema:/${'_/'.repeat(32)}root`;

/** A document that a reference leads to. It is read only once. */
export interface FoundDocument {
  readonly address: string;
  /** What an Err calls it. */
  readonly name: string;
  readonly read: () => unknown;
}

/** Finds the document of a reference, as written and as resolved, that is made at a place. */
export type DocumentFinder = (
  reference: string,
  address: string,
  from: SchemaLocation,
) => FoundDocument | undefined;

/** These keywords hold data, in which `$id` is a key like any other. */
const DATA = ['enum', 'const', 'default', 'examples', 'example'];

/** These hold schemas by name, and a name may be that of a keyword. */
const BY_NAME = [
  'properties',
  'patternProperties',
  'dependentSchemas',
  'dependencies',
  '$defs',
  'definitions',
  'schemas',
];

const ADD_DOCUMENT: Hint = {
  text: 'pass that document in the option documents',
  topic: 'schema document',
};

/** The documents of one import. Nothing is ever fetched. */
export class References {
  readonly root: SchemaLocation;
  readonly #documents = new Map<string, SchemaLocation>();
  /** A large OpenAPI document seldom needs an index, so these wait until one is needed. */
  readonly #unindexed: SchemaLocation[] = [];
  readonly #resources = new Map<string, SchemaLocation>();
  readonly #anchors = new Map<SchemaLocation, Map<string, SchemaLocation>>();

  constructor(
    json: unknown,
    readonly findDocument: DocumentFinder,
  ) {
    const draft = declaredDraft(json, []) ?? 'draft-2020-12';
    this.root = new SchemaLocation(json, { address: NO_ADDRESS, draft, path: [] });
    this.#unindexed.push(this.root);
  }

  /** The place that a reference at `from` points to. Ends the import if there is none. */
  resolve(reference: string, from: SchemaLocation): SchemaLocation {
    const [address = '', ...fragments] = reference.split('#');
    const resource = address === '' ? from.resource : this.#resourceAt(address, from);
    if (!resource) {
      refuse(
        from.path,
        hintOf`${preview(reference)} is outside this schema, and is never fetched; ${ADD_DOCUMENT}`,
      );
    }
    const fragment = fragments.join('#').replace(/(%[\da-f]{2})+/gi, decodedOrKept);
    const [anchor, ...steps] = fragment.split('/');
    const target = steps.reduce<SchemaLocation | undefined>(
      (place, step) => place?.at(step.replaceAll('~1', '/').replaceAll('~0', '~')),
      anchor ? this.#anchorIn(resource, anchor) : resource,
    );
    if (target) return target;
    // A pointer starts at the nearest schema that has an address, which is easy to overlook.
    const scope = resource.parent ? ` in the schema whose id is ${preview(idOf(resource))}` : '';
    return refuse(from.path, `there is nothing at ${preview(reference)}${scope}`, 'missing');
  }

  #anchorIn(resource: SchemaLocation, name: string): SchemaLocation | undefined {
    this.#indexAll();
    return this.#anchors.get(resource)?.get(name);
  }

  #resourceAt(reference: string, from: SchemaLocation): SchemaLocation | undefined {
    const url = urlOf(reference, from.base);
    // Nothing is relative to an address such as `urn:a`.
    const address = url ? withoutFragment(url) : reference;
    if (address === from.base) return from.resource;
    this.#indexAll();
    const known = this.#resources.get(address);
    const found = known ? undefined : this.findDocument(reference, address, from);
    return found ? this.#open(found, from) : known;
  }

  /** A document that declares no draft has that of the first to refer to it. */
  #open({ address, name, read }: FoundDocument, from: SchemaLocation): SchemaLocation {
    let root = this.#documents.get(address);
    if (!root) {
      const path: Path = [name];
      const json = copyOfSchema(read(), path);
      const draft = declaredDraft(json, path) ?? from.document.draft;
      root = new SchemaLocation(json, { address, draft, path });
      this.#documents.set(address, root);
      this.#unindexed.push(root);
    }
    return root;
  }

  #indexAll(): void {
    for (const root of this.#unindexed.splice(0)) this.#index(root, false);
  }

  #index(place: SchemaLocation, holdsNames: boolean): void {
    const { $id, id, $anchor, $dynamicAnchor } = place.keywords;
    const { resource } = place;
    if (resource === place && !this.#resources.has(place.base)) {
      this.#resources.set(place.base, place);
    }
    // Before 2019-09, an anchor was the fragment of an id.
    const fragments = [$id, id].map((each) => typeof each === 'string' && each.split('#')[1]);
    for (const name of [$anchor, $dynamicAnchor, ...fragments]) {
      if (!name || typeof name !== 'string') continue;
      const anchors = this.#anchors.get(resource) ?? new Map<string, SchemaLocation>();
      this.#anchors.set(resource, anchors.set(name, place));
    }
    for (const child of place.children) {
      const step = child.step as string;
      if (holdsNames) this.#index(child, false);
      else if (!DATA.includes(step)) this.#index(child, BY_NAME.includes(step));
    }
  }
}

function idOf({ keywords }: SchemaLocation): unknown {
  return keywords.$id ?? keywords.id;
}

function decodedOrKept(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}

/** The finder for an object of documents by URL. A relative URL is relative to the first document. */
export function documentsByUrl(documents: Readonly<Record<string, unknown>>): DocumentFinder {
  let names: Map<string, string> | undefined;
  return (_reference, address, from) => {
    // No other document is open at the first call, so `from` is in the first one.
    names ??= new Map(
      Object.keys(documents).map((name) => {
        const url = urlOf(name, from.root.base);
        return [url ? withoutFragment(url) : name, name];
      }),
    );
    const name = names.get(address);
    return name === undefined ? undefined : { address, name, read: () => documents[name] };
  };
}
