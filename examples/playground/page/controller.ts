import { isRejectsTable } from '../file-chunks.js';
import type { FileFacts, Note, Outcomes } from '../messages.js';
import { mergeModules } from '../module/merge.js';
import { COMPUTED, readOptionsIn, withOption } from '../module/read-options.js';
import type { ReadingOptions } from '../module/read-options.js';
import { defaultExportOf, parseModule, syntaxErrorIn } from '../module/syntax.js';
import { byId } from './dom.js';
import { showDownloads } from './downloads-view.js';
import { DraftStore, type Draft } from './drafts.js';
import { showEarlier, type Earlier } from './earlier-view.js';
import { Editor } from './editor.js';
import { PASTED } from './file-input.js';
import { definitionName, stemOf } from './file-names.js';
import { conflictNote, showNotes } from './notes.js';
import { showOptions } from './options-form.js';
import { Runner } from './runner.js';
import { FIRST_SAMPLE, sampleNamed, type OpenFile } from './samples.js';
import { showFile, showStatus } from './status-view.js';
import { selectTab } from './tabs.js';

/** The pause in typing after which the definition runs, in milliseconds. */
const TYPING_PAUSE = 300;

const OUTDATED_NOTES: readonly Note[] = [
  [{ text: 'The reading options have changed. “Infer again” adapts the fields to them.' }],
];

/** The options in some code, or why the form cannot show them. */
function optionsIn(code: string): ReadingOptions | string {
  if (syntaxErrorIn(code)) return 'Correct the definition first.';
  return readOptionsIn(parseModule(code)) ?? 'The definition computes them, so edit them there.';
}

function optionsKey(options: ReadingOptions): string {
  return JSON.stringify([...options]);
}

/** Whether some code has at most reading options so far. */
function lacksDefinition(code: string): boolean {
  return !syntaxErrorIn(code) && !defaultExportOf(parseModule(code));
}

function idOf({ name, size }: File): string {
  return `${size} ${name}`;
}

function newDraft({ file, code = '', isSample = false }: OpenFile): Draft {
  return { code, fileName: file.name, isSample, isEdited: false };
}

/** Keeps the definition and the file, and decides which job follows each action of the user. */
export class Controller {
  readonly #store = new DraftStore();
  readonly #editor = new Editor(byId('editor'), (code) => {
    this.#edited(code);
  });
  readonly #runner = new Runner({
    onStatus: (status) => {
      showStatus(status);
      if (status.failure?.position) this.#editor.mark(status.failure.position);
    },
    onOpened: (facts) => {
      this.#facts = facts;
      this.render();
    },
  });
  #draft = newDraft(FIRST_SAMPLE);
  #opened: OpenFile | undefined;
  #facts: FileFacts | undefined;
  /** The file that is about to be opened, unless the user is faster with another. */
  #opening: File | undefined;
  #previous: Earlier | undefined;
  /** The next run starts with an inference, also after Stop or after a mistake has been corrected. */
  #isInferenceDue = false;
  /** The notes of each inference, and the options that it ended with. They quote cells, so are not stored. */
  readonly #notes = new WeakMap<object, { notes: readonly Note[]; options: string | undefined }>();

  /** The module in the editor, and its name as a file. */
  get definition(): { code: string; name: string } {
    return { code: this.#draft.code, name: definitionName(this.#draft.fileName) };
  }

  /** The runs and downloads. */
  get runner(): Runner {
    return this.#runner;
  }

  /** Continues with the definition of the last visit. Its file is gone, unless it is a sample. */
  restore(): void {
    const [draft = newDraft(FIRST_SAMPLE)] = this.#store.all();
    const sample = draft.isSample ? sampleNamed(draft.fileName) : undefined;
    this.#enter(sample && !draft.isEdited ? newDraft(sample) : draft, sample);
  }

  /** Opens a sample, with its own definition. */
  openSample(sample: OpenFile): void {
    this.#switchTo(newDraft(sample), sample);
  }

  /** Opens a file. A repaired table of rejects, or a new version of the same file, keeps the definition. */
  async openFile(file: File): Promise<void> {
    this.#runner.beginCheck();
    this.#opening = file;
    const opened = { file, isRejects: await isRejectsTable(file).catch(() => false) };
    if (this.#opening !== file) return;
    const { fileName, isEdited, isSample } = this.#draft;
    const isSameName = file.name === fileName && file.name !== PASTED && !isSample;
    if (opened.isRejects || (isEdited && isSameName)) this.#enter(this.#draft, opened);
    else this.#switchTo(newDraft(opened), opened);
  }

  /** Checks the open file against an earlier definition. */
  use({ draft }: Earlier): void {
    this.#switchTo(draft, this.#opened);
  }

  /** Returns to an earlier definition and its file. */
  goBack({ draft, opened }: Earlier): void {
    this.#switchTo(draft, opened);
  }

  /** Deletes an earlier definition. */
  forget({ draft }: Earlier): void {
    this.#store.forget(draft);
    if (this.#previous?.draft === draft) this.#previous = undefined;
    this.showEarlier();
  }

  /** Writes an option into the module. The fields follow, unless they were inferred from another file. */
  setOption(name: string, value: unknown): void {
    const code = withOption(this.#draft.code, name, value);
    this.#editor.replace(code);
    this.#update({ code, isEdited: true });
    this.#isInferenceDue ||= this.#isInferredFromOpenFile;
    this.#run();
  }

  /** Adapts the definition to the open file and the options, and keeps the user's edits. */
  inferAgain(): void {
    if (!this.#draft.base || lacksDefinition(this.#draft.code)) {
      this.startOver();
      return;
    }
    this.#isInferenceDue = true;
    this.#run();
  }

  /** Infers a new definition, with the options that the user has chosen. */
  startOver(): void {
    if (!this.#opened) return;
    const options = optionsIn(this.#draft.code);
    const detected = this.#draft.base?.detected ?? {};
    const code = (typeof options === 'string' ? [] : [...options])
      .filter(([name, value]) => value !== COMPUTED && detected[name] !== JSON.stringify(value))
      .reduce((text, [name, value]) => withOption(text, name, value), '');
    this.#switchTo({ ...newDraft(this.#opened), code, isEdited: code.trim() !== '' }, this.#opened);
  }

  /** Stops the work, or starts it again if there is none. */
  stopOrRun(): void {
    if (this.#runner.isBusy) this.#runner.stop();
    else this.#run();
  }

  /** Shows everything that follows from the definition and the file, apart from the results. */
  render(): void {
    const { code, fileName, base } = this.#draft;
    const options = optionsIn(code);
    const isOtherFile = !this.#isInferredFromOpenFile && (!!base || this.#fileName !== fileName);
    showOptions(options, this.#facts);
    showFile(this.#opened, this.#facts, isOtherFile ? this.definition.name : undefined);
    showDownloads(this.definition.name, this.#fileName, this.#facts);
    byId('definition-name').textContent = this.definition.name;
    byId('unsaved').hidden = this.#store.isSaved;

    const { notes = [], options: earlier } = (!isOtherFile && base && this.#notes.get(base)) || {};
    const isOutdated = typeof options !== 'string' && !!earlier && earlier !== optionsKey(options);
    showNotes(isOutdated && !this.#isInferenceDue ? OUTDATED_NOTES : notes);
  }

  /** Offers the previous definition, and the others that have been edited. */
  showEarlier(): void {
    const previous = this.#previous ? [this.#previous] : [];
    const stored = this.#store
      .all()
      .filter(({ code, isEdited }) => isEdited && code !== this.#previous?.draft.code);
    const earlier = [...previous, ...stored.map((draft) => ({ draft }))];
    showEarlier(
      earlier.filter(({ draft }) => draft.code !== this.#draft.code),
      !!this.#opened,
    );
  }

  get #fileName(): string {
    return this.#opened?.file.name ?? this.#draft.fileName;
  }

  get #isInferredFromOpenFile(): boolean {
    return !!this.#opened && this.#draft.base?.fileId === idOf(this.#opened.file);
  }

  /** Replaces the definition, which the user can then return to. */
  #switchTo(draft: Draft, opened: OpenFile | undefined): void {
    const { code, isEdited, isSample } = this.#draft;
    if (code.trim() !== '' && (isEdited || !isSample)) {
      // Another tab may have changed the stored one.
      this.#store.save(this.#draft);
      this.#previous = {
        draft: this.#draft,
        opened: opened === this.#opened ? undefined : this.#opened,
      };
    }
    this.#enter(draft, opened);
  }

  #enter(draft: Draft, opened: OpenFile | undefined): void {
    if (draft !== this.#draft || !this.#opened) this.#editor.reset(draft.code);
    this.#draft = draft;
    this.#opened = opened;
    this.#opening = undefined;
    this.#facts = undefined;
    this.#isInferenceDue = false;
    this.#store.save(draft);
    this.#runner.clear('');
    selectTab(opened?.code === draft.code ? 'rejects' : 'records');
    this.showEarlier();
    this.#run();
  }

  #update(changes: Partial<Draft>): void {
    const replaced = this.#draft;
    this.#draft = { ...replaced, ...changes };
    this.#store.save(this.#draft, replaced);
  }

  #edited(code: string): void {
    this.#update({ code, isEdited: true });
    this.render();
    if (!this.#opened) return;
    this.#runner.defer(TYPING_PAUSE, () => {
      this.#run({ mayReplace: false });
    });
  }

  #run({ mayReplace = true } = {}): void {
    const { code, base, fileName } = this.#draft;
    const opened = this.#opened;
    this.render();
    if (!opened) {
      this.#runner.clear(`Files are not stored. Choose ${fileName} again, or another file.`);
    } else if (
      base ? this.#isInferenceDue : mayReplace && lacksDefinition(code) && !opened.isRejects
    ) {
      this.#infer(opened.file);
    } else {
      this.#runner.check({ file: opened.file, code });
    }
  }

  #infer(file: File): void {
    const { code, base, fileName } = this.#draft;
    // What was detected in another file is how this one is to be read.
    const detected = (this.#isInferredFromOpenFile && base?.detected) || {};
    this.#runner.infer(
      { type: 'infer', file, code, name: stemOf(fileName), detected },
      (outcome) => {
        this.#merge(outcome, file);
        this.#run();
      },
      ({ about, message }) => {
        if (!base || about === 'definition') return false;
        // The check shows what the options do to the definition as it is.
        this.#isInferenceDue = false;
        const notes = [[{ text: `The fields could not be inferred again. ${message}` }]];
        this.#notes.set(base, { notes, options: undefined });
        this.#run();
        return true;
      },
    );
  }

  #merge({ code: inferred, detected, notes }: Outcomes['infer'], file: File): void {
    const edited = this.#draft.code;
    const { code, conflicts } = mergeModules({
      base: this.#draft.base?.code ?? '',
      edited,
      inferred,
    });
    const base = { code: inferred, detected, fileId: idOf(file) };
    const options = optionsIn(code);
    this.#notes.set(base, {
      notes: [...conflicts.map(conflictNote), ...notes],
      options: typeof options === 'string' ? undefined : optionsKey(options),
    });
    this.#isInferenceDue = false;
    if (edited === '') this.#editor.reset(code);
    else this.#editor.replace(code);
    this.#update({ code, base });
    this.showEarlier();
  }
}
