import type { ConformCommand } from './arguments.js';
import { refuseClashes } from './clashes.js';
import { Conversion } from './conversion.js';
import { loadDefinition } from './definition.js';
import { batchFor } from './formats.js';
import { Input } from './input.js';
import { openOutput } from './open-output.js';
import { unlessClosedPipe } from './output.js';
import { publish } from './publish.js';
import { complain, Report } from './report.js';
import { tidyUpOnSignals } from './signals.js';
import { COULD_NOT_RUN, SOME_REJECTED, type Status } from './status.js';

/** Runs `structable conform`. */
export async function runConform(command: ConformCommand): Promise<Status> {
  const definition = await loadDefinition(command.definition);
  const inputs = command.files.map((file) => new Input(file));
  refuseClashes(command, inputs, definition.path);
  const batch = batchFor(command, definition, command.csvFromCsv);

  tidyUpOnSignals();
  const output = await openOutput(command.output ?? '-');
  const rejects = command.rejects === undefined ? undefined : await openOutput(command.rejects);
  const report = new Report(command.quiet ?? false);
  const conversion = new Conversion(command, definition, batch, output, rejects, report);
  const outputs = rejects ? [rejects, output] : [output];
  const status = (): Status => (report.rejected > 0 ? SOME_REJECTED : 0);
  try {
    if (!(await conversion.run(inputs))) return COULD_NOT_RUN;
  } catch (thrown) {
    unlessClosedPipe(thrown);
    if (rejects?.draft && report.rejected > 0) {
      report.clear();
      complain('the --rejects file was not written, because the output was closed early');
    }
    return status();
  } finally {
    report.stop();
    // Also after a failure, so that the reader of a pipe gets the records so far.
    for (const each of outputs) await each.end?.().catch(unlessClosedPipe);
  }
  await publish(outputs);
  await report.conclude();
  return status();
}
