import type { Outcome } from '../engine/runner.js';
import { runnerOf } from '../engine/shape-runners.js';
import { redacted } from '../errors/redaction.js';
import type { Node } from '../interpreter/node.js';
import type { StandardProps, StandardResult } from '../model/standard-schema.js';

function toStandard(outcome: Outcome): StandardResult<unknown> {
  return outcome.isOk() ? { value: outcome.value } : { issues: outcome.error.issues.map(redacted) };
}

/** The `~standard` property of a shape. */
export function standardProps(node: Node): StandardProps<unknown, unknown> {
  return {
    version: 1,
    vendor: 'structable',
    validate(value: unknown) {
      const outcome = runnerOf(node, 'conform').runAsync(value);
      return 'then' in outcome ? outcome.then(toStandard) : toStandard(outcome);
    },
  };
}
