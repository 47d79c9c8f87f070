// The keywords of JSON Schema that constrain a value, and what each must hold.
import type { Json } from '../../index.js';
import { FLAG, TEXT, type Requirement } from '../../model/options.js';
import { isPlainObject } from '../../values/brands.js';

/** The types of JSON Schema. */
export const TYPES = ['object', 'array', 'string', 'integer', 'number', 'boolean', 'null'] as const;

/** A JSON Schema type. */
export type Type = (typeof TYPES)[number];

/** A schema whose keywords have been checked. Subschemas are reached through their `SchemaLocation`. */
export interface Keywords {
  readonly type?: Type | Type[];
  readonly nullable?: boolean;
  readonly enum?: Json[];
  readonly const?: Json;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number | boolean;
  readonly exclusiveMaximum?: number | boolean;
  readonly multipleOf?: number;
  readonly pattern?: string;
  readonly format?: string;
  readonly required?: string[];
  readonly $ref?: string;
  readonly [keyword: string]: Json | undefined;
}

function isSchema(value: unknown): boolean {
  return typeof value === 'boolean' || isPlainObject(value);
}

function listOf([expected, test]: Requirement, least = 0): Requirement {
  return [
    `a list${least > 0 ? ' of one or more items' : ''}, each ${expected}`,
    (value) => Array.isArray(value) && value.length >= least && value.every(test),
  ];
}

function mapOf([expected, test]: Requirement): Requirement {
  return [
    `an object, each value ${expected}`,
    (value) => isPlainObject(value) && Object.values(value).every(test),
  ];
}

function either(one: Requirement, other: Requirement): Requirement {
  return [`${one[0]}, or ${other[0]}`, (value) => one[1](value) || other[1](value)];
}

/** A schema. */
export const SCHEMA: Requirement = ['a schema (an object, true or false)', isSchema];

const NUMBER: Requirement = ['a number', (value) => typeof value === 'number'];
const COUNT: Requirement = [
  'an integer of at least 0',
  (value) => Number.isInteger(value) && (value as number) >= 0,
];
const TYPE: Requirement = [`one of ${TYPES.join(', ')}`, (value) => TYPES.includes(value as Type)];
const NAMES = /* @__PURE__ */ listOf(TEXT);

/** The keywords that only lead to further schemas for the same value. */
export const LINKS: Readonly<Record<string, Requirement>> = {
  $ref: TEXT,
  allOf: /* @__PURE__ */ listOf(SCHEMA, 1),
};

/** The other keywords that constrain a value. Any that is not listed is an annotation. */
export const CONSTRAINTS: Readonly<Record<string, Requirement>> = /* @__PURE__ */ (() => ({
  type: either(TYPE, listOf(TYPE, 1)),
  enum: ['a list', Array.isArray],
  const: ['a value', () => true],
  minimum: NUMBER,
  maximum: NUMBER,
  exclusiveMinimum: either(NUMBER, FLAG),
  exclusiveMaximum: either(NUMBER, FLAG),
  multipleOf: ['a number above 0', (value) => typeof value === 'number' && value > 0],
  minLength: COUNT,
  maxLength: COUNT,
  pattern: TEXT,
  format: TEXT,
  items: either(SCHEMA, listOf(SCHEMA)),
  prefixItems: listOf(SCHEMA),
  additionalItems: SCHEMA,
  minItems: COUNT,
  maxItems: COUNT,
  uniqueItems: FLAG,
  contains: SCHEMA,
  minContains: COUNT,
  maxContains: COUNT,
  properties: mapOf(SCHEMA),
  patternProperties: mapOf(SCHEMA),
  additionalProperties: SCHEMA,
  unevaluatedProperties: SCHEMA,
  propertyNames: SCHEMA,
  required: NAMES,
  minProperties: COUNT,
  maxProperties: COUNT,
  dependentRequired: mapOf(NAMES),
  dependentSchemas: mapOf(SCHEMA),
  dependencies: mapOf(either(SCHEMA, NAMES)),
  anyOf: listOf(SCHEMA, 1),
  oneOf: listOf(SCHEMA, 1),
  not: SCHEMA,
  if: SCHEMA,
  then: SCHEMA,
  else: SCHEMA,
}))();

/** The keywords that no shape can express, each with its fix. */
export const UNSUPPORTED: Readonly<Record<string, string>> = {
  unevaluatedItems: 'list the items in one schema, with prefixItems and items',
  $dynamicRef: 'use $ref',
  $recursiveRef: 'use $ref',
};

/** The keywords added after draft-07, which older validators ignore. */
export const RECENT = [
  'prefixItems',
  'minContains',
  'maxContains',
  'dependentRequired',
  'dependentSchemas',
  'unevaluatedProperties',
];

/** Whether a keyword allows every value with this setting, and so needs no support. */
export function isVacuous(keyword: string, setting: unknown): boolean {
  return keyword.startsWith('unevaluated') && setting === true;
}
