import { messageOf, shorten } from '../errors/preview.js';
import { mapIssue, withRedactor } from '../errors/redaction.js';
import { StructError, type Issue, type Path, type Shape } from '../index.js';
import { holdsSecret } from '../model/inspect.js';

function stepIssue(version: number, complaint: string): Issue {
  const message = `the step to version ${version} ${complaint}`;
  return { code: 'callback', path: [], message, params: { version } };
}

/** Creates the errors of one versioned definition. Each says which version or step failed. */
export class Failures {
  constructor(readonly shapes: readonly Shape[]) {}

  /** The error for invalid stored data at this path. */
  ofData(error: StructError, version: number, at: Path): StructError {
    return this.#retold(error, `in version ${version}`, version, at);
  }

  /** The error for a step's invalid output. */
  ofOutput(error: StructError, version: number): StructError {
    return this.#retold(error, `from the step to version ${version}`, version, []);
  }

  /** The error for a step that failed. */
  ofStep(version: number, complaint: string): StructError {
    return new StructError([stepIssue(version, complaint)]);
  }

  /** The error of a step that threw. */
  ofThrow(version: number, thrown: unknown): StructError {
    if (this.#hasSecret) return this.ofStep(version, 'threw');
    const issue = stepIssue(version, `threw; ${shorten(messageOf(thrown), 200)}`);
    return new StructError([withRedactor(issue, () => stepIssue(version, 'threw'))], {
      cause: thrown,
    });
  }

  /**
   * A value that is secret in one version may be in a plain field in another, so no value is shown.
   */
  get #hasSecret(): boolean {
    return this.shapes.some(holdsSecret);
  }

  #retold(error: StructError, stage: string, version: number, at: Path): StructError {
    const retell = (issue: Issue): Issue => ({
      ...issue,
      path: [...at, ...issue.path],
      message: `${issue.message} (${stage})`,
      params: { ...issue.params, version },
    });
    const issues = error
      .issuesIn({ hidesValue: this.#hasSecret })
      .map((issue) => mapIssue(issue, retell));
    return new StructError(issues, { truncated: error.truncated, cause: error.cause });
  }
}
