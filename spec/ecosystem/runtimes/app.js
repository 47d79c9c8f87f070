import { buildSync } from 'esbuild';
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stored, workbook } from '../../support/workbook.js';
import { ENTRY_POINTS } from '../packed/entry-points.cjs';
import { EXAMPLE } from '../packed/readme-example.js';
import { installInto } from '../packed/tarball.js';

// Written out, since a bundler cannot follow a computed import.
const IMPORT_EVERY_ENTRY_POINT = [
  'export const entryPoints = [];',
  ...ENTRY_POINTS.flatMap((name, index) => [
    `import * as entry${index} from '${name}';`,
    `entryPoints.push(['${name}', entry${index}]);`,
  ]),
].join('\n');

const WORKBOOK = workbook([
  ['Name', 'Price', 'Due'],
  ['Zoë', stored('7.0000000000000007E-2'), stored(45351, 14)],
]);

/**
 * Makes an application of `app/` and gives its folder. It is outside the checkout, where a runtime
 * can find nothing but the packed library and what that depends on.
 */
export function createApp() {
  const app = mkdtempSync(join(tmpdir(), 'structable-'));
  cpSync(new URL('app', import.meta.url), app, { recursive: true });
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  writeFileSync(join(app, 'readme-example.js'), EXAMPLE);
  writeFileSync(join(app, 'entry-points.js'), IMPORT_EVERY_ENTRY_POINT);
  writeFileSync(
    join(app, 'workbook.js'),
    `export const WORKBOOK = Uint8Array.of(${WORKBOOK.join()});`,
  );
  installInto(app);
  return app;
}

/** One of the application's modules with all that it imports. A `node:` import makes it throw. */
export function bundle(app, file) {
  const options = { bundle: true, format: 'esm', platform: 'browser', write: false };
  return buildSync({ ...options, entryPoints: [join(app, file)] }).outputFiles[0].text;
}
