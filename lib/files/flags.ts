// Options as flags, whose values are text. The command and the playground both read them.
import { demand, misuse } from '../model/options.js';
import { flagName, type OptionSpec, type OptionSpecs } from '../stream/option-specs.js';
import { isIndex, memberKey, parseKey } from '../web/key-path.js';
import { NameOrNumber } from '../xlsx/options.js';
import type { FormatOptions } from './file-format.js';
import { FILE_OPTIONS } from './format-list.js';

/** A flag that sets an option. */
export interface Flag {
  /** Without the dashes. */
  readonly name: string;
  readonly option: string;
  readonly spec: OptionSpec;
  /** It takes no value. */
  readonly isSwitch: boolean;
  /** It is a switch that sets the option to `false`. Any other sets it to `true`. */
  readonly isForFalse: boolean;
}

/** The values that the flags have been given, by name. */
export type FlagValues = Readonly<
  Record<string, string | boolean | (string | boolean)[] | undefined>
>;

/** The flags of some options. */
export function flagsOf(specs: OptionSpecs, prefix = ''): Flag[] {
  return Object.entries(specs).flatMap(([option, spec]) =>
    [false, true]
      .filter((isForFalse) =>
        isForFalse ? spec.helpForFalse : (spec.argument ?? spec.helpForTrue),
      )
      .map((isForFalse) => ({
        name: prefix + flagName(option, isForFalse),
        option,
        spec,
        isSwitch: isForFalse || !spec.argument,
        isForFalse,
      })),
  );
}

/** The flags of the reading options of all formats. */
export const INPUT_FLAGS: readonly Flag[] = /* @__PURE__ */ flagsOf(FILE_OPTIONS);

function last(texts: readonly string[]): string {
  return texts.at(-1) as string;
}

/** Parses a count, or returns the text unchanged if it is not one. */
export function countIn(text: string): number | string {
  return /^(\d+|Infinity)$/.test(text) ? Number(text) : text;
}

/** `data.rows` or `pages[0].items`. A key that has a dot is written in brackets, as in `[a.b]`. */
function pathIn(texts: readonly string[]): unknown {
  const text = last(texts);
  const { segments } = parseKey(`_${text.startsWith('[') ? '' : '.'}${text}`);
  const steps = segments.length > 1 ? segments.slice(1) : [text];
  return steps.map((step) => (isIndex(step) && text.includes(`[${step}]`) ? Number(step) : step));
}

/** A path as its flag takes it. */
export function pathText(path: readonly (string | number)[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : memberKey('', step)));
  return steps.join('').replace(/^\./, '');
}

/** Parses values that are for all columns, or else each for one, as in `column=value`. */
function perColumnParser(
  parse: (texts: readonly string[]) => unknown,
): (texts: readonly string[], flag: string) => unknown {
  return (texts, flag) => {
    const byColumn = new Map<string | undefined, string[]>();
    for (const text of texts) {
      const mark = text.lastIndexOf('=');
      const column = mark > 0 ? text.slice(0, mark) : undefined;
      byColumn.set(column, [...(byColumn.get(column) ?? []), text.slice(mark > 0 ? mark + 1 : 0)]);
    }
    if (!byColumn.has(undefined)) {
      return Object.fromEntries(
        [...byColumn].map(([column = '', values]) => [column, parse(values)]),
      );
    }
    if (byColumn.size > 1) {
      misuse(
        flag,
        'list values either for all columns or per column, as in column=value, but not both',
      );
    }
    return parse(texts);
  };
}

const LINE_ENDS = new Map(
  Object.entries({ lf: '\n', crlf: '\r\n', '\\n': '\n', '\\r\\n': '\r\n' }),
);

/** How to parse the values of a flag, by their placeholder. Any other is its last value as it is. */
const PARSERS: Readonly<Record<string, (texts: readonly string[], flag: string) => unknown>> = {
  N: (texts) => countIn(last(texts)),
  CHAR: (texts) => last(texts).replace(/^(\\t|tab)$/, '\t'),
  PATH: pathIn,
  SHEET: (texts) => (/^[1-9]\d*$/.test(last(texts)) ? new NameOrNumber(last(texts)) : last(texts)),
  WORDS: perColumnParser((texts) => texts.flatMap((text) => text.split(','))),
  ORDER: perColumnParser(last),
  MARK: perColumnParser(last),
  'lf|crlf': (texts) => LINE_ENDS.get(last(texts).toLowerCase()) ?? last(texts),
};

/** The value of an option, from the texts that its flag has been given. It is not yet validated. */
export function parseFlag(
  { name, spec, isSwitch, isForFalse }: Flag,
  texts: readonly string[],
): unknown {
  return isSwitch ? !isForFalse : (PARSERS[spec.argument ?? ''] ?? last)(texts, `--${name}`);
}

/** Converts flags to options. Throws, naming the command `where`, if a value is invalid. */
export function optionsOf(
  where: string,
  flags: readonly Flag[],
  values: FlagValues,
): FormatOptions {
  const options = new Map<string, { name: string; value: unknown }>();
  for (const flag of flags) {
    const { name, option, spec } = flag;
    const given = values[name];
    if (given === undefined) continue;
    const rival = options.get(option)?.name;
    if (rival) misuse(where, `use --${rival} or --${name}, not both`);
    const value = parseFlag(flag, [given].flat() as string[]);
    demand(where, `--${name}`, value, [spec.flagMust ?? spec.must[0], spec.must[1]]);
    options.set(option, { name, value });
  }
  return Object.fromEntries([...options].map(([option, { value }]) => [option, value]));
}
