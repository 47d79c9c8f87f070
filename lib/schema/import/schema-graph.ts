// The schemas of an import as a graph: each is checked when it is reached, and leads to others.
import { hintOf, option, type Hint } from '../../errors/hint.js';
import { preview } from '../../errors/preview.js';
import { isPlainObject } from '../../values/brands.js';
import { get } from '../../values/own-keys.js';
import { refuse } from '../translation.js';
import { CONSTRAINTS, isVacuous, LINKS, RECENT, SCHEMA, UNSUPPORTED } from './keywords.js';
import type { SchemaLocation } from './location.js';
import type { References } from './references.js';

/** What a keyword beside `$ref` means in draft-07 and earlier. */
export type RefSiblings = 'apply' | 'ignore';

const USE_OPENAPI = [', or use ', { text: 'fromOpenApi', topic: 'openapi' }] as const;

/** As a schema, an OpenAPI document has no keyword, and would accept every value. */
function refuseWholeApi({ keywords, path }: SchemaLocation): void {
  const { openapi, swagger, components, $ref } = keywords;
  if (typeof (openapi ?? swagger) !== 'string' || $ref !== undefined) return;
  const { schemas } = isPlainObject(components) ? components : { schemas: undefined };
  const [name = 'Name'] = isPlainObject(schemas) ? Object.keys(schemas) : [];
  const pointer = `#/${openapi ? 'components/schemas' : 'definitions'}/${name}`;
  refuse(
    [...path, openapi ? 'openapi' : 'swagger'],
    hintOf`this is a whole OpenAPI document; ${{ text: 'add a $ref to one of its schemas', topic: 'schema pointer' }}, such as ${preview(pointer)}${openapi ? USE_OPENAPI : ''}`,
  );
}

/** Checks schemas as they are reached, and follows their references. */
export class SchemaGraph {
  readonly #checked = new Set<SchemaLocation>();
  readonly #checking = new Set<SchemaLocation>();
  readonly #targets = new Map<SchemaLocation, SchemaLocation>();

  constructor(
    readonly references: References,
    readonly refSiblings: RefSiblings | undefined,
    /** Whether the members of a schema's `oneOf` or `anyOf` may extend that schema, which is then no cycle. */
    readonly membersMayReferBack: (place: SchemaLocation) => boolean = () => false,
  ) {}

  /** Whether a schema is only its `$ref`, whatever other constraints it has. */
  ignoresSiblings(place: SchemaLocation): boolean {
    return (
      this.refSiblings === 'ignore' && place.isBefore2019 && typeof place.keywords.$ref === 'string'
    );
  }

  /** The schema that a schema's `$ref` points to, if it has one. */
  targetOf(place: SchemaLocation): SchemaLocation | undefined {
    const reference = place.at('$ref');
    if (typeof reference?.value !== 'string') return undefined;
    const target = this.#targets.get(place) ?? this.references.resolve(reference.value, reference);
    this.#targets.set(place, target);
    return target;
  }

  /** The schemas that its `$ref` and its `allOf` add to a schema. */
  linksOf(place: SchemaLocation): SchemaLocation[] {
    const target = this.targetOf(place);
    return [
      ...(target ? [target] : []),
      ...(this.ignoresSiblings(place) ? [] : place.under('allOf')),
    ];
  }

  /** These schemas, and all that they link to. Each has been checked. */
  withLinks(places: readonly SchemaLocation[]): SchemaLocation[] {
    const all = new Set<SchemaLocation>();
    const add = (place: SchemaLocation): void => {
      if (all.has(place)) return;
      this.#check(place);
      all.add(place);
      this.linksOf(place).forEach(add);
    };
    places.forEach(add);
    return [...all];
  }

  /** The schemas under some of a schema's keywords, which apply to the same value under some condition. */
  conditionalsOf(place: SchemaLocation): SchemaLocation[] {
    if (this.ignoresSiblings(place)) return [];
    return [
      ...['anyOf', 'oneOf', 'dependentSchemas', 'dependencies'].flatMap((each) =>
        place.under(each),
      ),
      ...['not', 'if', 'then', 'else'].flatMap((each) => place.at(each) ?? []),
    ].filter(({ value }) => !Array.isArray(value));
  }

  /** Ends the import unless a schema, and each that applies to the same value, can be imported. */
  #check(place: SchemaLocation): void {
    if (this.#checked.has(place)) return;
    if (this.#checking.has(place)) {
      refuse(place.path, 'this schema refers back to itself, with no property or item in between');
    }
    if (!place.parent) refuseWholeApi(place);
    if (!this.ignoresSiblings(place)) this.#checkKeywords(place);
    this.#checking.add(place);
    const members = this.membersMayReferBack(place)
      ? [...place.under('oneOf'), ...place.under('anyOf')]
      : [];
    for (const each of [...this.linksOf(place), ...this.conditionalsOf(place)]) {
      if (!members.includes(each)) this.#check(each);
    }
    this.#checking.delete(place);
    this.#checked.add(place);
  }

  #checkKeywords(place: SchemaLocation): void {
    const { value, keywords } = place;
    if (!SCHEMA[1](value)) refuse(place.path, `expected ${SCHEMA[0]}, got ${preview(value)}`);
    for (const [keyword, setting] of Object.entries(keywords)) {
      const fail = (message: Hint): never => refuse([...place.path, keyword], message);
      const [expected, test] = (get(CONSTRAINTS, keyword) ?? get(LINKS, keyword) ?? []) as
        typeof SCHEMA | [];
      if (test && !test(setting)) fail(`expected ${expected}, got ${preview(setting)}`);
      if (isVacuous(keyword, setting)) continue;
      const fix = get(UNSUPPORTED, keyword) as string | undefined;
      if (fix) fail(`${keyword} is not supported; ${fix}`);
      if (place.isBefore2019 && RECENT.includes(keyword)) {
        const upgrade = place.root.at('openapi') ? 'openapi to 3.1.0' : '$schema to 2020-12';
        fail(
          `${keyword} is not a keyword of this schema's dialect; change ${upgrade}, or remove it`,
        );
      }
      if (test && keyword !== '$ref' && this.#isDisputedSibling(place, keyword)) {
        fail(
          hintOf`validators of this dialect disagree on whether a keyword next to $ref applies; put both in allOf, or set ${option('refSiblings', 'apply', 'ignore')}`,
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

  /** A `type` that the target has too changes nothing. */
  #isDisputedSibling(place: SchemaLocation, keyword: string): boolean {
    const target = place.isBefore2019 && !this.refSiblings && this.targetOf(place);
    return !!target && (keyword !== 'type' || target.keywords.type !== place.keywords.type);
  }
}
