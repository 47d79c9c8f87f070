/** An own property's value, or `undefined` if it is a getter, which is never called. */
export function dataProperty(holder: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** A proxy can make a prototype chain that never ends. */
const MOST_PROTOTYPES = 20;

/** An object's prototypes, nearest first. */
export function prototypesOf(value: object): object[] {
  const chain: object[] = [];
  let prototype = Object.getPrototypeOf(value) as object | null;
  while (prototype && chain.push(prototype) < MOST_PROTOTYPES) {
    prototype = Object.getPrototypeOf(prototype) as object | null;
  }
  return chain;
}

/** The name of an object's nearest named class, read without running any of its getters. */
export function classNameOf(value: object): string | undefined {
  for (const prototype of prototypesOf(value)) {
    const constructor = dataProperty(prototype, 'constructor');
    // Iterators have a tag and no constructor.
    const name =
      typeof constructor === 'function'
        ? dataProperty(constructor, 'name')
        : dataProperty(prototype, Symbol.toStringTag);
    if (typeof name === 'string' && name !== '') return name === 'Object' ? undefined : name;
  }
  return undefined;
}
