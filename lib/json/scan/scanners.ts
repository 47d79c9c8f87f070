// Which shapes have a scanner, and what it makes.
import type { Kind } from '../../compiler/kind.js';
import { nodeOf, type Node } from '../../interpreter/node.js';
import { structOf, type StructDefinition } from '../../kinds/struct/create-struct.js';
import { slotsOf } from '../../kinds/struct/slots.js';
import { hasPresenceOptions, tagValueOf } from '../../model/definition.js';
import type { Settings } from '../../model/settings.js';
import { OPEN_OBJECT } from '../bytes.js';
import { listScanner, tupleScanner } from './array.js';
import { LearningBudget } from './budget.js';
import { inputStructBuilder, RichStructBuilder } from './struct-builders.js';
import { anyValueReader, plainObjectBuilder } from './any-value.js';
import {
  conformingReader,
  plainPart,
  scannedPart,
  type Product,
  type Scan,
  type ScannedPart,
  type Scanner,
  type ValueReader,
} from './part.js';
import { KeyTrieScanner } from './key-trie.js';
import { structScanner, suitsStructScanner } from './struct.js';
import { taggedScanner, unionScanner } from './unions.js';

/** Generating a scanner generates those of its parts, which would fill the stack for a very deep shape. */
const MOST_SCANNED_LEVELS = 64;

/** A definition with more shapes than this is large. */
const LARGE_DEFINITION_SHAPES = 256;

type Cache = Record<Product, WeakMap<Node, Scanner | undefined>>;

function newCache(): Cache {
  return { rich: new WeakMap(), input: new WeakMap() };
}

const caches = { keeping: /* @__PURE__ */ newCache(), other: /* @__PURE__ */ newCache() };

/** A scanner that is made on its first call, as a recursive shape needs. */
function deferredScanner(product: Product, make: () => Scanner | undefined): Scanner {
  let scanner: Scanner | undefined;
  return { product, scan: (cursor, at, walk) => (scanner ??= make())?.scan(cursor, at, walk) };
}

/** Is it a list, a struct, a discriminator or a wrapper whose work a scanner may do? */
function isScannedByParts({ definition, kind }: Node, product: Product): boolean {
  const { item, invalid, conversion } = definition;
  const { isTransparent }: Kind = kind;
  // A transform takes the input of its shape. Sets and constrained lists take that of a plain list.
  const takesSameInput = conversion !== undefined || (item !== undefined && invalid !== 'drop');
  return !!isTransparent || (product === 'input' && takesSameInput);
}

/** Makes the scanners of one definition. Those of a shape that it shares with another may exist already. */
class ScannerFactory {
  readonly #budget = new LearningBudget();
  readonly #cache: Cache;
  #depth = 0;

  constructor(
    /** The call keeps the unknown keys of every struct that has no policy of its own. */
    readonly keepsKeys: boolean,
    /** V8 would take too long to optimise a function for each of the definition's structs. */
    readonly isLarge: boolean,
  ) {
    this.#cache = keepsKeys ? caches.keeping : caches.other;
  }

  /** A shape's scanner for the wanted product, or else the one for its input, if it has either. */
  best(node: Node, wanted: Product): Scanner | undefined {
    return this.#scannerFor(node, wanted) ?? this.#scannerFor(node, 'input');
  }

  /** The scanner that reads any value, as input. */
  anyValueScanner(): Scanner {
    return { product: 'input', scan: this.#anyValue('input').read };
  }

  #scannerFor(node: Node, product: Product): Scanner | undefined {
    const known = this.#cache[product];
    if (!known.has(node) && this.#depth < MOST_SCANNED_LEVELS) {
      this.#depth++;
      try {
        known.set(node, this.#make(node, product));
      } finally {
        this.#depth--;
      }
    }
    return known.get(node);
  }

  #part(node: Node, product: Product): ScannedPart {
    const scanner = this.best(node, product);
    return scanner
      ? scannedPart(node, scanner)
      : plainPart(node, product, this.#anyValue('input').read);
  }

  #anyValue(product: Product): ValueReader {
    return anyValueReader(product, this.#budget);
  }

  /** Reads any value, and passes it to a shape's step. */
  #readingAndConforming(node: Node): Scan {
    return conformingReader(plainPart(node, 'rich', this.#anyValue('input').read)).read;
  }

  #make(node: Node, product: Product): Scanner | undefined {
    const { definition, kind } = node;
    const { read, exact, format, accept } = definition;
    if ((read ?? format ?? accept) || (exact && product === 'rich')) return undefined;
    if (isScannedByParts(node, product)) return this.#transparent(node, product);
    if (definition.resolve) return this.#lazy(node, product);
    if (definition.value && kind.richType === 'record') return this.#dict(node, product);
    // The input of the others is read like that of any value.
    if (product === 'input') return undefined;
    if (kind.takesAnyJson) return { product, scan: this.#anyValue(product).read };
    if (kind.arrayOf === 'places') return this.#tuple(node);
    return definition.members && this.#union(node);
  }

  #transparent(node: Node, product: Product): Scanner | undefined {
    const { definition, kind } = node;
    const inner = kind.inputNode ?? kind.inner?.();
    if (inner) {
      return hasPresenceOptions(inner.definition) ? undefined : this.#scannerFor(inner, product);
    }
    const struct = structOf(node);
    if (struct) return this.#struct(struct, product);
    const { tag, tagKey = tag, branches = {} } = definition;
    const parts = kind.parts?.() as Node[];
    if (tagKey === undefined) return listScanner(this.#part(parts[0] as Node, product), product);
    const scanners = Object.keys(branches).map(
      (name, index) =>
        [tagValueOf(definition, name), this.#scannerFor(parts[index] as Node, product)] as const,
    );
    return taggedScanner(tagKey, new Map(scanners), product);
  }

  /** The scanner of a struct, unless plain property access is unsafe for one of its keys. */
  #struct(struct: StructDefinition, product: Product): Scanner | undefined {
    const { fields, unknownKeys } = struct;
    const slots = slotsOf(fields, 'conform');
    if (slots.some(({ isInherited }) => isInherited)) return undefined;
    const members = slots.map((slot, index) => ({
      ...slot,
      ...this.#part(slot.node, product),
      isRequired: !fields[index]?.optional && fields[index]?.default === undefined,
    }));
    const keepsKeys = unknownKeys ? unknownKeys === 'keep' : this.keepsKeys;
    if (!keepsKeys && !this.isLarge && suitsStructScanner(members)) {
      return structScanner(struct, members, product);
    }
    const keptReader = keepsKeys ? this.#anyValue(product) : undefined;
    const builder =
      product === 'rich'
        ? new RichStructBuilder(struct, members, keptReader)
        : inputStructBuilder(struct, members, keptReader);
    return new KeyTrieScanner(builder, this.#budget);
  }

  #lazy(node: Node, product: Product): Scanner | undefined {
    // Scanning runs no user code, so every `lazy` inside must have found its shape.
    const target = node.reaches(() => false) === false ? node.kind.inner?.() : undefined;
    if (!target) return undefined;
    return deferredScanner(product, () => {
      const scanner = this.#scannerFor(target, product);
      if (scanner || product === 'input') return scanner ?? this.anyValueScanner();
      return { product, scan: conformingReader(this.#part(target, product)).read };
    });
  }

  #dict(node: Node, product: Product): Scanner | undefined {
    const { value, keys, minLength, maxLength } = node.definition;
    const key = keys && nodeOf(keys);
    const tests = key ? key.passes : [];
    // A key that is read as another type never passes as it is.
    const isText = !key || key.kind.wire === 'text' || key.kind.wire === 'plain text';
    const isRich = product === 'rich';
    if (isRich && (!tests || !isText || (minLength ?? maxLength) !== undefined)) return undefined;

    const part = this.#part(nodeOf(value), product);
    const reader = isRich ? conformingReader(part) : { read: part.read, takesAnyText: true };
    const builder = plainObjectBuilder(product, (gap) =>
      !isRich || tests?.every((test) => test(gap.key)) ? reader : undefined,
    );
    const objects = new KeyTrieScanner(builder, this.#budget);
    // PHP writes an empty dict as `[]`.
    const scanArray = isRich ? this.#readingAndConforming(node) : this.anyValueScanner().scan;
    return {
      product,
      scan: (cursor, at, walk) =>
        cursor.bytes[at] === OPEN_OBJECT
          ? objects.scan(cursor, at, walk)
          : scanArray(cursor, at, walk),
    };
  }

  #tuple({ definition: { items = [], rest, extra } }: Node): Scanner | undefined {
    const places = items.map((item) => this.#part(nodeOf(item), 'rich'));
    return tupleScanner(
      places,
      rest ? this.#part(nodeOf(rest), 'rich') : extra === 'drop' ? 'drop' : 'reject',
    );
  }

  #union(node: Node): Scanner | undefined {
    const { emit, passes, parts }: Kind = node.kind;
    // A union that a view guards or a `oneOf` restricts has no code of its own.
    if (!emit || passes) return undefined;
    const richScannerOf = (member: Node): Scanner | undefined => this.#scannerFor(member, 'rich');
    return unionScanner(parts?.() as Node[], richScannerOf, this.#readingAndConforming(node));
  }
}

const roots = {
  keeping: /* @__PURE__ */ new WeakMap<Node, Scanner>(),
  other: /* @__PURE__ */ new WeakMap<Node, Scanner>(),
};

/** The scanner of a shape's whole documents. */
export function scannerOf(node: Node, { unknownKeys }: Settings): Scanner {
  const keepsKeys = unknownKeys === 'keep';
  const known = keepsKeys ? roots.keeping : roots.other;
  let scanner = known.get(node);
  if (!scanner) {
    let shapes = 0;
    const isLarge = node.reaches(() => ++shapes > LARGE_DEFINITION_SHAPES) === true;
    const factory = new ScannerFactory(keepsKeys, isLarge);
    // Callbacks must run once and in declared order, but keys come in any order and a scanner may
    // give up.
    scanner = factory.best(node, node.callsBack ? 'input' : 'rich') ?? factory.anyValueScanner();
    known.set(node, scanner);
  }
  return scanner;
}
