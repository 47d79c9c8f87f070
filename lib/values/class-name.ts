/** An own property's value, or `undefined` if it is a getter, which is never called. */
export function dataProperty(holder: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** A proxy can make a prototype chain that never ends. */
const MOST_PROTOTYPES = 20;

/** The name of an object's nearest named class, read without running any of its getters. */
export function classNameOf(value: object): string | undefined {
  let prototype = Object.getPrototypeOf(value) as object | null;
  for (let level = 0; prototype && level < MOST_PROTOTYPES; level++) {
    const constructor = dataProperty(prototype, 'constructor');
    // Iterators have a tag and no constructor.
    const name =
      typeof constructor === 'function'
        ? dataProperty(constructor, 'name')
        : dataProperty(prototype, Symbol.toStringTag);
    if (typeof name === 'string' && name !== '') return name === 'Object' ? undefined : name;
    prototype = Object.getPrototypeOf(prototype) as object | null;
  }
  return undefined;
}
