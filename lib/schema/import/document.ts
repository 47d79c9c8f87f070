// A JSON Schema document: indexes its schemas, and resolves its references.
import { hintOf } from '../../errors/hint.js';
import { preview } from '../../errors/preview.js';
import { isPlainObject } from '../../values/brands.js';
import { get } from '../../values/own-keys.js';
import { refuse } from '../translation.js';
import { CONSTRAINTS, LINKS, RECENT, SCHEMA, UNSUPPORTED, type Keywords } from './keywords.js';
import { SchemaLocation, urlOf, withoutFragment } from './location.js';

/** These keywords hold data, in which `$id` is a key like any other. */
const DATA = ['enum', 'const', 'default', 'examples', 'example'];

/** Is this draft-07 or earlier, or OpenAPI 3.0? Throws for a dialect that it does not know. */
function isOldDialect({ $schema, openapi }: Keywords): boolean {
  if ($schema === undefined) return typeof openapi === 'string' && openapi.startsWith('3.0');
  const address = typeof $schema === 'string' ? $schema.replace(/^https?:\/\//, '') : '';
  if (/^json-schema\.org\/draft-0[467]\/schema#?$/.test(address)) return true;
  if (
    /^json-schema\.org\/(draft\/20(19-09|20-12)\/)?schema#?$|^spec\.openapis\.org\/oas\/3\.1\//.test(
      address,
    )
  ) {
    return false;
  }
  return refuse(
    ['$schema'],
    `the dialect ${preview($schema)} is not supported; use 2020-12 or draft-07`,
  );
}

/** As a schema, an OpenAPI document has no keyword, and would accept every value. */
function refuseWholeApi({ openapi, swagger, components, $ref }: Keywords): void {
  if (typeof (openapi ?? swagger) !== 'string' || $ref !== undefined) return;
  const { schemas } = isPlainObject(components) ? components : { schemas: undefined };
  const [name = 'Name'] = isPlainObject(schemas) ? Object.keys(schemas) : [];
  const pointer = `#/${openapi ? 'components/schemas' : 'definitions'}/${name}`;
  refuse(
    [openapi ? 'openapi' : 'swagger'],
    hintOf`this is a whole OpenAPI document; ${{ text: 'add a $ref to one of its schemas', topic: 'schema pointer' }}, such as ${preview(pointer)}`,
  );
}

/** Checks schemas as they are reached, and follows their references. */
export class SchemaDocument {
  readonly root: SchemaLocation;
  readonly #isOld: boolean;
  readonly #byAddress = new Map<string, SchemaLocation>();
  readonly #checked = new Set<SchemaLocation>();
  readonly #checking = new Set<SchemaLocation>();

  constructor(json: unknown) {
    this.root = new SchemaLocation(json);
    refuseWholeApi(this.root.keywords);
    this.#isOld = isOldDialect(this.root.keywords);
    this.#byAddress.set(this.root.base, this.root);
    this.#index(this.root);
  }

  /** The schemas that its `$ref` and its `allOf` add to a schema. */
  linksOf(place: SchemaLocation): SchemaLocation[] {
    return [...(place.at('$ref') ? [this.#targetOf(place)] : []), ...place.under('allOf')];
  }

  /** Ends the import unless a schema, and each that applies to the same value, can be imported. */
  check(place: SchemaLocation): void {
    if (this.#checked.has(place)) return;
    if (this.#checking.has(place)) {
      refuse(place.path, 'this schema refers back to itself, with no property or item in between');
    }
    this.#checkKeywords(place);
    this.#checking.add(place);
    const applied = [
      ...this.linksOf(place),
      ...['anyOf', 'oneOf', 'dependentSchemas', 'dependencies'].flatMap((each) =>
        place.under(each),
      ),
      ...['not', 'if', 'then', 'else'].flatMap((each) => place.at(each) ?? []),
    ];
    for (const each of applied) if (!Array.isArray(each.value)) this.check(each);
    this.#checking.delete(place);
    this.#checked.add(place);
  }

  #index(place: SchemaLocation): void {
    const { $id, $anchor, $dynamicAnchor } = place.keywords;
    // Before 2019-09, an anchor was an `$id` with only a fragment.
    const anchors = [$anchor, $dynamicAnchor, typeof $id === 'string' && $id.split('#')[1]];
    if (place.base !== place.parent?.base) this.#byAddress.set(place.base, place);
    for (const name of anchors) {
      if (name && typeof name === 'string') this.#byAddress.set(`${place.base}#${name}`, place);
    }
    const holdsSchemas = ['properties', '$defs', 'definitions'].includes(place.step as string);
    for (const child of place.children) {
      if (holdsSchemas || !DATA.includes(child.step as string)) this.#index(child);
    }
  }

  #targetOf(place: SchemaLocation): SchemaLocation {
    const reference = place.keywords.$ref as string;
    const path = [...place.path, '$ref'];
    const url = urlOf(reference, place.base);
    const resource = url && this.#byAddress.get(withoutFragment(url));
    if (!url || !resource) {
      refuse(
        path,
        `${preview(reference)} is outside this schema, and is never fetched; copy it into $defs`,
      );
    }
    const fragment = url.hash.slice(1).replace(/(%[\da-f]{2})+/gi, decodedOrKept);
    const [anchor, ...steps] = fragment.split('/');
    const target = steps.reduce<SchemaLocation | undefined>(
      (from, step) => from?.at(step.replaceAll('~1', '/').replaceAll('~0', '~')),
      anchor ? this.#byAddress.get(`${resource.base}#${anchor}`) : resource,
    );
    return target ?? refuse(path, `there is nothing at ${preview(reference)}`, 'missing');
  }

  #checkKeywords(place: SchemaLocation): void {
    const { value, keywords } = place;
    if (!SCHEMA[1](value)) refuse(place.path, `expected ${SCHEMA[0]}, got ${preview(value)}`);
    for (const [keyword, setting] of Object.entries(keywords)) {
      const fail = (message: string): never => refuse([...place.path, keyword], message);
      const [expected, test] = (get(CONSTRAINTS, keyword) ?? get(LINKS, keyword) ?? []) as
        typeof SCHEMA | [];
      if (test && !test(setting)) fail(`expected ${expected}, got ${preview(setting)}`);
      const fix = get(UNSUPPORTED, keyword) as string | undefined;
      if (fix && setting !== true) fail(`${keyword} is not supported; ${fix}`);
      if (this.#isOld && RECENT.includes(keyword)) {
        fail(
          `${keyword} is not a keyword of this schema's dialect; change $schema to 2020-12, or remove it`,
        );
      }
      if (this.#isOld && test && keyword !== '$ref' && this.#addsToReference(place, keyword)) {
        fail(
          'validators of this dialect disagree on whether a keyword next to $ref applies; put both in allOf',
        );
      }
    }
    if (keywords.prefixItems && Array.isArray(keywords.items)) {
      refuse(
        [...place.path, 'items'],
        'when prefixItems is present, items must be a single schema',
      );
    }
  }

  #addsToReference(place: SchemaLocation, keyword: string): boolean {
    if (typeof place.keywords.$ref !== 'string') return false;
    const { value } = this.#targetOf(place);
    return !isPlainObject(value) || keyword !== 'type' || value.type !== place.keywords.type;
  }
}

function decodedOrKept(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}
