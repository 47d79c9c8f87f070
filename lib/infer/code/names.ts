// Names for fields and constants, from keys that may be any text.
import { KEY_STYLES, styled, type KeyStyle } from '../../kinds/struct/key-style.js';

/** A constant may not hide what the module imports, or a global that its reader would expect. */
const RESERVED = [
  'Infer',
  'Object',
  'Array',
  'Record',
  'Date',
  'String',
  'Number',
  'Boolean',
  'Map',
  'Set',
  'Error',
  'Promise',
  'Symbol',
  'Function',
  'Infinity',
];

function pascalCase(text: string): string {
  const words = text
    .slice(0, 80)
    .normalize('NFC')
    .replace(/['’]/g, '')
    .replace(/[^\p{L}\p{Nd}]+/gu, ' ')
    .trim();
  return styled(words, 'PascalCase');
}

/** Converts a key to camelCase. A key that is already camelCase, such as `userID`, is unchanged. */
export function camelCase(key: string): string {
  if (/^[a-z][a-zA-Z\d]*$/.test(key)) return key;
  return pascalCase(key).replace(/^./u, (first) => first.toLowerCase());
}

/** Allocates unique names. */
export class UniqueNames {
  readonly #taken: Set<string>;

  constructor(taken: Iterable<string>) {
    this.#taken = new Set(taken);
  }

  claim(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.#taken.has(name); count++) {
      name = `${wanted}${/\d$/.test(wanted) ? '_' : ''}${count}`;
    }
    this.#taken.add(name);
    return name;
  }
}

/** The names of a module's constants. */
export function constantNames(): UniqueNames {
  return new UniqueNames(RESERVED);
}

/** An identifier in PascalCase. It is ASCII, as compilers differ on other letters. */
export function constantName(text: string): string {
  const name = pascalCase(
    text
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/[^ -~]/g, ' '),
  );
  if (!/^[A-Z]/.test(name)) return `Item${name}`;
  return RESERVED.includes(name) ? `${name}Data` : name;
}

/** The singular of a list's name, for naming its items. */
export function singular(name: string): string {
  if (/ies$/i.test(name)) return `${name.slice(0, -3)}y`;
  if (/(ss|sh|ch|x)es$/i.test(name)) return name.slice(0, -2);
  return /[^su]s$/i.test(name) ? name.slice(0, -1) : `${name} item`;
}

/** The key style that removes the most `key` options, if it justifies a call of `renameKeys`. */
export function styleOf(keys: readonly string[], tags: readonly string[]): KeyStyle | undefined {
  const needKey = (name: (key: string) => string): number =>
    keys.filter((key) => name(key) !== key).length;
  const savings = KEY_STYLES.filter((style) =>
    tags.every((tag) => styled(camelCase(tag), style) === tag),
  ).map((style) => ({
    style,
    saved: needKey(camelCase) - needKey((key) => styled(camelCase(key), style)),
  }));
  const [best] = savings.sort((one, other) => other.saved - one.saved);
  return best && best.saved >= Math.max(2, needKey(camelCase) / 2) ? best.style : undefined;
}
