// `readOnly` and `writeOnly`, which say in which direction a value is sent.
import { locationsOf, locationsUnder, typesOf, type Conjunction } from '../import/conjunction.js';
import type { SchemaLocation } from '../import/location.js';
import type { SchemaGraph } from '../import/schema-graph.js';

/** How much of a value has a keyword such as `writeOnly`. */
export type Extent = 'all' | 'some' | 'none';

/** Whether a value is marked: itself, or through its items or its alternatives other than `null`. */
export function extentOf(
  keyword: 'readOnly' | 'writeOnly',
  places: readonly SchemaLocation[],
  graph: SchemaGraph,
  seen = new Map<SchemaLocation, Extent>(),
): Extent {
  const linked = graph.withLinks(places);
  if (linked.some(({ keywords }) => keywords[keyword] === true)) return 'all';
  const extentOfPart = (part: SchemaLocation): Extent => {
    // A schema may be among its own items.
    if (!seen.has(part)) seen.set(part, 'none').set(part, extentOf(keyword, [part], graph, seen));
    return seen.get(part) as Extent;
  };
  const applied = linked.filter((place) => !graph.ignoresSiblings(place));
  const groups = [
    ...['anyOf', 'oneOf']
      .flatMap((each) => locationsOf(applied, each))
      .map(({ children }) => children),
    ...locationsOf(applied, 'items')
      .filter(({ value }) => !Array.isArray(value))
      .map((items) => [items]),
  ].map((parts) =>
    parts.filter((part) => typesOf(graph.withLinks([part])).join() !== 'null').map(extentOfPart),
  );
  if (groups.some((group) => group.length > 0 && group.every((each) => each === 'all'))) {
    return 'all';
  }
  return groups.flat().every((each) => each === 'none') ? 'none' : 'some';
}

/** The `writeOnly` properties that these schemas declare under a condition, such as `then`. */
export function conditionalWriteOnlyKeys(all: Conjunction, graph: SchemaGraph): string[] {
  const found = new Set(all);
  for (const place of found) {
    const branches = [
      ...locationsOf([place], 'then'),
      ...locationsOf([place], 'else'),
      ...place.under('dependentSchemas'),
    ];
    for (const each of graph.withLinks(branches)) found.add(each);
  }
  return locationsUnder([...found].slice(all.length), 'properties')
    .filter((property) => extentOf('writeOnly', [property], graph) !== 'none')
    .map(({ step }) => String(step));
}
