// What the three translations share.
import { err, ok, type Result } from 'neverthrow';
import { printHint, type Hint } from '../errors/hint.js';
import type { MessageStyle } from '../errors/issue.js';
import { messageOf } from '../errors/preview.js';
import {
  conform,
  json,
  StructError,
  type Issue,
  type IssueCode,
  type Json,
  type Path,
} from '../index.js';
import type { FieldInfo } from '../model/shape-info.js';

/** A JSON Schema, or a JSON Type Definition. */
export type Schema = Record<string, Json>;

/** The step of a path that stands for any item of a list, or value of a dict. */
export const EACH = '*';

class Untranslatable extends Error {
  constructor(readonly error: StructError) {
    super();
  }
}

/** Ends a translation with these issues. */
export function giveUp(...issues: Issue[]): never {
  throw new Untranslatable(new StructError(issues));
}

/** Ends a translation at this path. */
export function refuse(path: Path, message: Hint, code: IssueCode = 'type'): never {
  const issuesIn = (style?: MessageStyle): Issue[] => [
    { code, path, message: printHint(message, style?.wording) },
  ];
  throw new Untranslatable(new StructError(issuesIn));
}

/** The result of a translation. */
export function translated<T>(translate: () => T): Result<T, StructError> {
  try {
    return ok(translate());
  } catch (thrown) {
    if (thrown instanceof Untranslatable) return err(thrown.error);
    if (!(thrown instanceof RangeError)) throw thrown;
    const message = `it is nested too deeply; ${messageOf(thrown)}`;
    return err(new StructError([{ code: 'limit', path: [], message }]));
  }
}

/** A schema of those keywords that have a value. */
export function schemaOf(keywords: Readonly<Record<string, unknown>>): Schema {
  return Object.fromEntries(
    Object.entries(keywords).filter(([, value]) => value !== undefined),
  ) as Schema;
}

/** Deep-copies a result, which may share parts with our constants or with the user's objects. */
export function unshared<T>(result: T): T {
  return JSON.parse(JSON.stringify(result)) as T;
}

/** A branch's fields, without any that repeat a tag, which the discriminator writes itself. */
export function untagged(fields: readonly FieldInfo[], tags: readonly string[]): FieldInfo[] {
  return fields.filter(({ name }) => !tags.includes(name));
}

/** A limit's message advises raising it, but an import has no options. */
function withoutOptionAdvice(issue: Issue): Issue {
  if (issue.code !== 'limit') return issue;
  const fix = 'look for a cycle, or move nested schemas into definitions';
  const message = issue.rule === 'maxDepth' ? `is nested too deeply; ${fix}` : 'is too large';
  return { ...issue, message };
}

/** A copy of a schema that is to be imported. Ends the translation if it is not JSON. */
export function copyOfSchema(input: unknown, path: Path = []): Json {
  const located = (issue: Issue): Issue => ({ ...issue, path: [...path, ...issue.path] });
  return conform(json(), input).match(
    (copy) => copy,
    ({ issues }) => giveUp(...issues.map(withoutOptionAdvice).map(located)),
  );
}
