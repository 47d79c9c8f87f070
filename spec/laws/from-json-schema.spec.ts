import Ajv from 'ajv';
import formats from 'ajv-formats';
import Ajv2020 from 'ajv/dist/2020';
import fc from 'fast-check';
import { conform, parse, simplify } from 'structable';
import { fromJsonSchema } from 'structable/schema';
import { valueOf } from '../support/results.js';
import { holds, runs } from './property.js';
import { instance, rootSchema, splitSchema } from './random-schemas.js';

const EXACT = { coerce: false, defaults: false };

const DRAFTS = [
  ['draft-07', Ajv, true],
  ['2020-12', Ajv2020, false],
];

const someValues = fc.array(instance, { minLength: 30, maxLength: 30 });

function ajvOf(Validator) {
  const ajv = formats(new Validator({ strict: false, validateSchema: false, allErrors: true }));
  // Its tracking of evaluated properties, which is not needed here, may throw.
  ajv.opts.unevaluated = false;
  return ajv;
}

test.each(DRAFTS)('an imported schema of %s takes just what Ajv does', (_, Validator, isOld) => {
  const ajv = ajvOf(Validator);
  const verdicts = [0, 0];
  holds(rootSchema(isOld), someValues, (schema, values) => {
    const shape = valueOf(fromJsonSchema(schema));
    const isValid = ajv.compile(schema);
    for (const value of values) {
      const result = conform(shape, value, EXACT);
      const fromBytes = parse(shape, Buffer.from(JSON.stringify(value)), EXACT);
      const expected = isValid(value);
      expect([value, result.isOk(), fromBytes.isOk()]).toEqual([value, expected, expected]);
      // Nothing is lost, though a timestamp is written in its own way.
      const hasTimestamp = /T\d\d:/.test(JSON.stringify(value));
      if (expected && !hasTimestamp) {
        expect(valueOf(simplify(shape, result.value, EXACT))).toEqual(value);
      }
      verdicts[Number(expected)]++;
    }
  });
  expect(Math.min(...verdicts)).toBeGreaterThan(runs * 7);
});

test.each(DRAFTS)(
  'a schema of %s in several documents takes just what Ajv does',
  (_, Validator, isOld) => {
    const verdicts = [0, 0];
    holds(splitSchema(isOld), someValues, ({ root, documents }, values) => {
      const shape = valueOf(fromJsonSchema(root, { documents }));
      const ajv = ajvOf(Validator);
      for (const [url, document] of Object.entries(documents)) ajv.addSchema(document, url);
      const isValid = ajv.compile(root);
      for (const value of values) {
        const expected = isValid(value);
        expect([value, conform(shape, value, EXACT).isOk()]).toEqual([value, expected]);
        verdicts[Number(expected)]++;
      }
    });
    expect(Math.min(...verdicts)).toBeGreaterThan(runs * 7);
  },
);

test('filling in defaults never makes a valid value invalid', () => {
  holds(rootSchema(false), someValues, (schema, values) => {
    const shape = valueOf(fromJsonSchema(schema));
    for (const value of values.filter((each) => conform(shape, each, EXACT).isOk())) {
      expect([value, conform(shape, value, { coerce: false }).isOk()]).toEqual([value, true]);
    }
  });
});
