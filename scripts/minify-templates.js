// A bundler's minifier cannot look inside the templates of generated code, so the build does that.
// A template must end its statements with semicolons, and have no comment or regular expression.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** A quoted string, which is kept, or else whitespace with any punctuation that it surrounds. */
const SPACING = /("[^"]*"|'[^']*')|\s*([=<>!&|?:;,()[\]{}])\s*|\s+/g;

const isTemplate = (node) => ts.isTaggedTemplateExpression(node) && node.tag.getText() === 'code';

/** Whether a template only labels a constant or a variable, which also has a unique number. */
function isLabel(node) {
  const { parent } = node;
  const isFirstArgument = ts.isCallExpression(parent) && parent.arguments[0] === node;
  return isFirstArgument && /^constant$|unit\.name$/.test(parent.expression.getText());
}

/** The start, the end and the new text of each literal part of a template. */
function editsOf(node) {
  const { template } = node;
  if (isLabel(node) && !ts.isTemplateExpression(template)) {
    return [[template.getStart(), template.end, '`_`']];
  }
  const parts = ts.isTemplateExpression(template)
    ? [template.head, ...template.templateSpans.map(({ literal }) => literal)]
    : [template];
  return parts.map(({ rawText, end, ...part }) => {
    const textEnd = end - (ts.isTemplateHead(part) || ts.isTemplateMiddle(part) ? 2 : 1);
    if (/\/[/*]/.test(rawText)) throw new Error(`generated code has a comment: ${rawText}`);
    const text = rawText.replace(SPACING, (_, quoted, mark) => quoted ?? mark ?? ' ');
    return [textEnd - rawText.length, textEnd, text];
  });
}

/** Rewrites the modules in a folder. */
export function minifyTemplates(folder) {
  for (const name of readdirSync(folder, { recursive: true }).filter((each) =>
    /\.js$/.test(each),
  )) {
    const path = join(folder, name);
    let text = readFileSync(path, 'utf8');
    const edits = [];
    (function visit(node) {
      if (isTemplate(node)) edits.push(...editsOf(node));
      ts.forEachChild(node, visit);
    })(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
    for (const [start, end, part] of edits.sort(([one], [other]) => other - one)) {
      text = text.slice(0, start) + part + text.slice(end);
    }
    writeFileSync(path, text);
  }
}
