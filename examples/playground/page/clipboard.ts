/** How long a button shows that it has copied, in milliseconds. */
const FEEDBACK_TIME = 2000;

/** Puts text on the clipboard. The button that asked for that shows whether it has worked. */
export async function copy(text: string, button: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = 'Copied';
  } catch {
    // A page has no clipboard under plain HTTP, except on localhost.
    button.textContent = 'Select the text to copy it';
  }
  setTimeout(() => {
    button.textContent = 'Copy';
  }, FEEDBACK_TIME);
}
