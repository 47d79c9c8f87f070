import { code, constant, evaluate } from '../compiler/code.js';
import { engine, HOT } from './codegen.js';
import type { Outcome, Runner } from './runner.js';

/** A call with its shape and settings fixed. */
type BoundCall = (input: unknown) => Outcome;

/** Closures share type feedback. A generated copy has its own, so V8 can drop the unused path. */
function specialised({ generated, settings }: Runner, general: BoundCall): BoundCall | undefined {
  return (generated &&
    evaluate(code`(input) => ${constant(code`engine`, engine)}.mayGenerate === true
      ? ${constant(code`generated`, generated)}(input, ${constant(code`settings`, settings)})
      : ${constant(code`general`, general)}(input)`)) as BoundCall | undefined;
}

/** A runner as a function of one argument. V8 treats the variables that it captures as constants. */
export function bindRunner(runner: Runner): BoundCall {
  // A property that is set once is a constant to V8, which a variable that is reassigned is not.
  const own: { run?: BoundCall } = {};
  let calls = 0;
  const general: BoundCall = (input) => {
    const run = own.run === undefined && ++calls > HOT && specialised(runner, general);
    if (run) own.run = run;
    return runner.run(input);
  };
  return (input) => (own.run === undefined ? general(input) : own.run(input));
}
