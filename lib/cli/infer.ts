import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { printHint } from '../errors/hint.js';
import { printable } from '../errors/preview.js';
import { formatImpliedBy } from '../files/format-list.js';
import { Inference } from '../infer/inference.js';
import { inferSettingsOf } from '../infer/options.js';
import type { InferCommand } from './arguments.js';
import { commandWording } from './hint-wording.js';
import { InputFile } from './input.js';
import { openOutput, refuseClashes } from './output/open-output.js';
import type { Output } from './output/output.js';
import { publish, tidyUpOnSignals } from './output/publish.js';
import { cannot, type Status } from './status.js';
import { InputError, Terminal } from './terminal.js';

function languageOf(output: string): 'ts' | 'js' {
  if (/\.(?:c[jt]s|json|jtd)$/i.test(output)) {
    throw new Error(
      `-o ${output}: the definition is an ES module, so name it .ts, .mts, .js or .mjs`,
    );
  }
  return /\.m?js$/i.test(output) ? 'js' : 'ts';
}

/** Drafts a copy of the file at `path` if it differs from `code`, as it may have been edited. */
async function backUp(
  path: string,
  code: string,
  inputs: readonly string[],
): Promise<Output | undefined> {
  let earlier: Buffer | undefined;
  try {
    earlier = statSync(path, { throwIfNoEntry: false })?.size ? readFileSync(path) : undefined;
  } catch (thrown) {
    throw cannot('keep a copy of', path, thrown);
  }
  if (!earlier || earlier.equals(Buffer.from(code))) return undefined;
  refuseClashes({ '-o': path, 'the backup': `${path}.bak` }, inputs);
  const backup = await openOutput(`${path}.bak`);
  await backup.write(earlier);
  await backup.end?.();
  return backup;
}

/** Runs `structable infer`. */
export async function runInfer(command: InferCommand): Promise<Status> {
  const { files, output = '-', from, sample, quiet = false } = command;
  const inputs = files.map((file) => new InputFile(file));
  refuseClashes({ '-o': output }, files);
  const name = basename([output, ...files].find((path) => path !== '-') ?? 'Row').replace(
    /\..*/s,
    '',
  );
  const options = {
    ...command.input,
    from: from === formatImpliedBy(command.input) ? undefined : from?.name,
    sample,
    name,
    language: languageOf(output),
  };
  const inference = new Inference(inferSettingsOf(options));

  tidyUpOnSignals();
  const target = await openOutput(output);
  const terminal = new Terminal(quiet, inference.tally);
  try {
    for (const input of inputs) {
      if (inference.tally.isFull) break;
      terminal.input = input;
      const { format, chunks } = await input.open(from, files.length === 1);
      const read = await inference.read(chunks, format);
      if (read.isErr()) throw new InputError(read.error, input);
    }
  } finally {
    terminal.stop();
  }

  const inferred = inference.conclude(commandWording());
  if (inferred.isErr()) throw new InputError(inferred.error, terminal.input as InputFile);
  const { code, notes } = inferred.value;
  await target.write(code);
  await target.end?.();
  const backup = target.draft && (await backUp(output, code, files));
  const instead = existsSync(`${output}.bak`) ? ', in place of an older copy' : '';
  await publish(backup ? [backup, target] : [target]);
  const lines = quiet ? [] : notes.map((note) => printHint(note));
  if (backup) {
    lines.push(`Replaced ${output}, which differed. It is kept as ${output}.bak${instead}.`);
  }
  await terminal.print(lines.map((line) => `${printable(line)}\n`).join(''));
  return 0;
}
