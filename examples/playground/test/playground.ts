// Serves the built page, and drives it as a user would: in Chromium, or in Firefox if `BROWSER` says so.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { chromium, firefox, type Locator, type Page } from 'playwright-core';

/** Playwright drives a stock Firefox through WebDriver BiDi, which lacks some of its features. */
export const isFirefox = process.env.BROWSER === 'firefox';

// This only ends a test that hangs.
const TIMEOUT = 120_000;

const server = spawn(process.execPath, ['--import', 'tsx', 'scripts/serve.ts'], {
  env: { ...process.env, PORT: '0' },
  stdio: ['ignore', 'pipe', 'inherit'],
});
after(() => server.kill());

/** The address that the server printed. */
export const url = /http:\S+/.exec(String(await once(server.stdout, 'data')))?.[0] ?? '';

function pathOf(...programs: string[]): string {
  const script = programs.map((program) => `command -v ${program}`).join(' || ');
  return execFileSync('sh', ['-c', script], { encoding: 'utf8' }).trim();
}

const downloadsPath = mkdtempSync(join(tmpdir(), 'playground-'));
const browser = await (isFirefox
  ? firefox.launch({
      channel: 'moz-firefox',
      executablePath: pathOf('firefox-esr', 'firefox'),
      firefoxUserPrefs: {
        // It would look up its makers' hosts.
        'network.dns.disabled': true,
        // Playwright waits for ever for a page that Back takes from the cache.
        'browser.sessionhistory.max_total_viewers': 0,
      },
      downloadsPath,
    })
  : chromium.launch({
      executablePath: pathOf('chromium'),
      args: ['--disable-gpu', '--disable-quic'],
    }));
after(async () => {
  await browser.close();
  rmSync(downloadsPath, { recursive: true, force: true });
});

/** The page that the tests of one file share. */
export const page: Page = await (await browser.newContext()).newPage();
page.context().setDefaultTimeout(TIMEOUT);

/** The editor's text area. */
export const editor: Locator = page.getByRole('textbox', { name: 'Definition' });

/** Waits until no job runs, and gives the status. */
export async function finished(): Promise<string> {
  await page.waitForFunction(() => document.getElementById('run')?.textContent === 'Run again');
  return page.locator('[role=status]').innerText();
}

/** Loads the page as on a first visit. */
export async function load(): Promise<string> {
  if (page.url().startsWith(url)) {
    await page.evaluate(() => {
      localStorage.clear();
    });
  }
  await page.goto(url);
  return finished();
}

/** Reloads the page. */
export async function reload(): Promise<string> {
  await page.reload();
  return finished();
}

/** Clicks a button, and waits for the job that it starts. */
export async function press(name: string): Promise<string> {
  await page.getByRole('button', { name, exact: true }).click();
  return finished();
}

/** Picks a file. */
export async function pick(name: string, content: string | Buffer): Promise<string> {
  const buffer = Buffer.from(content);
  await page.locator('#picker').setInputFiles({ name, mimeType: 'text/plain', buffer });
  return finished();
}

function paste(target: Locator, text: string): Promise<void> {
  return target.evaluate((element, pasted) => {
    const clipboardData = new DataTransfer();
    const event = new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true });
    event.clipboardData?.setData('text/plain', pasted);
    element.dispatchEvent(event);
  }, text);
}

/** Pastes text while the focus is outside the editor. */
export async function pasteOnPage(text: string): Promise<string> {
  await page.locator('#paste').focus();
  await paste(page.locator('body'), text);
  return finished();
}

/** Replaces the editor's text, and does not wait. */
export async function type(text: string): Promise<void> {
  await editor.press('ControlOrMeta+a');
  await paste(editor, text);
}

/** The text in the editor. */
export async function code(): Promise<string> {
  return (await texts('.cm-line')).join('\n');
}

/** Replaces a part of the editor's text, and waits for the run. */
export async function edit(old: string, replacement: string): Promise<string> {
  const text = await code();
  if (!text.includes(old)) throw new Error(`The editor does not have ${old}:\n${text}`);
  await type(text.replace(old, replacement));
  return finished();
}

/** A module whose default export is an expression over the library's exports. */
export function moduleOf(expression: string): string {
  return `import { int, list, nested, str, strict, structDef } from 'structable';\nexport default ${expression};`;
}

/** Runs a definition. */
export async function define(expression: string): Promise<string> {
  await type(moduleOf(expression));
  return finished();
}

/** Opens the form, and finds a control by its label. */
export async function control(label: string): Promise<Locator> {
  await page.locator('#options-panel').evaluate((panel: HTMLDetailsElement) => (panel.open = true));
  return page.locator(`#options span:text-is("${label}") + *`);
}

/** Types the text of an option, and does not leave its field. */
export async function typeOption(label: string, value: string): Promise<void> {
  await (await control(label)).press('ControlOrMeta+a');
  await page.keyboard.press('Delete');
  await page.keyboard.type(value);
}

/** Sets a text option. */
export async function setOption(label: string, value: string): Promise<string> {
  await typeOption(label, value);
  await page.keyboard.press('Enter');
  return finished();
}

/** Chooses from the menu of an option. */
export async function choose(label: string, choice: string): Promise<string> {
  await (await control(label)).selectOption({ label: choice });
  return finished();
}

/** The labels of the options that the form offers. */
export function offered(): Promise<string[]> {
  return texts('#options label:not([hidden]) > span');
}

/** The text of each element that a selector finds, also in a tab that is not selected. */
export function texts(selector: string): Promise<string[]> {
  return page.locator(selector).allTextContents();
}

/** The table of clean records, with its header. */
export function records(): Promise<string[][]> {
  return page
    .locator('#records tr')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.querySelectorAll('th > span, td')].map((cell) => cell.textContent)),
    );
}

/** Each reject's line number and text, with `«` and `»` around each mark. */
export function rejects(): Promise<string[]> {
  return page.locator('#rejects li').evaluateAll((items) =>
    items.map((item) => {
      const pieces = [...(item.querySelector('pre')?.childNodes ?? [])].map(
        ({ nodeName, textContent }) =>
          nodeName === 'MARK' ? `«${textContent ?? ''}»` : textContent,
      );
      return `${item.querySelector('.line')?.textContent ?? ''}: ${pieces.join('')}`;
    }),
  );
}

/** The text of the error messages on the page. */
export async function alerts(): Promise<string> {
  return (await texts('[role=alert]')).join('');
}

/** A file that the browser has saved. */
export interface Saved {
  readonly name: string;
  readonly text: string;
}

/** Playwright is not told of Firefox's downloads, so this watches their folder. */
async function nextInFolder(): Promise<Saved> {
  for (let waited = 0; waited < TIMEOUT; waited += 100) {
    await setTimeout(100);
    // While Firefox writes, there is an empty file of that name, and a second one.
    const [name, other] = readdirSync(downloadsPath);
    const path = join(downloadsPath, name ?? '');
    if (!name || other || name.endsWith('.part') || !statSync(path).size) continue;
    const text = readFileSync(path, 'utf8');
    rmSync(path);
    return { name, text };
  }
  throw new Error('Nothing was saved.');
}

/** The next file that the browser saves. */
export async function nextDownload(): Promise<Saved> {
  if (isFirefox) return nextInFolder();
  const saved = await page.waitForEvent('download');
  return { name: saved.suggestedFilename(), text: readFileSync(await saved.path(), 'utf8') };
}

/** Clicks a download button, and gives the saved file. */
export async function download(button: string): Promise<Saved> {
  const [saved] = await Promise.all([nextDownload(), press(button)]);
  return saved;
}
