// Serves the built page, and drives it in Chromium as a user would.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { after } from 'node:test';
import { chromium, type Locator, type Page } from 'playwright-core';

const server = spawn(process.execPath, ['--import', 'tsx', 'scripts/serve.ts'], {
  env: { ...process.env, PORT: '0' },
  stdio: ['ignore', 'pipe', 'inherit'],
});
after(() => server.kill());

/** The address that the server printed. */
export const url = /http:\S+/.exec(String(await once(server.stdout, 'data')))?.[0] ?? '';

const browser = await chromium.launch({
  executablePath: execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
  args: ['--disable-gpu', '--disable-quic'],
});
after(() => browser.close());

/** The page that the tests of one file share. */
export const page: Page = await browser.newPage();

// This only ends a test that hangs.
page.setDefaultTimeout(120_000);

/** The editor's text area. */
export const editor: Locator = page.getByRole('textbox', { name: 'Definition' });

/** Waits until no job runs, and gives the status. */
export async function finished(): Promise<string> {
  await page.waitForFunction(() => document.getElementById('run')?.textContent === 'Run again');
  return page.locator('[role=status]').innerText();
}

/** Loads the page. */
export async function load(): Promise<string> {
  await page.goto(url);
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

/** Replaces the editor's text, and does not wait. */
export async function type(code: string): Promise<void> {
  await editor.press('ControlOrMeta+a');
  await page.keyboard.insertText(code);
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

/** Sets a text option. */
export async function setOption(flag: string, value: string): Promise<string> {
  await page.locator('#options-panel').evaluate((panel: HTMLDetailsElement) => (panel.open = true));
  await page.getByLabel(flag).fill(value);
  await page.keyboard.press('Enter');
  return finished();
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

/** Clicks a download button, and gives the saved file. */
export async function download(name: string): Promise<{ name: string; text: string }> {
  const [saved] = await Promise.all([page.waitForEvent('download'), press(name)]);
  return { name: saved.suggestedFilename(), text: await readFile(await saved.path(), 'utf8') };
}
