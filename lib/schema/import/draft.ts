// Which version of JSON Schema a document is written in.
import { preview } from '../../errors/preview.js';
import type { Path } from '../../index.js';
import { isObject } from '../../values/brands.js';
import { refuse } from '../translation.js';

/** The drafts that differ in meaning. Draft 06 and OpenAPI 3.0 are read as draft-07, and 2019-09 as 2020-12. */
export type Draft = 'draft-04' | 'draft-07' | 'draft-2020-12';

/** The draft that a document declares, if it does. Ends the import at one that is not supported. */
export function declaredDraft(document: unknown, path: Path): Draft | undefined {
  const { $schema, openapi } = isObject(document) ? document : ({} as Record<string, unknown>);
  if ($schema === undefined) {
    if (typeof openapi !== 'string') return undefined;
    return openapi.startsWith('3.0') ? 'draft-07' : 'draft-2020-12';
  }
  const address = typeof $schema === 'string' ? $schema.replace(/^https?:\/\//, '') : '';
  const draft = /^json-schema\.org\/draft-0([467])\/schema#?$/.exec(address)?.[1];
  if (draft) return draft === '4' ? 'draft-04' : 'draft-07';
  if (
    /^json-schema\.org\/(draft\/20(19-09|20-12)\/)?schema#?$|^spec\.openapis\.org\/oas\/3\.1\//.test(
      address,
    )
  ) {
    return 'draft-2020-12';
  }
  return refuse(
    [...path, '$schema'],
    `the dialect ${preview($schema)} is not supported; use 2020-12 or draft-07`,
  );
}
