// Reads JSON into a class with private state, uses it, and writes it back.
import {
  int,
  list,
  parse,
  rat,
  str,
  stringify,
  structDef,
  transform,
  type Infer,
} from 'structable';

const AccountRecord = structDef(int('id'), str('owner'), rat('balance', { min: 0 }));
type AccountRecord = Infer<typeof AccountRecord>;

class Account {
  readonly #state: AccountRecord;

  constructor(state: AccountRecord) {
    this.#state = state;
  }

  addInterest(percent: bigint): this {
    this.#state.balance = this.#state.balance.mul(100n + percent, 100n);
    return this;
  }

  snapshot(): AccountRecord {
    return { ...this.#state };
  }
}

const Accounts = list(
  transform(AccountRecord, {
    conform: (record) => new Account(record),
    simplify: (account) => account.snapshot(),
    is: (value) => value instanceof Account,
  }),
);

parse(Accounts, '[{"id":"1","owner":"Baz","balance":"0.10"}]')
  .map((accounts) => accounts.map((account) => account.addInterest(10n)))
  .andThen((accounts) => stringify(Accounts, accounts))
  .match(console.log, console.error);
