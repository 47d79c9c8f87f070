// An `instance` is a transform whose three functions are derived from its class and its struct.
import { code, constant, evaluate } from '../../compiler/code.js';
import { deriveKind, type Kind } from '../../compiler/kind.js';
import { literal } from '../../compiler/record.js';
import { printable } from '../../errors/preview.js';
import { wrongType } from '../../errors/problem.js';
import { redefined } from '../../fields/parts.js';
import type { Converter } from '../../interpreter/callback.js';
import { nodeOf, type Node, type Plan } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import { wireKeysOf, type Member, type Shape } from '../../model/shape.js';
import { isPlainObject, type UnknownRecord } from '../../values/brands.js';
import { get, isInherited, put } from '../../values/own-keys.js';
import { createStruct, structOf, type StructDefinition } from '../struct/create-struct.js';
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

function callbacksOf(
  { instanceOf: Class, create, conversion }: InstanceDefinition,
  { fields, unknownKeys }: StructDefinition,
): Callbacks {
  const names = fields.map(({ name }) => name);
  return {
    construct: create ?? ((data) => new Class(data)),
    // Other properties are the class's own business, unless its struct is loose.
    dataOf:
      unknownKeys === 'keep'
        ? (instance) => ({ ...instance, ...pickFields(names, instance) })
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
    hiddenKeys: [...(struct.hiddenKeys ?? []), ...computed],
  });
}

/** The struct that describes an instance's input in a schema: its computed fields are optional. */
function acceptedOf(struct: StructDefinition, computed: readonly string[], where: string): Shape {
  const fields = struct.fields.map((field) =>
    computed.includes(field.name)
      ? (redefined(nodeOf(field), where, { optional: true }) as Member)
      : field,
  );
  return createStruct(where, { ...struct, fields });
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
  const { shape, computed } = definition;
  const writer = nodeOf(shape);
  const struct = structOf(writer) as StructDefinition;
  const hasComputed = computed.length > 0;
  const reader = hasComputed ? nodeOf(withoutComputed(struct, computed, where)) : writer;
  const innerFor = ({ direction }: Plan): Node => (direction === 'conform' ? reader : writer);
  const callbacks = callbacksOf(definition, struct);
  const wrapper = wrapperKind(shape, definition);
  return deriveKind(wrapper, {
    callsBack: true,
    inputNode: reader,
    shows: {
      ...wrapper.shows,
      ...(hasComputed && { '~accepted': acceptedOf(struct, computed, where) }),
    },
    step: (plan) =>
      transformStep(innerFor(plan), instanceConverters(definition, callbacks, plan), plan),
    emit(site) {
      const generated = { ...callbacks, ...generatedCallbacksOf(definition, struct) };
      return emitTransform(
        innerFor(site.plan),
        instanceConverters(definition, generated, site.plan),
        site,
      );
    },
  });
}
