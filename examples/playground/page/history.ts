import { DraftStore, type Draft } from './drafts.js';
import type { LoadedFile } from './loaded-file.js';

/** A definition that is not in the editor, and its file, if the page still has that. */
export interface HistoryEntry {
  readonly draft: Draft;
  readonly loaded?: LoadedFile | undefined;
}

/** The definitions that the user can return to: the previous one, and any that has been edited. */
export class History {
  readonly store = new DraftStore();
  #previous: HistoryEntry | undefined;

  /** Keeps a definition that is about to be replaced, unless it is empty or an unchanged sample. */
  add(entry: HistoryEntry): void {
    const { code, isEdited, isSample } = entry.draft;
    if (code.trim() === '' || (isSample && !isEdited)) return;
    // Another tab may have changed the stored one.
    this.store.save(entry.draft);
    this.#previous = entry;
  }

  /** Deletes a definition. */
  forget({ draft }: HistoryEntry): void {
    this.store.forget(draft);
    if (this.#previous?.draft === draft) this.#previous = undefined;
  }

  /** The definitions that differ from the current one, the newest first. */
  entriesBesides(current: Draft): HistoryEntry[] {
    const previous = this.#previous;
    const stored = this.store
      .all()
      .filter(({ code, isEdited }) => isEdited && code !== previous?.draft.code)
      .map((draft) => ({ draft }));
    return [...(previous ? [previous] : []), ...stored].filter(
      ({ draft }) => draft.code !== current.code,
    );
  }
}
