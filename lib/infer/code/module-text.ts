// Prints a definition as a module. All text of the data goes through `quoted` or `commentLines`.
import { printable } from '../../errors/preview.js';
import { Call, Constant, partsOf, type Expression } from './expression.js';

const WIDTH = 100;

function quoted(text: string): string {
  return `'${printable(text.replace(/[\\']/g, '\\$&'))}'`;
}

function commentLines(text: string, indent: string): string {
  const lines =
    printable(text).match(new RegExp(`\\S.{0,${WIDTH - indent.length - 4}}(?= |$)|\\S+`, 'g')) ??
    [];
  // A line that starts with `@` or `#` might be read as a directive.
  return lines.map((line) => `${indent}// ${line.replace(/^[@#]/, '($&)')}\n`).join('');
}

function propertyName(key: string): string {
  // Unless it is computed, this key would set the prototype.
  if (key === '__proto__') return `[${quoted(key)}]`;
  return /^[a-z]\w*$/i.test(key) ? key : quoted(key);
}

/** The text around the parts of an expression, and the label before each part. */
function framing(
  expression: Exclude<Expression, string | number | boolean | Constant>,
): [open: string, labels: string[], close: string] {
  if (expression instanceof Call) {
    return expression.args ? [`${expression.name}(`, [], ')'] : [expression.name, [], ''];
  }
  if (Array.isArray(expression)) return ['[', [], ']'];
  return ['{ ', Object.keys(expression).map((key) => `${propertyName(key)}: `), ' }'];
}

function commentsOf(expression: Expression): readonly string[] {
  return expression instanceof Call ? expression.comments : [];
}

/**
 * Prints an expression on one line. With `hasComments`, the result is a unique key rather than
 * valid code.
 */
export function flatText(expression: Expression, hasComments = false): string {
  if (typeof expression !== 'object') {
    return typeof expression === 'string' ? quoted(expression) : String(expression);
  }
  if (expression instanceof Constant) return expression.name;
  const [open, labels, close] = framing(expression);
  const parts = partsOf(expression).map(
    (part, index) => (labels[index] ?? '') + flatText(part, hasComments),
  );
  return (hasComments ? commentsOf(expression).join() : '') + open + parts.join(', ') + close;
}

/** More than a few fields or branches have a line each. */
function needsLines(expression: Expression): boolean {
  if (expression instanceof Constant) return false;
  const parts = partsOf(expression);
  const listsShapes =
    expression instanceof Call
      ? expression.name === 'structDef'
      : !Array.isArray(expression) &&
        parts.every((part) => part instanceof Call || part instanceof Constant);
  return (
    (listsShapes && parts.length > 3) ||
    parts.some((part) => commentsOf(part).length > 0 || needsLines(part))
  );
}

function laidOut(expression: Expression, indent: string, column: number): string {
  const flat = flatText(expression);
  const parts = partsOf(expression);
  const fits = column + flat.length < WIDTH && !needsLines(expression);
  if (
    fits ||
    typeof expression !== 'object' ||
    expression instanceof Constant ||
    parts.length === 0
  ) {
    return flat;
  }
  const [open, labels, close] = framing(expression);
  const last = parts.at(-1) as Expression;
  // A final object or array argument opens on the same line as the call.
  if (
    expression instanceof Call &&
    typeof last === 'object' &&
    !(last instanceof Call || last instanceof Constant)
  ) {
    const start =
      open +
      parts
        .slice(0, -1)
        .map((part) => `${flatText(part)}, `)
        .join('');
    if (column + start.length < WIDTH) {
      return start + laidOut(last, indent, column + start.length + 1) + close;
    }
  }
  const inner = `${indent}  `;
  const lines = parts.map((part, index) => {
    const start = inner + (labels[index] ?? '');
    return `${commentsOf(part)
      .map((each) => commentLines(each, inner))
      .join('')}${start}${laidOut(part, inner, start.length)},\n`;
  });
  return `${open.trim()}\n${lines.join('')}${indent}${close.trim()}`;
}

/** Everything inside an expression, each after its own parts. */
function allIn(expression: Expression, found = new Set<Expression>()): Set<Expression> {
  if (found.has(expression)) return found;
  for (const part of partsOf(expression)) allIn(part, found);
  return found.add(expression);
}

function importsOf(calls: readonly Call[], hasTypes: boolean): string {
  return ['structable', 'structable/formats']
    .map((module) => {
      const used = [
        ...new Set(calls.filter((call) => call.module === module).map(({ name }) => name)),
      ].sort();
      const names = hasTypes && module === 'structable' ? [...used, 'type Infer'] : used;
      const line = `import { ${names.join(', ')} } from '${module}';\n`;
      if (names.length === 0) return '';
      return line.length <= WIDTH + 1
        ? line
        : `import {\n${names.map((name) => `  ${name},\n`).join('')}} from '${module}';\n`;
    })
    .join('');
}

/** What the module says about how to read a file. */
interface ReadExports {
  readonly readOptions: Expression;
  /** The name of the file format, if it was given. */
  readonly readFrom: string | undefined;
}

function readExportsText({ readOptions, readFrom }: ReadExports, language: 'ts' | 'js'): string {
  const [open, close] = language === 'ts' ? ['', ' as const'] : ['/** @type {const} */ (', ')'];
  const start = `export const readOptions = ${open}`;
  const value = laidOut(readOptions, '', start.length + close.length);
  const format = readFrom ? `export const readFrom = ${quoted(readFrom)};\n` : '';
  return `// The command applies these options. In a program, pass them to the reader.\n${start}${value}${close};\n${format}`;
}

/** The module whose default export is `root`. */
export function moduleText(
  root: Constant,
  language: 'ts' | 'js',
  heading: string,
  readExports: ReadExports,
): string {
  const all = [...allIn(root)];
  const { name } = root;
  const constants = all
    .filter((each) => each instanceof Constant)
    .map((constant) => {
      const start = `${constant === root ? 'export ' : ''}const ${constant.name} = `;
      const comments = constant.value.comments.map((each) => commentLines(each, '')).join('');
      return `${comments}${start}${laidOut(constant.value, '', start.length)};\n`;
    });
  const type =
    language === 'ts'
      ? `export type ${name} = Infer<typeof ${name}>;`
      : `/** @typedef {import('structable').Infer<typeof ${name}>} ${name} */`;
  const imports = importsOf(
    all.filter((each) => each instanceof Call),
    language === 'ts',
  );
  return [
    commentLines(heading, '') + imports,
    ...constants,
    `${type}\n`,
    readExportsText(readExports, language),
    `export default ${name};\n`,
  ].join('\n');
}
