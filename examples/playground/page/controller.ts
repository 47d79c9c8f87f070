import { isRejectsTable } from '../file-chunks.js';
import type { FileFacts, Note, Outcomes } from '../messages.js';
import { parseReadOptions, withOption, type ReadingOptions } from '../module/read-options.js';
import { syntaxErrorIn } from '../module/syntax-error.js';
import { byId } from './dom.js';
import type { Draft } from './drafts.js';
import { PASTED } from './file-input.js';
import { definitionName, stemOf } from './file-names.js';
import { History, type HistoryEntry } from './history.js';
import type { LoadedFile } from './loaded-file.js';
import {
  afterEdit,
  afterInference,
  detectedIn,
  isInferredFrom,
  lacksDefinition,
  moduleWithChosen,
  notationOptionsFor,
  notesOf,
} from './reinference.js';
import { Runner } from './runner.js';
import { FIRST_SAMPLE, sampleNamed } from './samples.js';
import { showDownloads } from './views/downloads.js';
import { showEarlier } from './views/earlier.js';
import { Editor } from './views/editor.js';
import { showNotes } from './views/notes.js';
import { showOptions } from './views/options-form.js';
import { showFile, showStatus } from './views/status.js';
import { selectTab } from './views/tabs.js';

/** The pause in typing after which the definition runs, in milliseconds. */
const TYPING_PAUSE = 300;

const FOR_REJECTS: readonly Note[] = [
  [{ text: 'This file is a table of rejects. It needs the definition that rejected its rows.' }],
];

function newDraft({ file, code = '', isSample = false }: LoadedFile): Draft {
  return { code, fileName: file.name, isSample, isEdited: false, changedAt: Date.now() };
}

/** Keeps the definition and the file, and decides which job follows each action of the user. */
export class Controller {
  readonly #history = new History();
  readonly #editor = new Editor(byId('editor'), (code) => {
    this.#edited(code);
  });
  /** The runs and the downloads. */
  readonly runner = new Runner({
    onStatus: (status) => {
      showStatus(status);
      if (status.failure?.position) this.#editor.mark(status.failure.position);
    },
    onFacts: (facts) => {
      this.#facts = facts;
      this.render();
    },
  });
  #draft = newDraft(FIRST_SAMPLE);
  #loaded: LoadedFile | undefined;
  #facts: FileFacts | undefined;
  /** The file that is about to be loaded, unless the user is faster with something else. */
  #loading: File | undefined;
  /** The options when the code last had no syntax error. */
  #options: ReadingOptions | undefined;
  /** The next run starts with an inference, also after Stop or after a mistake has been corrected. */
  #isInferenceDue = false;
  /** Why the last inference failed. It is shown until the definition or the file changes. */
  #inferenceFailure: readonly Note[] | undefined;

  /** The module in the editor, and its name as a file. */
  get definition(): { code: string; name: string } {
    return { code: this.#draft.code, name: definitionName(this.#draft.fileName) };
  }

  /** Continues with the definition of the last visit. Its file is gone, unless it is a sample. */
  restore(): void {
    const [draft = newDraft(FIRST_SAMPLE)] = this.#history.store.all();
    const sample = draft.isSample ? sampleNamed(draft.fileName) : undefined;
    // Inferring again brings the notes back.
    this.#load(sample && !sample.code && !draft.isEdited ? newDraft(sample) : draft, sample);
  }

  /** Loads a sample, with its own definition. */
  loadSample(sample: LoadedFile): void {
    this.#archiveAndLoad(newDraft(sample), sample);
  }

  /** Loads a file. A repaired table of rejects, or a new version of the same file, keeps the definition. */
  async loadFile(file: File): Promise<void> {
    this.runner.invalidate();
    this.#loading = file;
    const loaded = { file, isRejects: await isRejectsTable(file).catch(() => false) };
    if (this.#loading !== file) return;
    const { fileName, isEdited, isSample } = this.#draft;
    const isSameName = file.name === fileName && file.name !== PASTED && !isSample;
    if (loaded.isRejects || (isEdited && isSameName)) this.#load(this.#draft, loaded);
    else this.#archiveAndLoad(newDraft(loaded), loaded);
  }

  /** Checks the current file against an earlier definition. */
  checkAgainst({ draft }: HistoryEntry): void {
    this.#archiveAndLoad(draft, this.#loaded);
  }

  /** Returns to an earlier definition and its file. */
  goBack({ draft, loaded }: HistoryEntry): void {
    this.#archiveAndLoad(draft, loaded);
  }

  /** Deletes an earlier definition. */
  forget(entry: HistoryEntry): void {
    this.#history.forget(entry);
    this.#showHistory();
  }

  /** Writes an option into the module. The fields follow, unless they were inferred from another file. */
  setOption(name: string, value: unknown): void {
    const code = withOption(this.#draft.code, name, value);
    this.#editor.replace(code);
    this.#update({ ...this.#draft, code, isEdited: true });
    this.#isInferenceDue ||= isInferredFrom(this.#draft, this.#loaded?.file);
    this.#run();
  }

  /** Adapts the definition to the file and the options, and keeps the user's edits. */
  inferAgain(): void {
    this.#isInferenceDue = true;
    if (lacksDefinition(this.#draft.code)) this.startOver();
    else this.#run();
  }

  /** Infers a new definition, with the options that the user has chosen. */
  startOver(): void {
    if (!this.#loaded) return;
    const code = this.#options ? moduleWithChosen(this.#options, this.#draft) : '';
    this.#archiveAndLoad({ ...newDraft(this.#loaded), code, isEdited: code !== '' }, this.#loaded);
  }

  /** Stops the work, or starts it again if there is none. */
  stopOrRun(): void {
    this.#loading = undefined;
    if (this.runner.isBusy) this.runner.stop();
    else this.#run();
  }

  /** Shows everything that follows from the definition and the file, apart from the results. */
  render(): void {
    const draft = this.#draft;
    const { name } = this.definition;
    const fileName = this.#loaded?.file.name ?? draft.fileName;
    const isForOtherFile = draft.base
      ? !isInferredFrom(draft, this.#loaded?.file)
      : fileName !== draft.fileName;
    const hasSyntaxError = !!syntaxErrorIn(draft.code);
    if (!hasSyntaxError) this.#options = parseReadOptions(draft.code);
    const notes = isForOtherFile ? [] : notesOf(draft, this.#isInferenceDue);
    const more = isForOtherFile ? [] : notationOptionsFor(this.#options, notes);
    const facts = this.#facts && { ...this.#facts, options: [...this.#facts.options, ...more] };
    showOptions(this.#options, hasSyntaxError, facts);
    showFile(this.#loaded, this.#facts, isForOtherFile ? name : undefined);
    showDownloads(name, fileName, this.#facts);
    showNotes(this.#loaded?.isRejects ? FOR_REJECTS : (this.#inferenceFailure ?? notes));
    byId('definition-name').textContent = name;
    byId('unsaved').hidden = this.#history.store.isSaved;
  }

  #showHistory(): void {
    showEarlier(this.#history.entriesBesides(this.#draft), !!this.#loaded);
  }

  #archiveAndLoad(draft: Draft, loaded: LoadedFile | undefined): void {
    this.#history.add({
      draft: this.#draft,
      loaded: loaded === this.#loaded ? undefined : this.#loaded,
    });
    this.#load(draft, loaded);
  }

  #load(draft: Draft, loaded: LoadedFile | undefined): void {
    if (draft !== this.#draft || !this.#loaded) this.#editor.reset(draft.code);
    this.#draft = draft;
    this.#loaded = loaded;
    this.#loading = this.#facts = this.#options = this.#inferenceFailure = undefined;
    this.#isInferenceDue = false;
    this.#history.store.save(draft);
    this.runner.clear('');
    selectTab(loaded?.code === draft.code ? 'rejects' : 'records');
    this.#showHistory();
    this.#run();
  }

  #update(draft: Draft): void {
    const replaced = this.#draft;
    this.#draft = { ...draft, changedAt: Date.now() };
    this.#inferenceFailure = undefined;
    this.#history.store.save(this.#draft, replaced);
  }

  #edited(code: string): void {
    this.#update(afterEdit(this.#draft, code));
    this.render();
    if (!this.#loaded) return;
    this.runner.debounce(TYPING_PAUSE, () => {
      this.#run({ isTyping: true });
    });
  }

  #run({ isTyping = false } = {}): void {
    const { code, base, fileName } = this.#draft;
    const loaded = this.#loaded;
    // Someone who is typing in an empty editor is writing a definition.
    const needsFirstInference = !base && !isTyping && lacksDefinition(code);
    this.render();
    if (!loaded) {
      this.runner.clear(`Files are not stored. Choose ${fileName} again, or another file.`);
    } else if ((this.#isInferenceDue || needsFirstInference) && !loaded.isRejects) {
      this.#infer(loaded.file);
    } else this.runner.check({ file: loaded.file, code });
  }

  #infer(file: File): void {
    const { code, fileName } = this.#draft;
    this.runner.infer(
      {
        type: 'infer',
        file,
        code,
        name: stemOf(fileName),
        detected: detectedIn(this.#draft, file),
      },
      (outcome) => {
        this.#applyInference(outcome, file);
      },
      ({ about, message }) => {
        if (about === 'definition' || lacksDefinition(code)) return false;
        // The check shows what the options do to the definition as it is.
        this.#isInferenceDue = false;
        this.#inferenceFailure = [[{ text: `The fields could not be inferred again. ${message}` }]];
        this.#run();
        return true;
      },
    );
  }

  #applyInference(outcome: Outcomes['infer'], file: File): void {
    const { draft, isMerged } = afterInference(this.#draft, outcome, file);
    if (!isMerged) {
      this.#archiveAndLoad(draft, this.#loaded);
      return;
    }
    if (this.#draft.code === '') this.#editor.reset(draft.code);
    else this.#editor.replace(draft.code);
    this.#update(draft);
    this.#isInferenceDue = false;
    this.#showHistory();
    this.#run();
  }
}
