import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { typescriptLanguage } from '@codemirror/lang-javascript';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { Annotation, Compartment, EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { CodePosition } from '../../messages.js';

const fromProgram = Annotation.define<true>();
const marks = new Compartment();

/** The editor of the definition. Tab is not bound, so it moves the focus as it does elsewhere. */
export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;

  /** `onEdit` is called for the user's changes only. */
  constructor(parent: HTMLElement, onEdit: (code: string) => void) {
    this.#view = new EditorView({ parent });
    this.#extensions = [
      lineNumbers(),
      history(),
      indentOnInput(),
      bracketMatching(),
      typescriptLanguage,
      syntaxHighlighting(classHighlighter),
      placeholder('The inferred definition appears here.'),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      marks.of([]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Definition, in TypeScript' }),
      // A mark is for the text as it was.
      EditorState.transactionExtender.of(({ docChanged }) =>
        docChanged ? { effects: marks.reconfigure([]) } : null,
      ),
      EditorView.updateListener.of(({ transactions, state }) => {
        if (transactions.some((each) => each.docChanged && !each.annotation(fromProgram))) {
          onEdit(state.doc.toString());
        }
      }),
    ];
  }

  /** Starts with another text, and with nothing to undo. */
  reset(doc: string): void {
    this.#view.setState(EditorState.create({ doc, extensions: this.#extensions }));
  }

  /** Changes the text, which the user can undo. The cursor stays if it is outside the change. */
  replace(code: string): void {
    const old = this.#view.state.doc.toString();
    const shorter = Math.min(old.length, code.length);
    let from = 0;
    let kept = 0;
    while (from < shorter && old[from] === code[from]) from++;
    while (from + kept < shorter && old.at(-1 - kept) === code.at(-1 - kept)) kept++;
    this.#view.dispatch({
      changes: { from, to: old.length - kept, insert: code.slice(from, code.length - kept) },
      annotations: [fromProgram.of(true), isolateHistory.of('full')],
    });
  }

  /** Marks the place of a mistake, until the text changes. */
  mark({ line: number, column }: CodePosition): void {
    const { doc } = this.#view.state;
    const line = doc.line(Math.min(number, doc.lines));
    const start = Math.min(line.from + (column ?? Infinity), line.to);
    const ranges = [Decoration.line({ class: 'mistake-line' }).range(line.from)];
    if (start < line.to) ranges.push(Decoration.mark({ class: 'mistake' }).range(start, start + 1));
    const effects = marks.reconfigure(EditorView.decorations.of(Decoration.set(ranges)));
    this.#view.dispatch({ effects });
  }
}
