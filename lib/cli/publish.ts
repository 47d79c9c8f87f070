import { handlePendingSignals } from './signals.js';

/** Two steps, so that no file is replaced until there is room for all of them. */
export interface Publishable {
  /** Does the part that may fail for lack of space. It is undone unless `publish` follows. */
  readonly prepare: () => void;
  readonly publish: () => void;
}

/** Publishes the drafts of some finished outputs. A pending signal ends the process first. */
export async function publish(
  outputs: readonly { draft?: Publishable | undefined }[],
): Promise<void> {
  for (const { draft } of outputs) draft?.prepare();
  await handlePendingSignals();
  for (const { draft } of outputs) draft?.publish();
}
