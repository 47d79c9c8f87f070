// This sample comes with a tightened definition.
// "Start over" shows the inferred one.
import { choice, date, int, rat, str, structDef } from 'structable';
import { asFixed, email } from 'structable/formats';

const Order = structDef({
  id: int({ key: 'Order ID' }),
  placed: date({ key: 'Placed' }),
  email: str({ key: 'Email', format: email }),
  qty: int({ key: 'Qty', min: 1 }),
  total: rat({ key: 'Total', format: asFixed(2) }),
  status: choice(['paid', 'shipped', 'refunded'], { key: 'Status' }),
});

export default Order;
