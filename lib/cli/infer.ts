import { basename } from 'node:path';
import { printHint } from '../errors/hint.js';
import { printable } from '../errors/preview.js';
import { Inference } from '../infer/inference.js';
import { inferSettingsOf } from '../infer/options.js';
import type { InferCommand } from './arguments.js';
import { commandWording } from './hint-wording.js';
import { InputFile } from './input.js';
import { openOutput, refuseClashes } from './output/open-output.js';
import { publish, tidyUpOnSignals } from './output/publish.js';
import { linesOf, Report } from './report.js';
import { COULD_NOT_RUN, type Status } from './status.js';

function languageOf(output: string): 'ts' | 'js' {
  if (/\.(?:c[jt]s|json|jtd)$/i.test(output)) {
    throw new Error(
      `-o ${output}: the definition is an ES module, so name it .ts, .mts, .js or .mjs`,
    );
  }
  return /\.m?js$/i.test(output) ? 'js' : 'ts';
}

/** Runs `structable infer`. */
export async function runInfer(command: InferCommand): Promise<Status> {
  const { files, output = '-', from, sample, quiet = false } = command;
  const inputs = files.map((file) => new InputFile(file));
  refuseClashes(command, inputs);
  const name = basename([output, ...files].find((path) => path !== '-') ?? 'Row').replace(
    /\..*/s,
    '',
  );
  const options = { ...command.input, sample, name, language: languageOf(output) };
  const inference = new Inference(inferSettingsOf(options));

  tidyUpOnSignals();
  const target = await openOutput(output);
  const report = new Report(quiet, inference.tally);
  try {
    for (const input of inputs) {
      if (inference.tally.isFull) break;
      report.input = input;
      const { format, chunks } = await input.open(from, files.length === 1);
      const read = await inference.read(chunks, format);
      if (read.isOk()) continue;
      await report.print(linesOf(read.error, input));
      return COULD_NOT_RUN;
    }
  } finally {
    report.stop();
  }

  const inferred = inference.conclude(command.flags, commandWording());
  if (inferred.isErr()) {
    await report.print(linesOf(inferred.error, report.input as InputFile));
    return COULD_NOT_RUN;
  }
  const { code, notes } = inferred.value;
  await target.write(code);
  await target.end?.();
  await publish([target]);
  if (!quiet) {
    await report.print(notes.map((note) => `${printable(printHint(note))}\n`).join(''));
  }
  return 0;
}
