// Compares the page's downloads with what its command line writes.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { download, texts, type Saved } from './playground.js';

const MAIN = resolve('../../dist/node/cli/main.js');

/** Runs the command line on the open file, asserts that it writes these downloads, and returns them. */
export async function sameAsCommand(
  name: string,
  content: string | Buffer,
  buttons = ['Download clean records', 'Download rejects'],
): Promise<Saved[]> {
  const folder = mkdtempSync(join(tmpdir(), 'playground-command-'));
  try {
    const definition = await download('Download');
    writeFileSync(join(folder, definition.name), definition.text);
    writeFileSync(join(folder, name), content);
    const [line] = await texts('#command');
    const { status, stderr } = spawnSync(
      'sh',
      ['-c', `npx() { shift; "$NODE" "$MAIN" "$@"; }; ${line ?? ''}`],
      { cwd: folder, env: { NODE: process.execPath, MAIN }, encoding: 'utf8' },
    );
    assert.ok(status === 0 || status === 1, stderr);
    const downloads: Saved[] = [];
    for (const button of buttons) downloads.push(await download(button));
    for (const saved of downloads) {
      assert.equal(saved.text, readFileSync(join(folder, saved.name), 'utf8'), saved.name);
    }
    return downloads;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
