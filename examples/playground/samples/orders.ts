// This sample comes with a tightened definition.
// "Infer again" shows the inferred one.
import { choice, date, int, rat, str, structDef } from 'structable';
import { asFixed, email } from 'structable/formats';

const Order = structDef(
  int('id', { key: 'Order ID' }),
  date('placed', { key: 'Placed' }),
  str('email', { key: 'Email', format: email }),
  int('qty', { key: 'Qty', min: 1 }),
  rat('total', { key: 'Total', format: asFixed(2) }),
  choice('status', ['paid', 'shipped', 'refunded'], {
    key: 'Status',
  }),
);

export default Order;
