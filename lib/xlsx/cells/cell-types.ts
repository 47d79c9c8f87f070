// The cells of a sheet that are not text. A field that takes text gets a cell's `text`.
import { takesPlainText, type Column } from '../../table/columns.js';
import { TypedCell, type CellType } from '../../table/row.js';
import { DAY, MINUTE } from '../../values/calendar.js';
import { writeDay, writeTimestamp } from '../../values/iso-writing.js';
import { numberOf } from '../../values/number-text.js';
import { shortDecimal } from '../../values/short-decimal.js';
import { copyString } from '../../values/strings.js';

/** A cell of a sheet that is not text. */
export abstract class SheetCell extends TypedCell {
  abstract get type(): CellType | undefined;

  inputFor(column: Column | string): unknown {
    // A slice would keep its whole chunk of XML in memory for as long as the record lives.
    return typeof column === 'string' || takesPlainText(column) ? copyString(this.text) : this;
  }
}

/** A number. Its text is a decimal. */
export class NumberCell extends SheetCell {
  get type(): CellType {
    return 'number';
  }

  /** A double if that loses nothing, and otherwise a `NumberText`. */
  get value(): unknown {
    return shortDecimal(this.text) ?? numberOf(this.text);
  }

  override inputFor(column: Column | string): unknown {
    const isPlainNumber = typeof column !== 'string' && column.content === 'number';
    return isPlainNumber ? this.value : super.inputFor(column);
  }
}

/** A long integer that is stored without its last digits, as `1.23456789012346E+18` is. */
export class RoundedCell extends NumberCell {
  constructor(
    text: string,
    readonly storedText: string,
  ) {
    super(text);
  }

  override get type(): CellType {
    return 'rounded';
  }

  override inputFor(column: Column | string): unknown {
    return typeof column !== 'string' && column.content === 'number'
      ? this
      : super.inputFor(column);
  }
}

/** An integer that is shown with leading zeros. Its text is what is shown. */
export class PaddedCell extends SheetCell {
  constructor(
    shown: string,
    readonly integer: string,
  ) {
    super(shown);
  }

  get type(): CellType {
    return 'padded';
  }

  get value(): unknown {
    return numberOf(this.integer);
  }
}

/** `true` or `false`. */
export class BooleanCell extends SheetCell {
  constructor(readonly value: boolean) {
    super(String(value));
  }

  get type(): CellType {
    return 'boolean';
  }
}

/** A timestamp without its `Z`, and without milliseconds if it has none. */
function localText(time: number): string {
  return writeTimestamp(time).slice(0, time % 1000 === 0 ? -5 : -1);
}

/** A day, or a day and a time. Its text is in ISO 8601. */
export class DateCell extends SheetCell {
  readonly #isDay: boolean;

  /** `wallTime` counts milliseconds as if the date were in UTC. It may have a time that is not shown. */
  constructor(
    readonly wallTime: number,
    showsTime: boolean,
  ) {
    const isDay = !showsTime && wallTime % DAY === 0;
    super(isDay ? writeDay(wallTime) : localText(wallTime));
    this.#isDay = isDay;
  }

  get type(): CellType {
    return this.#isDay ? 'day' : 'timestamp';
  }
}

/** A time of day with no day, or a duration. Its text is such as `08:15:00` or `36:00:00`. */
export class TimeCell extends SheetCell {
  constructor(milliseconds: number) {
    const length = Math.abs(milliseconds);
    const hours = String(Math.floor(length / (60 * MINUTE))).padStart(2, '0');
    const minutesAndSeconds = localText(length % DAY).slice('1970-01-01T00'.length);
    super((milliseconds < 0 ? '-' : '') + hours + minutesAndSeconds);
  }

  get type(): CellType {
    return 'time';
  }
}

/** A cell that has no value that a field could read, such as `#N/A`. `nulls` may name its text. */
export class UnreadableCell extends SheetCell {
  constructor(
    text: string,
    readonly cause: string,
    readonly fix: string,
  ) {
    super(text);
  }

  get type(): undefined {
    return undefined;
  }
}
