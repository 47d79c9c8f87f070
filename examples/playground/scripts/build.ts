// Builds the playground as one HTML file, so that its policy can forbid every request.
import { build, type BuildOptions } from 'esbuild';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const SAMPLE_FILES = {
  orders: 'samples/orders.csv',
  ordersDefinition: 'samples/orders.ts',
  weather: 'samples/weather.csv',
  events: 'samples/events.ndjson',
  earthquakes: '../data/earthquakes.json',
};

async function bundle(entry: string, options?: BuildOptions): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: 'es2022',
    ...options,
    write: false,
  });
  return outputFiles.map(({ text }) => text).join('');
}

/** A Worker that starts from a `blob:` URL inherits this policy, whatever server sent the page. */
function policyFor(script: string): string {
  return [
    "default-src 'none'",
    // The Worker evaluates the definition, and the library generates code.
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}' 'unsafe-eval'`,
    'worker-src blob:',
    // CodeMirror adds style elements.
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

const samples = Object.entries(SAMPLE_FILES).map(([name, path]) => [
  name,
  readFileSync(path, 'utf8'),
]);
const define = {
  WORKER_SOURCE: JSON.stringify(await bundle('worker/main.ts')),
  SAMPLE_TEXTS: JSON.stringify(Object.fromEntries(samples)),
};
// esbuild escapes `</script`. An HTML comment could also hide the end of the element.
const script = (await bundle('page/main.ts', { define })).replaceAll('<!--', '\\x3c!--');

const parts: Record<string, string> = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policyFor(script)}" />`,
  style: `<style>${await bundle('page/style.css')}</style>`,
  script: `<script>${script}</script>`,
};
const page = readFileSync('page/index.html', 'utf8').replace(
  /<!-- (\w+) -->/g,
  (comment, name: string) => parts[name] ?? comment,
);
mkdirSync('dist', { recursive: true });
writeFileSync('dist/index.html', page);
