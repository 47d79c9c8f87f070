/** The class that every library transforms a price to. */
export class Money {
  constructor(cents, currency) {
    this.cents = cents;
    this.currency = currency;
  }
}
