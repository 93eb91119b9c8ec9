import { DAY, dayNumber, HOUR, midnightBefore } from '../calendar.ts';
import { type Fields, fieldText, TextFields } from './fields.ts';
import type { Clock, Layout, TimeLayout } from './layout.ts';
import { monthOfName, yearIn } from './month-names.ts';
import { DecimalScanner, POINT, parseNumber, trimCell } from './number.ts';
import { CLOCK_NUMBERS } from './stamp-numbers.ts';
import { StampParser } from './stamp-parser.ts';

/** Reads a row's time from however many columns hold it. NaN when it has none. */
export class TimeReader {
  readonly stamps: StampParser;
  private readonly time: TimeLayout;
  private readonly decimals = new DecimalScanner();
  private readonly clockText = new TextFields();

  constructor({ time, dateOrder, timeZone }: Pick<Layout, 'time' | 'dateOrder' | 'timeZone'>) {
    this.time = time;
    const stamp = time.kind === 'stamp' ? time : undefined;
    this.stamps = new StampParser(dateOrder, stamp?.numbers ?? 'epoch', timeZone, stamp?.epoch);
  }

  read(row: Fields): number {
    const { time, stamps } = this;
    if (time.kind === 'none') return Number.NaN;
    if (time.century !== undefined) stamps.nearYear = yearIn(fieldText(row, time.century));
    const date = time.kind === 'stamp' ? stamps.stamp(row, time.column) : this.readParts(row, time.columns);
    return time.clock ? this.readClock(row, time.clock, midnightBefore(date)) : date;
  }

  private readClock(row: Fields, { column, form, rest }: Clock, midnight: number): number {
    if (rest)
      return (
        midnight + this.part(row, column, 23) * HOUR + this.part(row, rest[0], 59) * 60 + this.part(row, rest[1], 59)
      );
    if (form === 'dated') {
      const clock = trimCell(fieldText(row, column)).replace(/^[\d./-]{8,10}[ T]/, '');
      return this.stamps.clock(this.clockText.of([clock]), 0, midnight, true);
    }
    const convert = CLOCK_NUMBERS[form];
    const number = convert ? parseNumber(fieldText(row, column)) : Number.NaN;
    if (!convert || Number.isNaN(number)) return this.stamps.clock(row, column, midnight, form === 'hours');
    const seconds = convert(number);
    return number >= 0 && seconds <= DAY ? midnight + seconds : Number.NaN;
  }

  private part(row: Fields, column: number | undefined, most: number, otherwise = 0): number {
    if (column === undefined) return otherwise;
    const value = this.decimals.field(row, column, POINT);
    return Number.isInteger(value) && value >= 0 && value <= most ? value : Number.NaN;
  }

  private readParts(row: Fields, columns: number[]): number {
    const part = (index: number, most: number, otherwise = 0) => this.part(row, columns[index], most, otherwise);
    const year = part(0, 9999);
    const month = part(1, 12) || monthOfName(trimCell(fieldText(row, columns[1])));
    const day = dayNumber(year < 100 ? this.stamps.fullYear(year) : year, month, part(2, 31, 1));
    return day * DAY + part(3, 23) * HOUR + part(4, 59) * 60 + part(5, 59);
  }
}
