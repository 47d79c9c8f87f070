import { writingOptionsOf } from '../files/open-file.js';
import { ndjsonRejectsEncoder, csvRejectsEncoder } from '../files/rejects-encoders.js';
import { DEFAULTS, PIPELINE_OPTIONS, settingsOf } from '../model/settings.js';
import type { ConformCommand } from './arguments.js';
import { Conversion, type RejectsFile } from './conversion.js';
import { duplicateCheck } from './duplicates.js';
import { rejectingOnCrash } from './crash.js';
import { commandWording, errorMessage } from './hint-wording.js';
import { InputFile } from './input.js';
import { loadDefinition, pathOfDefinition } from './load-definition.js';
import { encodedOutputOf } from './output/output-format.js';
import { openOutput, refuseClashes } from './output/open-output.js';
import { ClosedPipe, unlessClosedPipe, type Output } from './output/output.js';
import { publish, tidyUpOnSignals } from './output/publish.js';
import { ReportFile } from './output/report-file.js';
import { COULD_NOT_RUN, SOME_REJECTED, type Status } from './status.js';
import { Summary } from './summary.js';
import { complain, printFailure, Terminal } from './terminal.js';

/** Converts every input, and returns the finished outputs, which are not yet published. */
async function convert(
  command: ConformCommand,
  summary: Summary,
  terminal: Terminal,
): Promise<Output[]> {
  const { files, unique, rejects, rejectsCsv } = command;
  const definition = await loadDefinition(command.definition, command);
  const inputs = files.map((file) => new InputFile(file));
  // These refuse wrong options before any file is touched.
  encodedOutputOf(command, definition);
  const settings = settingsOf(
    'conform',
    writingOptionsOf(command, definition),
    DEFAULTS,
    PIPELINE_OPTIONS,
  );
  const checkDuplicate = unique && duplicateCheck(unique, definition, inputs, settings);

  const wording = commandWording(definition);
  const output = await openOutput(command.output ?? '-');
  const rejectsFiles: RejectsFile[] = [];
  if (rejects !== undefined) {
    rejectsFiles.push({ ...ndjsonRejectsEncoder(wording), output: await openOutput(rejects) });
  }
  if (rejectsCsv !== undefined) {
    const encoder = csvRejectsEncoder(wording, files.length > 1);
    rejectsFiles.push({ ...encoder, output: await openOutput(rejectsCsv) });
  }
  const outputs = [...rejectsFiles.map((each) => each.output), output];
  const parts = {
    command,
    definition,
    checkDuplicate,
    output,
    rejectsFiles,
    terminal,
    summary,
    wording,
  };
  try {
    await new Conversion(parts).run(inputs);
  } catch (thrown) {
    const losesRejects = summary.rejected > 0 && rejectsFiles.some((each) => each.output.draft);
    if (thrown instanceof ClosedPipe && losesRejects) {
      terminal.clear();
      const flag = rejects === undefined ? '--rejects-csv' : '--rejects';
      complain(`the ${flag} file was not written, because the output was closed early`);
    }
    throw thrown;
  } finally {
    terminal.stop();
    // Also after a failure, so that the reader of a pipe gets the records so far.
    for (const each of outputs) await each.end?.().catch(unlessClosedPipe);
  }
  return outputs;
}

/** Runs `structable conform`. */
export async function runConform(command: ConformCommand): Promise<Status> {
  const { output = '-', rejects, rejectsCsv, report: reportPath } = command;
  const paths = {
    '-o': output,
    '--rejects': rejects,
    '--rejects-csv': rejectsCsv,
    '--report': reportPath,
  };
  refuseClashes(paths, command.files, pathOfDefinition(command.definition));
  tidyUpOnSignals();
  const report = reportPath === undefined ? undefined : await ReportFile.open(reportPath);
  const summary = new Summary();
  const terminal = new Terminal(command.quiet ?? false, summary);
  const status = (): Status => (summary.rejected > 0 ? SOME_REJECTED : 0);
  const fail = async (thrown: unknown): Promise<Status> => {
    terminal.stop();
    if (thrown instanceof ClosedPipe) {
      await report
        ?.publish(summary.json(status(), 'the output was closed early'))
        .catch(unlessClosedPipe);
      return status();
    }
    printFailure(thrown);
    await report
      ?.publish(summary.json(COULD_NOT_RUN, errorMessage(thrown)))
      .catch(unlessClosedPipe);
    return COULD_NOT_RUN;
  };
  try {
    const outputs = await rejectingOnCrash(() => convert(command, summary, terminal));
    await (report ? report.publish(summary.json(status()), outputs) : publish(outputs));
  } catch (thrown) {
    return fail(thrown);
  }
  await terminal.conclude(summary.details());
  return status();
}
