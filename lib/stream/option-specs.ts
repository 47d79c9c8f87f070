// A reading option is declared once. Its validation, its flag and its help all come from that.
import { printHint, type Hint, type Reference } from '../errors/hint.js';
import type { Requirement, Requirements } from '../model/options.js';
import { PIPELINE_OPTIONS } from '../model/settings.js';

/** An option of a reader or a writer. */
export interface OptionSpec {
  readonly must: Requirement;
  /** What the value of its flag must be, if that differs from what `must` says. */
  readonly flagMust?: string;
  /** The placeholder for the value of its flag, which also decides how that is parsed. */
  readonly argument?: string;
  /** The help of the flag that sets it to a value. */
  readonly help?: string;
  /** The help of the flag, with no value, that sets it to `true`. */
  readonly helpForTrue?: string;
  /** The help of the `--no-` flag that sets it to `false`. */
  readonly helpForFalse?: string;
}

/** A spec for each of these options. */
export type OptionSpecs<Options = Record<string, unknown>> = {
  readonly [Name in keyof Options]-?: OptionSpec;
};

/** What validates these options, and the `general` ones: by default those of any reader. */
export function requirementsOf(specs: OptionSpecs, general = PIPELINE_OPTIONS): Requirements {
  const own = Object.entries(specs).map(([name, { must }]) => [name, must] as const);
  return { ...general, ...Object.fromEntries(own) };
}

/** The `TypeError` for a call whose options do not suit each other or its definition. */
export class OptionError extends TypeError {
  readonly #complaint: Hint;

  /** `where` names the call. */
  constructor(
    readonly where: string,
    complaint: Hint,
  ) {
    super(`${where}: ${printHint(complaint)}`);
    this.#complaint = complaint;
  }

  /** The message without `where`. It is not a property, so that logging the error leaves it out. */
  get complaint(): Hint {
    return this.#complaint;
  }
}

/** The name of the flag that sets an option, or that sets it to `false`. */
export function flagName(option: string, isForFalse = false): string {
  return (
    (isForFalse ? 'no-' : '') + option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)
  );
}

/** Refers to an option as its flag, with the value to give it or the values to choose from. */
export function flag(option: string, ...values: (string | number | false)[]): Reference {
  const words = values.flatMap((value) => {
    if (value === false) return [];
    return /^\w+$/.test(String(value)) ? String(value) : shellQuoted(String(value));
  });
  const text = `--${flagName(option, values[0] === false)} ${words.join(' or ')}`.trim();
  return { text, option, values };
}

/** Text in quotes, as one word for a shell. */
export function shellQuoted(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : `"${text}"`;
}

/** Like `shellQuoted`, but a plain word has no quotes. */
export function shellWord(text: string): string {
  return /^[\w.,=:/-]+$/.test(text) ? text : shellQuoted(text);
}
