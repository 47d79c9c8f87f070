// The named schemas of an OpenAPI document. Each may be only a reference to a schema in another file.
import { get } from '../../values/own-keys.js';
import { CONSTRAINTS } from '../import/keywords.js';
import type { SchemaLocation } from '../import/location.js';
import type { SchemaGraph } from '../import/schema-graph.js';
import { translated } from '../translation.js';

/** The named schemas of the document of a place. */
export function componentSchemasOf({ root }: SchemaLocation): SchemaLocation | undefined {
  return root.at('components')?.at('schemas');
}

function add<Value>(lists: Map<SchemaLocation, Value[]>, key: SchemaLocation, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

interface ComponentIndex {
  readonly names: Map<SchemaLocation, string[]>;
  readonly children: Map<SchemaLocation, SchemaLocation[]>;
}

/** Finds components by what they refer to, and by what they extend. */
export class Components {
  /** It takes a look at every component, so it is made only if it is needed. */
  #index: ComponentIndex | undefined;

  constructor(readonly graph: SchemaGraph) {}

  /** The schema behind any that are only a reference to it. */
  resolved(place: SchemaLocation): SchemaLocation {
    const chain = new Set([place]);
    for (const each of chain) {
      const isAlias =
        this.graph.ignoresSiblings(each) ||
        !Object.keys(each.keywords).some(
          (keyword) => keyword === 'allOf' || get(CONSTRAINTS, keyword),
        );
      chain.add((isAlias && this.graph.targetOf(each)) || each);
    }
    return [...chain].at(-1) as SchemaLocation;
  }

  /** The names of the components that are this schema, or only refer to it. */
  namesOf(schema: SchemaLocation): string[] {
    const own =
      schema.parent && schema.parent === componentSchemasOf(schema) ? [String(schema.step)] : [];
    return [...new Set([...own, ...(this.#indexed().names.get(schema) ?? [])])];
  }

  /** The components that extend a schema through `allOf`, at any distance. */
  descendantsOf(parent: SchemaLocation): SchemaLocation[] {
    const { children } = this.#indexed();
    const found = new Set(children.get(parent));
    for (const child of found) for (const each of children.get(child) ?? []) found.add(each);
    return [...found];
  }

  #indexed(): ComponentIndex {
    if (this.#index) return this.#index;
    const index: ComponentIndex = { names: new Map(), children: new Map() };
    const components = componentSchemasOf(this.graph.references.root);
    for (const name of Object.keys(components?.keywords ?? {})) {
      // A component that is never reached may be wrong, without failing the import.
      translated(() => {
        const schema = this.resolved(components?.at(name) as SchemaLocation);
        add(index.names, schema, name);
        for (const parent of this.#parentsOf(schema)) add(index.children, parent, schema);
      });
    }
    return (this.#index = index);
  }

  #parentsOf(schema: SchemaLocation): SchemaLocation[] {
    const target = this.graph.targetOf(schema);
    const others = this.graph.ignoresSiblings(schema) ? [] : schema.under('allOf');
    return [
      ...(target ? [this.resolved(target)] : []),
      ...others.flatMap((each) => this.#parentsOf(each)),
    ];
  }
}
