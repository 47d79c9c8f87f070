// Parses the XML of a part as a stream, within limits.
import { Parser } from 'saxen';
import { replaceMatches } from '../../values/strings.js';
import { LIMITS, tooLarge } from '../limits.js';
import { damaged } from '../workbook-errors.js';
import type { Part } from './archive.js';

/** The attributes of an element, by their names with any prefix. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Is told about the elements of a part, by their names without a prefix. */
export interface XmlHandler {
  /** The root has the parent `''`. */
  open?(name: string, attributes: Attributes, parent: string): void;
  /** `text` is the text of an element that has no children. */
  close?(name: string, text: string): void;
}

/**
 * Extensions reuse the names of ordinary elements, as the `Choice` of some alternatives repeats their
 * `Fallback`. A phonetic run is not part of a cell's text.
 */
const SKIPPED = /* @__PURE__ */ new Set(['extLst', 'Choice', 'rPh']);

/** The children of these count as children of their parent. */
const WRAPPERS = /* @__PURE__ */ new Set(['AlternateContent', 'Fallback']);

/** Whether the value of a boolean attribute is true. */
export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true';
}

const ENTITIES = /* @__PURE__ */ new Map(
  Object.entries({ '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&apos;': "'" }),
);

function characterOf(reference: string): string {
  const named = ENTITIES.get(reference);
  if (named) return named;
  const code = /^&#(?:\d+|x[\da-f]+);$/i.test(reference)
    ? Number(`0${reference.slice(2, -1)}`)
    : NaN;
  if (!(code <= 0x10ffff)) throw damaged(`its XML has the unknown entity ${reference}`);
  return String.fromCodePoint(code);
}

function withLineFeeds(text: string): string {
  return text.includes('\r') ? replaceMatches(text, /\r\n?/g, () => '\n') : text;
}

/** The text that some XML stands for. saxen's own decoder garbles every character beyond U+FFFF. */
function decoded(xml: string): string {
  return /[&\r]/.test(xml) ? replaceMatches(withLineFeeds(xml), /&#?\w*;?/g, characterOf) : xml;
}

function decodedValues(attributes: Record<string, string>): Attributes {
  for (const name in attributes) attributes[name] = decoded(attributes[name] as string);
  return attributes;
}

/** Passes the XML of a part to a handler. Its methods throw a `FatalError` if that is not well-formed. */
export class XmlParser {
  readonly #parser = new Parser();
  /** The latest tag and what follows it. saxen misreads a tag that is cut off after a `>` in quotes. */
  #held = '';
  /** The number of characters in the latest chunks that have opened no element. */
  #sinceTag = 0;

  constructor({ name: partName }: Part, handler: XmlHandler) {
    const open = [''];
    let skippedDepth = 0;
    let text = '';
    const refuse = ({ message }: Error): never => {
      throw damaged(`${partName} is not well-formed XML (${message})`);
    };
    this.#parser
      .on('openTag', (written, attributes) => {
        // Nearly every element of a sheet has a name of one letter, and no text in its attributes.
        const isShort = written.length === 1;
        const name = isShort ? written : written.slice(written.indexOf(':') + 1);
        const parent = open[open.length - 1] as string;
        const isWrapper = !isShort && WRAPPERS.has(name);
        const depth = open.push(isWrapper ? parent : name);
        if (depth > LIMITS.maxXmlDepth) throw tooLarge('maxXmlDepth', 'levels of XML');
        this.#sinceTag = 0;
        text = '';
        if (skippedDepth > 0 || isWrapper) return;
        if (!isShort && SKIPPED.has(name)) skippedDepth = depth;
        else handler.open?.(name, isShort ? attributes() : decodedValues(attributes()), parent);
      })
      .on('closeTag', (written) => {
        const depth = open.length;
        const name = open.pop() as string;
        if (skippedDepth === depth) skippedDepth = 0;
        else if (skippedDepth === 0 && (written === name || written.endsWith(`:${name}`))) {
          handler.close?.(name, text);
        }
      })
      .on('text', (more) => (text += decoded(more)))
      .on('cdata', (more) => (text += withLineFeeds(more)))
      .on('attention', () => {
        throw damaged(`${partName} has a DOCTYPE, which no workbook may have`);
      })
      .on('error', refuse)
      .on('warn', refuse);
  }

  write(chunk: string): void {
    // Between two tags saxen has nothing to carry over, and `join` gives it a flat string: a third faster.
    const between = chunk.lastIndexOf('><');
    const lastTag = between < 0 ? chunk.lastIndexOf('<') : between + 1;
    this.#sinceTag += chunk.length;
    if (lastTag < 0) this.#held += chunk;
    else {
      this.#parser.write([this.#held, chunk.slice(0, lastTag)].join(''));
      this.#held = chunk.slice(lastTag);
    }
    if (this.#sinceTag > LIMITS.maxXmlToken) {
      throw tooLarge('maxXmlToken', 'characters in one piece of XML');
    }
  }

  end(): void {
    this.#parser.write(this.#held).end();
  }
}

/** Passes a whole part to a handler. */
export async function parsePart(part: Part, handler: XmlHandler): Promise<void> {
  const parser = new XmlParser(part, handler);
  for await (const chunk of part.text()) parser.write(chunk);
  parser.end();
}
