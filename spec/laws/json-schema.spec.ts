import fc from 'fast-check';
import { conform, simplify } from 'structable';
import { openAiStrict, toJsonSchema } from 'structable/schema';
import { validatorOf } from '../schema/validators.js';
import { errorOf, valueOf } from '../support/results.js';
import { structOf, structWithRecord } from './blueprints.js';
import { damaged, jsonDamages } from './damage.js';
import { holds, printed as printedValue, runs } from './property.js';

const UNTRANSLATABLE = /"(dynamic|hookedStr)"/;

// Ajv passes over a property named `__proto__`, and does not miss one with the empty name.
const forAjv = structWithRecord.filter(
  ({ members }) => !/"name":"(__proto__)?"/.test(JSON.stringify(members)),
);

/** Cases of docs/schemas.md: `trim`, and a format that says only that it writes text. */
const isUnsaid = ({ rule, expected = '' }) =>
  rule === 'trim' || /dd\/MM|de-DE|en-US|fr-FR/.test(expected);

test('Ajv compiles each schema, takes what simplify writes, and refuses what conform does', () => {
  let refused = 0;
  holds(
    forAjv,
    fc.constantFrom('draft-2020-12', 'draft-07', 'openapi-3.0'),
    fc.array(jsonDamages, { minLength: 3, maxLength: 3 }),
    ({ members, rich }, target, damages) => {
      const Def = structOf(members);
      const schema = toJsonSchema(Def, { target });
      const printed = JSON.stringify(members);
      expect(schema.isErr()).toBe(UNTRANSLATABLE.test(printed));
      if (schema.isErr()) return;
      const validate = validatorOf(schema.value, target);
      const simple = valueOf(simplify(Def, rich));
      expect([validate(simple), validate.errors]).toEqual([true, null]);

      // OpenAPI 3.0 cannot say which item stands where, nor which keys a dict has.
      if (target === 'openapi-3.0' && /"(tuple|map|transform)"|"hasKeys":true/.test(printed)) {
        return;
      }
      // Inside a secret, the values of a choice and another library's schema are left out.
      if (
        printed.includes('"secret"') &&
        /"(choice|enum|standard|structUnion)"|"hasKeys":true/.test(printed)
      ) {
        return;
      }
      for (const damage of damages) {
        const spoilt = JSON.parse(JSON.stringify(damaged(simple, damage) ?? null));
        const result = conform(Def, spoilt);
        if (result.isOk()) continue;
        if (validate(spoilt)) {
          expect(errorOf(result).issues.filter((issue) => !isUnsaid(issue))).toEqual([]);
        } else refused++;
      }
    },
  );
  expect(refused).toBeGreaterThan(runs / 2);
});

/** A simple value as a model would write it, with `null` for each key that it leaves out. */
function withNulls(value, schema, root) {
  if (schema.$ref) return withNulls(value, root.$defs[schema.$ref.split('/').pop()], root);
  if (value === null || typeof value !== 'object') return value;
  if (schema.anyOf) {
    const forms = schema.anyOf.map((each) => [withNulls(value, each, root), each]);
    return forms.find(([form, each]) => validatorOf({ ...each, $defs: root.$defs })(form))?.[0];
  }
  if (Array.isArray(value)) return value.map((item) => withNulls(item, schema.items ?? {}, root));
  const filled = Object.entries(schema.properties ?? {}).map(([key, each]) => [
    key,
    Object.hasOwn(value, key) ? withNulls(value[key], each, root) : null,
  ]);
  return { ...value, ...Object.fromEntries(filled) };
}

test('a strict schema takes a record with nulls for its absent keys, and openAiStrict reads that', () => {
  let expressed = 0;
  holds(forAjv, ({ members, rich }) => {
    // Most structs have some member that the mode cannot express.
    const strictSchema = (some) => toJsonSchema(structOf(some), { target: 'openai-strict' });
    const kept = members.filter((member) => strictSchema([member]).isOk());
    const [Def, schema] = [structOf(kept), valueOf(strictSchema(kept))];
    const simple = valueOf(simplify(Def, rich));
    const written = withNulls(simple, schema, schema);
    const validate = validatorOf(schema);
    expect([validate(written), validate.errors]).toEqual([true, null]);
    // The null of a nullable field is a value, so only the other members read back the same.
    const plain = kept.filter((member) => !JSON.stringify(member).includes('"maybe":true'));
    const Plain = structOf(plain);
    expect(conform(openAiStrict(Def), written).isOk()).toBe(true);
    expect(printedValue(conform(openAiStrict(Plain), written))).toBe(
      printedValue(conform(Plain, simple)),
    );
    expressed += plain.length;
  });
  expect(expressed).toBeGreaterThan(runs / 2);
});
