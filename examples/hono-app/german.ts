import type { Issue, Json } from 'structable';

const BY_MESSAGE = new Map([
  ['Please accept the terms.', 'Bitte akzeptieren Sie die Bedingungen.'],
  ['The addresses differ.', 'Die Adressen stimmen nicht überein.'],
]);

function shown(param: Json | undefined): string {
  return [param]
    .flat()
    .map((each) => (typeof each === 'string' ? each : JSON.stringify(each)))
    .join(', ');
}

/** The option `messages` for German. An issue that it does not know keeps its English message. */
export function german({ code, rule, params = {}, message }: Issue): string | undefined {
  if (code === 'missing') return 'Bitte ausfüllen.';
  if (rule === 'min') return `Mindestens ${shown(params.min)}.`;
  if (rule === 'minLength') return `Mindestens ${shown(params.minLength)} Zeichen.`;
  if (rule === 'maxBytes') return `Höchstens ${shown(params.maxBytes)} Bytes.`;
  if (rule === 'types') return `Erlaubt sind ${shown(params.types)}.`;
  if (params.values) return `Erlaubt sind ${shown(params.values)}.`;
  if (params.format === 'email') return 'Keine E-Mail-Adresse.';
  if (params.kind === 'int' || params.kind === 'rat') return 'Keine gültige Zahl.';
  return BY_MESSAGE.get(message);
}
