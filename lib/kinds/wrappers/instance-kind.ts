// An `instance` is a transform whose three functions are derived from its class and its struct.
import { code, constant, evaluate } from '../../compiler/code.js';
import { deriveKind, type Kind } from '../../compiler/kind.js';
import { literal } from '../../compiler/record.js';
import { printable, quoteKey } from '../../errors/preview.js';
import { wrongType } from '../../errors/problem.js';
import { redefined } from '../../fields/parts.js';
import type { Converter } from '../../interpreter/callback.js';
import { nodeOf, type Plan } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import { wireKeysOf, type Member, type Shape } from '../../model/shape.js';
import { isPlainObject, type UnknownRecord } from '../../values/brands.js';
import { get, isInherited, put } from '../../values/own-keys.js';
import {
  createStruct,
  hiddenKeysWith,
  structOf,
  type StructDefinition,
} from '../struct/create-struct.js';
import {
  converterOf,
  emitTransform,
  testerOf,
  transformStep,
  type Converters,
} from './conversion.js';
import { wrapperKind } from './nested.js';

/** The data that defines an `instance`. */
export interface InstanceDefinition extends Definition {
  readonly shape: Shape;
  readonly instanceOf: new (data: unknown) => object;
  readonly create?: ((data: unknown) => unknown) | undefined;
  readonly computed: readonly string[];
  readonly conversion: { readonly is: (value: unknown) => boolean };
  /** A view has hidden some of the constructor's data, so the data itself is the rich value. */
  readonly skipsConstructor?: boolean;
}

/** The functions of the transform, before a view or a computed field changes them. */
interface Callbacks {
  readonly construct: (data: unknown) => unknown;
  readonly dataOf: (instance: UnknownRecord) => UnknownRecord;
  readonly is: (value: unknown) => boolean;
}

function pickFields(names: readonly string[], source: UnknownRecord): UnknownRecord {
  const data: UnknownRecord = {};
  for (const name of names) put(data, name, get(source, name));
  return data;
}

/** The data of a loose instance. Throws if another property might hold the value of a hidden getter. */
function ownDataOf(
  instance: UnknownRecord,
  names: readonly string[],
  hiddenKeys: readonly string[],
): UnknownRecord {
  const getter = hiddenKeys.find(
    (key) => key in instance && !Object.hasOwn(instance, key) && !isInherited(key),
  );
  const other = Object.keys(instance).find(
    (key) => !names.includes(key) && !hiddenKeys.includes(key),
  );
  if (getter !== undefined && other !== undefined) {
    throw new TypeError(
      `${quoteKey(other)} may hold the value of the hidden ${quoteKey(getter)}; remove loose from the struct`,
    );
  }
  return { ...instance, ...pickFields(names, instance) };
}

function callbacksOf(
  { instanceOf: Class, create, conversion }: InstanceDefinition,
  { fields, unknownKeys, hiddenKeys = [] }: StructDefinition,
): Callbacks {
  const names = fields.map(({ name }) => name);
  return {
    construct: create ?? ((data) => new Class(data)),
    // Other properties are the class's own business, unless its struct is loose.
    dataOf:
      unknownKeys === 'keep'
        ? (instance) => ownDataOf(instance, names, hiddenKeys)
        : (instance) => pickFields(names, instance),
    is: conversion.is,
  };
}

/** Closures share type feedback. Generated copies are as fast as functions written for the class. */
function generatedCallbacksOf(
  { instanceOf, create }: InstanceDefinition,
  { fields, unknownKeys }: StructDefinition,
): Partial<Callbacks> | undefined {
  const Class = constant(code`Class`, instanceOf);
  const isPlain = unknownKeys !== 'keep' && !fields.some(({ name }) => isInherited(name));
  const data = literal(
    fields.map(({ name }) => ({ key: name, value: code`instance[${name}]`, mayBeAbsent: false })),
  );
  return evaluate(code`{
    ${!create && code`construct: (data) => new ${Class}(data),`}
    ${isPlain && code`dataOf: (instance) => (${data}),`}
    is: (value) => value instanceof ${Class},
  }`) as Partial<Callbacks> | undefined;
}

/** The struct that reads an instance's data. It ignores the computed fields, and the rules that need them. */
function withoutComputed(
  struct: StructDefinition,
  computed: readonly string[],
  where: string,
): Shape {
  const ignored = struct.fields.filter(({ name }) => computed.includes(name));
  return createStruct(where, {
    ...struct,
    fields: struct.fields.filter((field) => !ignored.includes(field)),
    rules: struct.rules?.filter(({ needs }) => !needs?.some((name) => computed.includes(name))),
    ignoredKeys: ignored.flatMap(wireKeysOf),
    // With that key, `Object.assign(this, data)` would replace the instance's prototype.
    hiddenKeys: [...hiddenKeysWith(struct, ignored), '__proto__'],
  });
}

/** The same struct with its computed fields optional, as they are in the input. */
function withOptionalComputed(
  struct: StructDefinition,
  computed: readonly string[],
  where: string,
): Shape {
  const fields = struct.fields.map((field) =>
    computed.includes(field.name)
      ? (redefined(nodeOf(field), where, { optional: true }) as Member)
      : field,
  );
  return createStruct(where, { ...struct, fields, '~computed': computed });
}

function withoutKeys(record: UnknownRecord, keys: readonly string[]): UnknownRecord {
  return Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));
}

/** Lets a plain record pass a converter unchanged. */
function exceptRecords({ callback, finish }: Converter): Converter {
  return {
    callback: (value) => isPlainObject(value) || callback(value),
    finish: (returned, input, walk) =>
      isPlainObject(input) ? input : finish(returned, input, walk),
  };
}

function instanceConverters(
  { shape, instanceOf, create, computed, skipsConstructor }: InstanceDefinition,
  { construct, dataOf, is }: Callbacks,
  { direction }: Plan,
): Converters {
  const name = printable(instanceOf.name) || 'its class';
  const toOwn = skipsConstructor ? (data: unknown) => data : construct;
  // When an instance is copied, its data includes the computed fields, which a constructor never gets.
  const stripsComputed = direction !== 'conform' && computed.length > 0;
  const adapt = skipsConstructor ? exceptRecords : (converter: Converter) => converter;
  return {
    toOwn: converterOf(
      create ? 'create' : `the constructor of ${name}`,
      stripsComputed ? (data) => toOwn(withoutKeys(data, computed)) : toOwn,
    ),
    fromOwn: adapt(converterOf(`a getter of ${name}`, dataOf)),
    is: adapt(testerOf(is, nodeOf(shape), wrongType(`an instance of ${name}`))),
  };
}

/** The kind of an `instance`. */
export function instanceKind(definition: InstanceDefinition, where: string): Kind {
  const { shape, computed, skipsConstructor } = definition;
  const whole = nodeOf(shape);
  const struct = structOf(whole) as StructDefinition;
  const inputNode = nodeOf(withoutComputed(struct, computed, where));
  const accepted = computed.length > 0 ? withOptionalComputed(struct, computed, where) : undefined;
  // A record that a view has read is valid without its computed fields, but cannot be written.
  const unwritten = skipsConstructor && accepted ? nodeOf(accepted) : whole;
  const innerNodes = { conform: inputNode, simplify: whole, copy: unwritten };
  const callbacks = callbacksOf(definition, struct);
  const wrapper = wrapperKind(shape, definition);
  return deriveKind(wrapper, {
    callsBack: true,
    inputNode,
    shows: { ...wrapper.shows, ...(accepted && { '~accepted': accepted }) },
    step(plan) {
      const converters = instanceConverters(definition, callbacks, plan);
      const step = transformStep(innerNodes[plan.direction], converters, plan);
      if (plan.direction !== 'simplify' || unwritten === whole) return step;
      // A search for duplicates simplifies, but writes nothing.
      const compare = transformStep(unwritten, converters, plan);
      return (input, walk) => (walk.skipsChecks ? compare : step)(input, walk);
    },
    emit(site) {
      const { plan, unit } = site;
      const generated = { ...callbacks, ...generatedCallbacksOf(definition, struct) };
      const converters = instanceConverters(definition, generated, plan);
      const inline = emitTransform(innerNodes[plan.direction], converters, site);
      const mayCompare = unwritten !== whole && !unit.isEntry;
      return inline && mayCompare ? { ...inline, takes: code`!walk.skipsChecks` } : inline;
    },
  });
}
