// Takes a PATCH body: it holds just what was sent, and cannot touch the id.
import { bool, int, nested, omit, parse, partial, str, structDef } from 'structable';

const User = structDef(
  int('id'),
  str('name', { minLength: 1 }),
  str('nick', { maybe: true }),
  nested('mail', structDef(bool('news', { default: true }), bool('offers', { default: false }))),
);

const UserPatch = partial(omit(User, ['id']), { deep: true });

for (const body of ['{}', '{"nick":null,"mail":{"offers":true}}', '{"name":null}', '{"id":2}']) {
  const patch = parse(UserPatch, body, { unknownKeys: 'reject' });
  console.log(body, '→', patch.isOk() ? patch.value : patch.error.message);
}
