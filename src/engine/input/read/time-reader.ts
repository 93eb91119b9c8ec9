import { type Fields, fieldText, TextFields } from '../../base/text/fields.ts';
import { bareValue, DecimalScanner, POINT, parseNumber } from '../../base/text/number.ts';
import { DAY, HOUR, midnightBefore, UNKNOWN_HOUR } from '../../base/time/calendar.ts';
import type { Clock, Layout, TimeLayout } from './layout.ts';
import { isYearOfTaiwan, monthOfName, yearIn } from './month-names.ts';
import { CLOCK_NUMBERS, UNKNOWN_CLOCK, UNKNOWN_MINUTE } from './stamp-numbers.ts';
import { StampParser } from './stamp-parser.ts';

/** A spreadsheet may write the year 2019 as `2.019`, and then save 2020 as `2.02`. */
const GROUPED_YEAR = /^\s*([12])[.,' ](\d{3}|0[1-9])\s*$/;

/** Parses one part of a date, which may carry its unit as in `5月`. */
export const parsePart = (cell: string) =>
  parseNumber(
    cell
      .replace(/[年月日時时分秒년월일시분초]\s*$/, '')
      .replace(GROUPED_YEAR, (_, first, rest) => first + rest.padEnd(3, '0')),
  );

/** Reads a row's time from however many columns hold it. NaN when it has none. */
export class TimeReader {
  readonly stamps: StampParser;
  private readonly time: TimeLayout;
  private readonly decimals = new DecimalScanner();
  private readonly clockText = new TextFields();

  constructor({ time, dateOrder, timeZone }: Pick<Layout, 'time' | 'dateOrder' | 'timeZone'>) {
    this.time = time;
    const stamp = time.kind === 'stamp' ? time : undefined;
    this.stamps = new StampParser(dateOrder, stamp?.numbers ?? 'epoch', timeZone, stamp?.epoch, stamp?.hasClocks);
    this.stamps.isBuddhist = time.kind !== 'none' && time.isBuddhist === true;
  }

  read(row: Fields): number {
    const { time, stamps } = this;
    if (time.kind === 'none') return Number.NaN;
    if (time.century !== undefined) stamps.nearYear = yearIn(fieldText(row, time.century));
    const date = time.kind === 'stamp' ? stamps.stamp(row, time.column) : this.readParts(row, time.columns);
    return time.clock ? this.readClock(row, time.clock, midnightBefore(date)) : date;
  }

  private readClock(row: Fields, clock: Clock, midnight: number): number {
    if (clock.rest) return midnight + this.readClockParts(row, clock.column, clock.rest[0], clock.rest[1]);
    const time = this.readKnownClock(row, clock, midnight);
    if (!Number.isNaN(time) || Number.isNaN(midnight)) return time;
    const text = bareValue(fieldText(row, clock.column));
    if (UNKNOWN_CLOCK.test(text)) return midnight + UNKNOWN_HOUR;
    return midnight + Number(UNKNOWN_MINUTE.exec(text)?.[1]) * HOUR;
  }

  private readKnownClock(row: Fields, { column, form }: Clock, midnight: number): number {
    if (form === 'dated') {
      const clock = bareValue(fieldText(row, column)).replace(/^[\d./-]{8,10}[ T]/, '');
      return this.stamps.clock(this.clockText.of([clock]), 0, midnight, true);
    }
    const convert = CLOCK_NUMBERS[form];
    const number = convert ? parseNumber(fieldText(row, column)) : Number.NaN;
    if (!convert || Number.isNaN(number)) return this.stamps.clock(row, column, midnight, form === 'hours');
    const seconds = convert(number);
    return number >= 0 && seconds <= DAY ? midnight + seconds : Number.NaN;
  }

  /** Reads a whole number up to `most`. A placeholder such as 99 gives `unknown`, and anything else NaN. */
  private part(row: Fields, column: number, most: number, unknown = Number.NaN): number {
    const value = this.decimals.field(row, column, POINT, parsePart);
    if (Number.isInteger(value) && value >= 0 && value <= most) return value;
    return UNKNOWN_CLOCK.test(bareValue(fieldText(row, column))) ? unknown : Number.NaN;
  }

  /** Returns seconds since midnight. An unknown minute counts as 0, since no time step is finer than an hour. */
  private readClockParts(row: Fields, hours?: number, minutes?: number, seconds?: number): number {
    if (hours === undefined) return 0;
    const hour = this.part(row, hours, 23, -1);
    if (hour < 0) return UNKNOWN_HOUR;
    const minute = minutes === undefined ? 0 : this.part(row, minutes, 59, 0);
    return hour * HOUR + minute * 60 + (seconds === undefined ? 0 : this.part(row, seconds, 59, 0));
  }

  private readParts(row: Fields, columns: number[]): number {
    const number = this.part(row, columns[0], 9999);
    const written = number > 2 ? number : parsePart(fieldText(row, columns[0]));
    const year = written < 0 || !Number.isInteger(written) || written > 9999 ? Number.NaN : written;
    const month =
      columns.length < 2 ? 1 : this.part(row, columns[1], 12) || monthOfName(bareValue(fieldText(row, columns[1])));
    const dayOfMonth = columns.length > 2 ? this.part(row, columns[2], 31) : 1;
    const inFull = year < 100 ? this.stamps.fullYear(year) : isYearOfTaiwan(year) ? year + 1911 : year;
    const day = this.stamps.day(inFull, month, dayOfMonth);
    return day * DAY + this.readClockParts(row, columns[3], columns[4], columns[5]);
  }
}
