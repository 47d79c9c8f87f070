import { conform, is, setCodegen, simplify, stringify } from 'structable';
import { valueOf } from '../support/results.js';
import { structOf, structWithRecord } from './blueprints.js';
import { anyDamages, anyOptions, damaged } from './damage.js';
import { holds, printed } from './property.js';

test('generated code gives the values, key order and issues of the interpreter', () => {
  holds(structWithRecord, anyDamages, anyOptions, ({ members, rich }, damages, options) => {
    const Def = structOf(members);
    const input = damaged(valueOf(simplify(Def, rich)), damages);
    const value = damaged(rich, damages);
    const under = (codegen) => {
      setCodegen(codegen);
      return [
        conform(Def, input),
        conform(Def, input, options),
        simplify(Def, value, options),
        stringify(Def, value),
        stringify(Def, value, options),
        is(Def, value),
      ].map(printed);
    };
    expect(under('always')).toEqual(under('never'));
  });
});
