import { DAY, dayNumber, HOUR, midnightBefore } from '../calendar.ts';
import { type Fields, fieldText } from './fields.ts';
import type { Layout, TimeLayout } from './layout.ts';
import { fullYear, monthOfName } from './month-names.ts';
import { DecimalScanner, POINT, trimCell } from './number.ts';
import { StampParser } from './stamp-parser.ts';

/** Reads a row's time from however many columns hold it. NaN when it has none. */
export class TimeReader {
  readonly stamps: StampParser;
  private readonly time: TimeLayout;
  private readonly decimals = new DecimalScanner();

  constructor({ time, dateOrder, timeZone }: Pick<Layout, 'time' | 'dateOrder' | 'timeZone'>) {
    this.time = time;
    this.stamps = new StampParser(dateOrder, time.kind === 'stamp' ? time.numbers : 'epoch', timeZone);
  }

  read(row: Fields): number {
    const { time, stamps } = this;
    if (time.kind !== 'stamp') return time.kind === 'parts' ? this.readParts(row, time.columns) : Number.NaN;
    const stamp = stamps.stamp(row, time.column);
    return time.clock ? stamps.clock(row, time.clock.column, midnightBefore(stamp), time.clock.wholeHours) : stamp;
  }

  private readParts(row: Fields, columns: number[]): number {
    const part = (index: number, most: number, otherwise: number) => {
      if (index >= columns.length) return otherwise;
      const value = this.decimals.field(row, columns[index], POINT);
      return Number.isInteger(value) && value >= 0 && value <= most ? value : Number.NaN;
    };
    const year = part(0, 9999, 0);
    const month = part(1, 12, 1) || monthOfName(trimCell(fieldText(row, columns[1])));
    const day = dayNumber(year < 100 ? fullYear(year) : year, month, part(2, 31, 1));
    return day * DAY + part(3, 23, 0) * HOUR + part(4, 59, 0) * 60 + part(5, 59, 0);
  }
}
