// Splits the value of a header into the items of a list (RFC 9110, section 5.6).

/** A URI in angle brackets, as in `Link`. */
const URI = /<[^<>]*>/y;

/** The comma of `Wed, 21 Oct 2099`, `Wed, 21-Oct-2099` or `Wednesday, 21-Oct-99`. */
const DATE_COMMA = /(?<=\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}), *\d\d?[ -][a-z]{3}[ -]\d\d/iy;

/**
 * The index of each `)` by that of its `(`, apart from those in quotes, as a structured field has
 * them. One pass, so that unclosed ones cost no more.
 */
function commentEnds(text: string): Map<number, number> {
  const ends = new Map<number, number>();
  const open: number[] = [];
  let mayCloseQuote = true;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '(') open.push(at);
    else if (text[at] === ')' && open.length > 0) ends.set(open.pop() as number, at);
    else if (text[at] === '"' && mayCloseQuote) {
      const end = quoteEnd(text, at);
      if (end < text.length) at = end;
      else mayCloseQuote = false;
    }
  }
  return ends;
}

function quoteEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/**
 * Splits at each comma that is outside quotes, comments, `<…>` and dates. A bracket that is never
 * closed is ordinary text, whereas a quote that is never closed runs to the end.
 */
export function splitHeaderList(text: string): string[] {
  const comments = commentEnds(text);
  const items: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') at = quoteEnd(text, at);
    else if (text[at] === '(') at = comments.get(at) ?? at;
    else if (text[at] === '<' && matchesAt(URI, text, at)) at = URI.lastIndex - 1;
    else if (text[at] === ',' && !matchesAt(DATE_COMMA, text, at)) {
      items.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...items, text.slice(start)].filter((item) => item !== '');
}
