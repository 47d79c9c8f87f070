// Adds a kind of field: a colour, which is "#rrggbb" on the wire and three numbers in the program.
import { err, ok } from 'neverthrow';
import { conform, fieldType, simplify, structDef } from 'structable';

class Colour {
  constructor(readonly channels: readonly number[]) {}
}

const colour = fieldType({
  kind: 'colour',
  is: (value) => value instanceof Colour,
  coerce(input) {
    const pairs =
      typeof input === 'string' && /^#([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(input);
    return pairs
      ? ok(new Colour(pairs.slice(1).map((pair) => parseInt(pair, 16))))
      : err('write it as #rrggbb');
  },
  simplify: ({ channels }) =>
    ok(`#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`),
});

const Theme = structDef(colour('text'), colour('paper', { default: new Colour([255, 255, 255]) }));

for (const input of [{ text: '#1A2B3C' }, { text: 'teal' }]) {
  const theme = conform(Theme, input).andThen((rich) => simplify(Theme, rich));
  console.log(theme.isOk() ? theme.value : theme.error.message);
}
