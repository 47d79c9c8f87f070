// The definitions that the browser keeps between visits. No file is ever stored.
import { bool, dict, int, list, nested, parse, str, structDef, type Infer } from 'structable';

const KEY = 'structable-playground';
const MAX_DRAFTS = 20;

/** The inference that a definition was edited from. */
const Base = structDef({
  code: str(),
  detected: dict(str()),
  /** The name and size of its file. */
  fileId: str(),
});

const Draft = structDef({
  code: str(),
  /** The file that it was first made for, which gives it its name. */
  fileName: str(),
  isSample: bool(),
  /** The user has typed in it, or has set an option. */
  isEdited: bool(),
  /** When it was last changed, in milliseconds since 1970. */
  changedAt: int(),
  base: nested(Base, { optional: true }),
});

/** A definition, and where it came from. */
export type Draft = Infer<typeof Draft>;

const Drafts = list(Draft);

/** The current draft, followed by the earlier ones that the user has edited. Tabs share them. */
export class DraftStore {
  /** Set while the browser refuses to store the drafts. */
  #unsaved: readonly Draft[] | undefined;

  /** Whether the drafts would survive a reload. */
  get isSaved(): boolean {
    return !this.#unsaved;
  }

  /** The drafts, the newest first. */
  all(): readonly Draft[] {
    try {
      return this.#unsaved ?? parse(Drafts, localStorage.getItem(KEY) ?? '[]').unwrapOr([]);
    } catch {
      return [];
    }
  }

  /**
   * Makes a draft the current one. A draft is known by its code, so if two tabs edit the `replaced`
   * one, both edits are kept.
   */
  save(draft: Draft, replaced = draft): void {
    const others = this.all().filter(
      ({ code, isEdited }) => isEdited && code !== draft.code && code !== replaced.code,
    );
    this.#write([draft, ...others].slice(0, MAX_DRAFTS));
  }

  /** Deletes a draft. */
  forget(draft: Draft): void {
    this.#write(this.all().filter(({ code }) => code !== draft.code));
  }

  #write(drafts: readonly Draft[]): void {
    try {
      localStorage.setItem(KEY, JSON.stringify(drafts));
      this.#unsaved = undefined;
    } catch {
      this.#unsaved = drafts;
    }
  }
}
