// What a callback or a source threw may name a host, a path or a query. It is for the program's own
// log, so the forms of an error that are sent to a client leave it out.
import type { Issue } from './issue.js';

const redactors = /* @__PURE__ */ new WeakMap<Issue, () => Issue>();

/** Registers how to make an issue again without the text of its exception, and returns the issue. */
export function withRedactor(issue: Issue, redact: () => Issue): Issue {
  redactors.set(issue, redact);
  return issue;
}

/** An issue without the text of any exception. */
export function redacted(issue: Issue): Issue {
  return redactors.get(issue)?.() ?? issue;
}

/** Rewrites an issue, and does the same to its redacted form. */
export function mapIssue(issue: Issue, rewrite: (issue: Issue) => Issue): Issue {
  return withRedactor(rewrite(issue), () => rewrite(redacted(issue)));
}
