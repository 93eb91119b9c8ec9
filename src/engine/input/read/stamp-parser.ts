import { type Fields, fieldText, TextFields } from '../../base/text/fields.ts';
import { parseNumber } from '../../base/text/number.ts';
import { DAY, dayNumber, EARLIEST, LATEST, secondsOfDay, UNKNOWN_HOUR } from '../../base/time/calendar.ts';
import type { DateOrder, Epoch, NumberTime } from './layout.ts';
import { FIRST_SHORT_YEAR, isBuddhistYear, isYearOfTaiwan, withNumericMonth, yearFrom } from './month-names.ts';
import { epochSeconds } from './stamp-numbers.ts';
import { isMeridiem, plainSpelling } from './stamp-spellings.ts';
import { isZoneSuffix, offsetOfSuffix, type ZoneOffset, zoneOffset } from './time-zone.ts';

const [SPACE, PLUS, COMMA, DASH, DOT, SLASH, COLON, T] = [...' +,-./:T'].map((character) => character.charCodeAt(0));
const [A, H, M, P] = [...'ahmp'].map((character) => character.charCodeAt(0));
const LOWER_CASE = 32;
const LONGEST = 200;
const SPREADSHEET_EPOCH = dayNumber(1899, 12, 30) * DAY;

/** How many dates could only be day-first, only month-first, or either with different meanings. */
export interface OrderEvidence {
  dmy: number;
  mdy: number;
  either: number;
  /** How many of the dates counted above look like 20-01-15, and so could also have the year first. */
  ymd: number;
  /** Two-digit years whose century was guessed. */
  shortYears: number;
}

/** Reads dates and clocks from bytes. Gives wall-clock seconds, or NaN for what does not exist or is not understood. */
export class StampParser {
  readonly evidence: OrderEvidence = { dmy: 0, mdy: 0, either: 0, ymd: 0, shortYears: 0 };
  /** Whether the last value stated its time zone. */
  hadZone = false;
  /** The zone suffix of the last time that was converted. */
  lastZone = '';
  /** A full year from elsewhere in the row, or NaN. */
  nearYear = Number.NaN;
  isBuddhist = false;
  private readonly target: ZoneOffset | null;
  private readonly respelled = new TextFields();
  private bytes: Uint8Array = new Uint8Array(0);
  private at = 0;
  private end = 0;
  private digits = 0;
  /** The date order that the current value fits. It is counted later, since a value may be parsed twice. */
  private fits: 'dmy' | 'mdy' | 'either' | null = null;
  private fitsYearFirst = false;
  private lastSuffix = new Uint8Array(0);
  private suffix: string | null = '';

  constructor(
    private readonly order: DateOrder,
    private readonly numbers: NumberTime,
    private readonly timeZone: string | null,
    private readonly epoch?: Epoch,
    private readonly hasClocks = false,
  ) {
    this.target = timeZone === null ? null : zoneOffset(timeZone);
  }

  /** Parses a date, with or without a time of day. */
  stamp(row: Fields, column: number): number {
    const start = row.starts[column];
    if (row.ends[column] - start === 19 && !this.isBuddhist) {
      const time = plainIso(row.view, start);
      if (!Number.isNaN(time)) return time;
    }
    let time = this.numericStamp(row, column);
    if (Number.isNaN(time) && start < row.ends[column]) time = this.rareStamp(fieldText(row, column));
    if (this.fits !== null) this.countEvidence(this.fits);
    return time;
  }

  /** A clock in a column of its own (`9:50`, `0040`, `7 PM`), on the day that begins at `midnight`. */
  clock(row: Fields, column: number, midnight: number, wholeHours: boolean): number {
    this.enter(row, column);
    const time = this.finish(midnight + this.readClock(wholeHours));
    if (!Number.isNaN(time) || row.ends[column] - row.starts[column] > LONGEST) return time;
    this.enter(this.respelled.of([plainSpelling(fieldText(row, column))]), 0);
    return this.finish(midnight + this.readClock(wholeHours));
  }

  fromUtc(utc: number): number {
    this.hadZone = true;
    if (!(utc >= EARLIEST && utc <= LATEST)) return Number.NaN;
    return this.target ? utc + this.target(utc) : utc;
  }

  readonly fullYear = (digits: number): number => {
    if (!Number.isNaN(this.nearYear)) return yearFrom(this.nearYear - 50, digits);
    this.evidence.shortYears++;
    return yearFrom(FIRST_SHORT_YEAR, digits);
  };

  /** The day's number, for a year in full in the column's calendar. */
  day(year: number, month: number, day: number): number {
    return dayNumber(this.isBuddhist && isBuddhistYear(year) ? year - 543 : year, month, day);
  }

  private countEvidence(fits: 'dmy' | 'mdy' | 'either'): void {
    if (fits === 'either') this.evidence.either++;
    else if (fits === 'dmy') this.evidence.dmy++;
    else this.evidence.mdy++;
    if (this.fitsYearFirst) this.evidence.ymd++;
    this.fits = null;
  }

  private enter(row: Fields, column: number): void {
    this.bytes = row.bytes;
    this.at = row.starts[column];
    this.end = row.ends[column];
    this.hadZone = false;
    this.skipSpaces();
    while (this.end > this.at && this.bytes[this.end - 1] === SPACE) this.end--;
  }

  private peek(ahead = 0): number {
    return this.at + ahead < this.end ? this.bytes[this.at + ahead] : 0;
  }

  private take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  private skipSpaces(): void {
    while (this.take(SPACE));
  }

  /** Reads an unsigned integer, and sets `digits` to its length. */
  private integer(): number {
    const start = this.at;
    let value = 0;
    for (let digit = this.peek() - 48; digit >= 0 && digit <= 9; digit = this.peek() - 48) {
      value = value * 10 + digit;
      this.at++;
    }
    this.digits = this.at - start;
    return value;
  }

  private numericStamp(row: Fields, column: number): number {
    this.enter(row, column);
    const first = this.integer();
    const firstDigits = this.digits;
    if (firstDigits === 0) return Number.NaN;
    if (this.at === this.end && firstDigits >= 9 && this.numbers === 'epoch') return this.fromEpoch(first);

    const compact = firstDigits === 8 && (this.numbers === 'compact' || this.at < this.end);
    const day = compact
      ? this.day(Math.floor(first / 10_000), Math.floor(first / 100) % 100, first % 100)
      : this.readDate(first, firstDigits);
    if (this.at === this.end || Number.isNaN(day)) return day * DAY + (this.hasClocks ? UNKNOWN_HOUR : 0);

    if (!(this.take(T) || this.take(COMMA) || this.take(SPACE))) return this.finish(day * DAY);
    this.skipSpaces();
    const hasClock = this.peek() >= 48 && this.peek() <= 57;
    return this.finish(day * DAY + (hasClock ? this.readClock(true) : 0));
  }

  private readDate(first: number, firstDigits: number): number {
    const mark = this.peek();
    if ((mark !== DASH && mark !== SLASH && mark !== DOT) || firstDigits > 4) return Number.NaN;
    if (firstDigits === 3 && !isYearOfTaiwan(first)) return Number.NaN;
    this.at++;
    const second = this.integer();
    const secondDigits = this.digits;
    if (!this.take(mark)) {
      // A year and month with no day. A dot is not accepted here, since any decimal number would match.
      if (mark === DOT || firstDigits === 3 || this.at < this.end) return Number.NaN;
      if (firstDigits === 4) return secondDigits <= 2 ? this.day(first, second, 1) : Number.NaN;
      return secondDigits === 4 ? this.day(second, first, 1) : Number.NaN;
    }
    const third = this.integer();
    if (secondDigits > 2) return Number.NaN;
    if (firstDigits >= 3)
      return this.digits <= 2 ? this.day(firstDigits === 3 ? first + 1911 : first, second, third) : Number.NaN;
    if (this.digits !== 2 && this.digits !== 4) return Number.NaN;
    if (this.order === 'ymd') return this.digits === 2 ? dayNumber(this.fullYear(first), second, third) : Number.NaN;

    const year = this.digits === 2 ? this.fullYear(third) : third;
    const dayFirst = this.day(year, second, first);
    const monthFirst = this.day(year, first, second);
    if (Number.isNaN(monthFirst)) this.fits = Number.isNaN(dayFirst) ? null : 'dmy';
    else if (Number.isNaN(dayFirst)) this.fits = 'mdy';
    else if (first !== second) this.fits = 'either';
    this.fitsYearFirst =
      firstDigits === 2 && this.digits === 2 && !Number.isNaN(dayNumber(2000 + first, second, third));
    return this.order === 'dmy' ? dayFirst : monthFirst;
  }

  private readClock(wholeHours: boolean): number {
    let hour = this.integer();
    let minute = 0;
    let second = 0;
    const digits = this.digits;
    const mark = this.peek();
    if (digits === 0 || digits > 6) return Number.NaN;
    // `5.0` is a whole number that went through a column of floats.
    if (mark === DOT && this.peek(1) === 48 && this.at + 2 === this.end) this.end = this.at;
    if (digits <= 2 && this.at < this.end && (mark === COLON || mark === DOT || (mark === H && this.peek(1) > 0))) {
      this.at++;
      minute = this.integer();
      if (this.digits === 0 || this.digits > 2 || (mark === DOT && this.digits !== 2)) return Number.NaN;
      if (this.take(mark)) second = this.integer();
      if (this.digits === 0 || this.digits > 2) return Number.NaN;
    } else if (digits > 2 || (!wholeHours && this.at === this.end)) {
      const packed = digits > 4 ? hour : hour * 100;
      hour = Math.floor(packed / 10_000);
      minute = Math.floor(packed / 100) % 100;
      second = packed % 100;
    }
    if (this.take(DOT) || this.take(COMMA)) this.integer();
    this.skipSpaces();
    return secondsOfDay(this.readMeridiem(hour), minute, second);
  }

  private readMeridiem(hour: number): number {
    const half = this.peek() | LOWER_CASE;
    const dotted = this.peek(1) === DOT ? 1 : 0;
    const after = this.peek(2 + dotted) | LOWER_CASE;
    const isWord = (this.peek(1 + dotted) | LOWER_CASE) === M && (after < A || after > 122);
    if ((half !== A && half !== P) || !isWord) return hour;
    this.at += 2 + dotted;
    this.take(DOT);
    this.skipSpaces();
    if (hour > 12) return half === P ? hour : Number.NaN;
    return (hour % 12) + (half === P ? 12 : 0);
  }

  /** Applies what follows the time of day: nothing, an offset or a zone's name. */
  private finish(wallClock: number): number {
    if (this.at === this.end || Number.isNaN(wallClock)) return wallClock;
    const suffix = this.readSuffix();
    if (suffix === null) return Number.NaN;
    this.hadZone = true;
    if (this.timeZone === null) return wallClock;
    this.lastZone = suffix;
    return this.fromUtc(wallClock - offsetOfSuffix(suffix, wallClock, this.timeZone));
  }

  /** A file repeats its suffix, so the last one is remembered and not decoded again. */
  private readSuffix(): string | null {
    const { bytes, at, lastSuffix } = this;
    let same = lastSuffix.length === this.end - at;
    for (let i = 0; same && i < lastSuffix.length; i++) same = lastSuffix[i] === bytes[at + i];
    if (same) return this.suffix;
    if (this.end - at > 80) return null;
    this.lastSuffix = bytes.slice(at, this.end);
    const text = String.fromCharCode(...this.lastSuffix);
    const first = bytes[at];
    const plausible = first === PLUS || first === DASH || first >= 65;
    this.suffix = plausible && isZoneSuffix(text) && !isMeridiem(text.slice(0, 4)) ? text : null;
    return this.suffix;
  }

  private fromEpoch(value: number): number {
    return this.fromUtc(epochSeconds(value, this.epoch));
  }

  private rareStamp(cell: string): number {
    if (cell.length > LONGEST) return Number.NaN;
    const text = plainSpelling(cell);
    const day = /^(.{6,10})[ T]99:?99(?::?(?:99|00))?$/.exec(text)?.[1];
    if (day) return Math.floor(this.numericStamp(this.respelled.of([day]), 0)) + UNKNOWN_HOUR;
    const number = parseNumber(text);
    const respelled = Number.isNaN(number) ? (withNumericMonth(text, this.fullYear) ?? text) : this.respellNumber(text);
    if (respelled !== null) return this.numericStamp(this.respelled.of([respelled]), 0);
    if (this.numbers === 'serial') {
      return number >= 61 && number < 1e6 ? SPREADSHEET_EPOCH + Math.round(number * DAY) : Number.NaN;
    }
    return this.numbers === 'epoch' ? this.fromEpoch(number) : Number.NaN;
  }

  private respellNumber(text: string): string | null {
    if (this.numbers === 'compactYearLast') return text.replace(/^(\d\d?)(\d\d)(\d{4})(?:\.0)?$/, '$1/$2/$3');
    const match =
      this.numbers === 'compact'
        ? /^(1[01]\d(?=\d{4}$)|\d{4})(\d\d)(?:(\d\d)((?:\d\d){0,3}))?(?:\.0)?$/.exec(text)
        : null;
    return match ? `${match[1]}-${match[2]}-${match[3] ?? 1} ${match[4] ?? ''}` : null;
  }
}

/** The fast path for the commonest format, `2009-01-24 16:18:23`, four bytes at a time. NaN for anything else. */
function plainIso(view: DataView, start: number): number {
  const yyyy = view.getInt32(start, true) ^ 0x30303030;
  const _mm_ = view.getInt32(start + 4, true) ^ 0x2d30302d;
  const dd_h = view.getInt32(start + 8, true) ^ 0x30203030;
  const h_mm = view.getInt32(start + 12, true) ^ 0x30303a30;
  const m_ss = view.getInt32(start + 15, true) ^ 0x30303a30;
  const ddh = (dd_h & 0xff0000) === (T ^ SPACE) << 16 ? dd_h & ~0xff0000 : dd_h;
  // After the XOR a digit is 0 to 9 and a matching mark is 0. Adding 0x76 or 0x7f carries anything larger into bit 7.
  const wrong =
    (yyyy + 0x76767676) | (_mm_ + 0x7f76767f) | (ddh + 0x767f7676) | (h_mm + 0x76767f76) | (m_ss + 0x76767f76);
  if ((wrong | yyyy | _mm_ | ddh | h_mm | m_ss) & 0x80808080) return Number.NaN;
  const year = (yyyy & 15) * 1000 + ((yyyy >> 8) & 15) * 100 + ((yyyy >> 16) & 15) * 10 + (yyyy >> 24);
  const day = dayNumber(year, ((_mm_ >> 8) & 15) * 10 + ((_mm_ >> 16) & 15), (ddh & 15) * 10 + ((ddh >> 8) & 15));
  const hour = (ddh >> 24) * 10 + (h_mm & 15);
  return (
    day * DAY + secondsOfDay(hour, ((h_mm >> 16) & 15) * 10 + (h_mm >> 24), ((m_ss >> 16) & 15) * 10 + (m_ss >> 24))
  );
}
