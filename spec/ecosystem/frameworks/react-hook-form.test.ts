import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createFormControl, useFieldArray, useForm, type FieldErrors } from 'react-hook-form';
import { conform, int, structDef, type Infer, type Simple } from 'structable';
import { BLANK_ORDER, OrderForm } from './order-form.js';
import { sameType } from './same-type.js';
import { BAD_ORDER, GOOD_ORDER, Order, Signup } from './shapes.js';

// `createFormControl` is the form that `useForm` keeps, and needs no DOM.
const orderForm = (defaultValues: Simple<typeof Order>) =>
  createFormControl({ resolver: standardSchemaResolver(Order), defaultValues });

test('React Hook Form submits rich values', async () => {
  const totals: string[] = [];
  await orderForm(GOOD_ORDER).handleSubmit((order) => {
    sameType<typeof order, Infer<typeof Order>>(true);
    totals.push(...order.lines.map(({ price, qty }) => price.mul(qty).toFraction()));
  })();
  assert.deepEqual(totals, ['3/10']);
});

test('React Hook Form puts each message at its field, named as on the wire', async () => {
  const form = orderForm(BAD_ORDER);
  let errors: FieldErrors<Simple<typeof Order>> = {};
  await form.handleSubmit(
    () => assert.fail('a bad order was submitted'),
    (found) => (errors = found),
  )();
  assert.deepEqual(Object.keys(errors), ['customer_id', 'lines']);
  assert.deepEqual(
    [errors.customer_id?.message, errors.lines?.[1]?.qty?.message],
    conform(Order, BAD_ORDER)
      ._unsafeUnwrapErr()
      .issues.map(({ message }) => message),
  );
  // @ts-expect-error The field is customer_id.
  assert.equal(form.getFieldState('customerId').invalid, false);
});

test("an input's text is coerced, and a blank one is absent", async () => {
  const Party = structDef(int('adults'), int('children', { optional: true }));
  const form = createFormControl({ resolver: standardSchemaResolver(Party) });
  for (const [name, value] of [
    ['adults', '2'],
    ['children', ''],
  ] as const) {
    await form.register(name).onChange({ type: 'change', target: { name, value } });
  }
  const submitted: unknown[] = [];
  await form.handleSubmit((party) => submitted.push(party))();
  assert.deepEqual(form.getValues(), { adults: '2', children: '' });
  assert.deepEqual(submitted, [{ adults: 2 }]);
});

test('React Hook Form waits for a checkAsync', async () => {
  const form = createFormControl({ resolver: standardSchemaResolver(Signup) });
  form.register('name', { value: 'admin' });
  assert.equal(await form.trigger(), false);
  assert.equal(form.getFieldState('name').error?.message, 'is taken');
  form.setValue('name', 'guest');
  assert.equal(await form.trigger(), true);
});

const resolver = standardSchemaResolver(OrderForm);

/** Only compiled, as hooks need a renderer. */
export function useOrderForm(): string | undefined {
  const { control, register, watch, formState } = useForm({
    resolver,
    defaultValues: { qty: '', lines: [{ day: '' }] },
  });
  useFieldArray({ control, name: 'lines' }).append({ day: '', express: false });
  register('address.post_code');
  const day = watch('lines.0.day');
  sameType<NonNullable<typeof day>, string>(true);
  // @ts-expect-error The key is post_code.
  register('address.postCode');
  // @ts-expect-error No such field.
  register('lines.0.dya');
  // @ts-expect-error No such field.
  useForm({ resolver, defaultValues: { lines: [{ dya: '' }] } });
  // @ts-expect-error No such size.
  useForm({ resolver, defaultValues: { size: 'xl' } });
  // @ts-expect-error It is a list.
  useForm({ resolver, defaultValues: { lines: { day: '' } } });
  return formState.errors.lines?.[0]?.day?.message ?? day;
}

test('React Hook Form submits the nested text of a form as rich values', async () => {
  const form = createFormControl({ resolver, defaultValues: BLANK_ORDER });
  form.setValue('qty', '2');
  form.setValue('size', 'm');
  form.setValue('address.post_code', '0150');
  form.setValue('lines.0.day', '2024-02-29');
  form.setValue('lines.0.express', true);
  const submitted: unknown[] = [];
  await form.handleSubmit((order) => {
    sameType<typeof order, Infer<typeof OrderForm>>(true);
    submitted.push({
      ...order,
      lines: order.lines.map((line) => [line.day.getDate(), line.express]),
    });
  })();
  assert.deepEqual(submitted, [
    { qty: 2, size: 'm', gift: false, address: { postCode: '0150' }, lines: [[29, true]] },
  ]);
});

test('React Hook Form shows an error at its row, after a row that is blank', async () => {
  const form = createFormControl({
    resolver,
    defaultValues: {
      ...BLANK_ORDER,
      qty: '0',
      size: 's',
      lines: [{ day: '', express: false }, { day: 'soon' }],
    },
  });
  assert.equal(await form.trigger(), false);
  const names = [
    'qty',
    'size',
    'email',
    'gift',
    'address.post_code',
    'lines.0.day',
    'lines.1.day',
  ] as const;
  assert.deepEqual(
    names.filter((name) => form.getFieldState(name).invalid),
    ['qty', 'address.post_code', 'lines.1.day'],
  );
});
