// The file of `--report`. A scheduler reads it after every run, so a failure replaces it too.
import type { Output } from './output.js';
import { openOutput } from './open-output.js';
import { publish } from './publish.js';

/** Writes a report, together with the other outputs or by itself. */
export class ReportFile {
  /** It is opened early, so that a wrong path is refused before any work is done. */
  #unused: Output | undefined;

  private constructor(
    readonly path: string,
    output: Output,
  ) {
    this.#unused = output;
  }

  static async open(path: string): Promise<ReportFile> {
    return new ReportFile(path, await openOutput(path));
  }

  /** Publishes the text with some finished outputs. If any fails, none of the files changes. */
  async publish(text: string, others: readonly Output[] = []): Promise<void> {
    const output = this.#unused ?? (await openOutput(this.path));
    // What a pipe has been told cannot be taken back.
    if (!output.draft) await publish(others);
    this.#unused = undefined;
    await output.write(text);
    await output.end?.();
    if (output.draft) await publish([...others, output]);
  }
}
