import { FieldApi, FormApi, formOptions, useField, useForm } from '@tanstack/react-form';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { conformOrThrow, type Accepted, type Infer } from 'structable';
import { BLANK_ORDER, OrderForm } from './order-form.js';
import { sameType } from './same-type.js';

const validators = { onChange: OrderForm };

/** Only compiled, as hooks need a renderer. */
export function useOrderForm(): string | undefined {
  const defaultValues: Accepted<typeof OrderForm> = { qty: '', size: '', lines: [{ day: '' }] };
  const form = useForm({ defaultValues, validators });
  const { value } = useField({ form, name: 'lines[0].day' }).state;
  sameType<NonNullable<typeof value>, string>(true);
  useField({ form, name: 'lines', mode: 'array' }).pushValue({ day: '' });
  // @ts-expect-error No such field.
  useField({ form, name: 'lines[0].dya' });
  // @ts-expect-error The key is post_code.
  form.setFieldValue('address.postCode', '');
  // @ts-expect-error No such size.
  form.setFieldValue('size', 'xl');
  // @ts-expect-error No such field.
  defaultValues.lines = [{ dya: '' }];
  // @ts-expect-error These are the values of another form.
  formOptions({ defaultValues: { name: '' }, validators });
  return value;
}

// `FormApi` is the form that `useForm` keeps, and needs no DOM.
function mounted(defaultValues: Accepted<typeof OrderForm>) {
  const submitted: Infer<typeof OrderForm>[] = [];
  const form = new FormApi({
    defaultValues,
    validators,
    // TanStack Form submits what it holds, and not the schema's output.
    onSubmit: ({ value }) => submitted.push(conformOrThrow(OrderForm, value)),
  });
  form.mount();
  return { form, submitted };
}

test('TanStack Form submits nested text, with a blank optional email', async () => {
  const { form, submitted } = mounted(BLANK_ORDER);
  form.setFieldValue('qty', '2');
  form.setFieldValue('size', 'm');
  form.setFieldValue('gift', true);
  form.setFieldValue('address.post_code', '0150');
  form.setFieldValue('lines[0].day', '2024-02-29');
  await form.handleSubmit();
  assert.deepEqual(
    submitted.map((order) => ({
      ...order,
      lines: order.lines.map(({ day, express }) => [day.getDate(), express]),
    })),
    [{ qty: 2, size: 'm', gift: true, address: { postCode: '0150' }, lines: [[29, false]] }],
  );
});

test('TanStack Form shows an error at its row, after a row that is blank', async () => {
  const lines = [{ day: '', express: false }, { day: 'soon' }];
  const { form, submitted } = mounted({ ...BLANK_ORDER, qty: '0', size: 's', lines });
  const names = [
    'qty',
    'size',
    'email',
    'gift',
    'address.post_code',
    'lines[0].day',
    'lines[1].day',
  ] as const;
  const fields = names.map((name) => new FieldApi({ form, name }));
  for (const field of fields) field.mount();
  await form.handleSubmit();
  assert.deepEqual(submitted, []);
  assert.deepEqual(
    fields.filter(({ state }) => !state.meta.isValid).map(({ name }) => name),
    ['qty', 'address.post_code', 'lines[1].day'],
  );
});
