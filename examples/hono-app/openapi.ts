import type { Shape, StructError } from 'structable';
import {
  toJsonSchema,
  toOpenApiComponents,
  type OpenApiOptions,
  type Schema,
} from 'structable/schema';
import { Delivery, Listing, Offer, Results, Search } from './definitions.js';

function orThrow(error: StructError): never {
  throw error;
}

function content(type: string, name: string): object {
  return { [type]: { schema: { $ref: `#/components/schemas/${name}` } } };
}

/** OpenAPI lists the keys of a query one by one. */
function parametersOf({ properties, required = [] }: Schema): object[] {
  return Object.entries(properties as Schema).map(([name, schema]) => ({
    name,
    in: 'query',
    required: (required as string[]).includes(name),
    schema,
  }));
}

/** The OpenAPI document of the application. */
export function openApiDocument(SellForm: Shape, target?: OpenApiOptions['target']): object {
  const schemasOf = (shapes: Record<string, Shape>, io: OpenApiOptions['io']): object =>
    toOpenApiComponents(shapes, { target, io }).match(({ schemas }) => schemas, orThrow);
  const isOld = target === 'openapi-3.0';
  const query = toJsonSchema(Search, { io: 'input', target: isOld ? target : undefined });
  const invalid = { description: 'The messages, by field' };
  return {
    openapi: isOld ? '3.0.3' : '3.1.0',
    info: { title: 'Market', version: '1.0.0' },
    paths: {
      '/': {
        post: {
          requestBody: { content: content('multipart/form-data', 'SellForm') },
          responses: { 303: { description: 'Published' }, 400: { description: 'The form again' } },
        },
      },
      '/listings': {
        get: {
          parameters: query.match(parametersOf, orThrow),
          responses: {
            200: { description: 'One page', content: content('application/json', 'Results') },
            400: invalid,
          },
        },
        post: {
          security: [{ apiKey: [] }],
          requestBody: { required: true, content: content('application/json', 'Offer') },
          responses: {
            201: { description: 'Published', content: content('application/json', 'Listing') },
            400: invalid,
            403: { description: 'The key is wrong' },
          },
        },
      },
    },
    components: {
      securitySchemes: { apiKey: { type: 'apiKey', in: 'header', name: 'X-Api-Key' } },
      // A shape with defaults differs between requests and responses, so it has a name for each.
      schemas: {
        ...schemasOf({ Offer, SellForm, DeliveryInput: Delivery }, 'input'),
        ...schemasOf({ Results, Listing, Delivery }, 'output'),
      },
    },
  };
}
