// Decides what the bare numbers in a time column mean. No single value can tell, so the column is judged as a whole.

import { parseNumber } from '../../base/text/number.ts';
import { DAY } from '../../base/time/calendar.ts';
import { wordsOf } from '../../base/words.ts';
import type { ClockForm, Epoch, NumberTime } from '../read/layout.ts';
import { isSentinel, UNKNOWN_CLOCK } from '../read/stamp-numbers.ts';
import { isNumber, share, timeOfCell } from './cells.ts';
import { EPOCH_WORD, HOUR_WORD, unitInName } from './time-names.ts';

const UNITS = new Map([
  [1, 'seconds'],
  [1e3, 'milliseconds'],
  [1e6, 'microseconds'],
  [1e9, 'nanoseconds'],
]);

const numbersIn = (values: string[]) => values.filter(isNumber).map(parseNumber);

/** The value furthest from zero, leaving aside the outer 5% as outliers. */
function outermost(numbers: number[]): number {
  return numbers.toSorted((a, b) => Math.abs(b) - Math.abs(a))[Math.floor(numbers.length / 20)] ?? 0;
}

/** What the bare numbers of a column would mean if it is a time, or null if they cannot be one. */
export function numberMeaning(name: string, values: string[]): NumberTime | null {
  const positive = values.filter((cell) => isNumber(cell) && parseNumber(cell) > 0);
  const isCompact = (cell: string) =>
    /^(?:(?:19|20)\d{4,12}|1[01]\d{5}|25[0-7]\d{5})(?:\.0)?$/.test(cell) && !Number.isNaN(timeOfCell(cell, 'compact'));
  if (share(positive, isCompact) >= 0.8) return 'compact';
  const isYearLast = (cell: string) =>
    /^\d{3,4}(?:19|20)\d\d(?:\.0)?$/.test(cell) && !Number.isNaN(timeOfCell(cell, 'compactYearLast'));
  if (share(positive, isYearLast) >= 0.9) return 'compactYearLast';
  const numbers = numbersIn(values).filter((number) => !isSentinel(number));
  if (share(numbers, (number) => number >= 15_000 && number < 80_000) >= 0.8) return 'serial';
  const words = wordsOf(name);
  // Small numbers are more often counters and durations, unless the name is plain about it.
  const least =
    /epoch|unix/.test(words) || numbers.some((number) => number < -DAY) ? DAY : EPOCH_WORD.test(words) ? 1e7 : 1e8;
  const size = Math.abs(outermost(numbers));
  return size >= least && size < 4.2e18 ? 'epoch' : null;
}

/** Finds the unit of a column of Unix times. If it mixes units there is none, and each value goes by its size. */
export function epochOf(name: string, values: string[]): { epoch?: Epoch; note?: string } {
  const all = numbersIn(values);
  const numbers = all.filter((number) => !isSentinel(number));
  const isRecent = (number: number, unit: number) => number >= 6e8 * unit && number < 2.2e9 * unit;
  const units = [...UNITS.keys()];
  const seen = units.filter((unit) => numbers.some((number) => isRecent(number, unit)));
  if (seen.length > 1 && numbers.every((number) => seen.some((unit) => isRecent(number, unit)))) {
    const mixed = seen.map((unit) => UNITS.get(unit)).join(' and ');
    return { note: `The numbers in "${name}" seem to mix ${mixed} since 1970. Each was read by its size.` };
  }

  const outer = outermost(numbers);
  // A unit fits if it puts the value between the 1590s and 2103.
  const fits = (unit: number) => outer > -1.2e10 * unit && outer < 4.2e9 * unit;
  const named = unitInName(name);
  const perSecond = named !== undefined && fits(named) ? named : (units.find(fits) ?? 1e9);
  const seconds = numbers.map((number) => number / perSecond);
  const isEarly = outer / perSecond < 1e8 || seconds.some((second) => second < 1e8 && Math.abs(second) > DAY);
  const isNear = (sign: number) => seconds.some((second) => second * sign > 0 && second * sign <= 31 * DAY);
  const hasZero = isNear(1) && isNear(-1) && share(all, (number) => number === 0) <= 1 / 3;
  const epoch = { perSecond, isEarly, hasZero };
  const read = `The numbers in "${name}" were read as ${UNITS.get(perSecond)} since 1970`;
  if (perSecond === named) {
    const isDoubtful = seen.length > 0 && Math.abs(outer) < 30 * DAY * perSecond;
    return isDoubtful
      ? {
          epoch,
          note: `${read}, as its name says, which puts them in January 1970. If that is wrong, rename the column.`,
        }
      : { epoch };
  }
  if (named === undefined && isRecent(outer, perSecond)) return { epoch };
  return {
    epoch,
    note: `${read}, going by their size. If that is wrong, end the column's name with _s, _ms, _us or _ns.`,
  };
}

export const CLOCK_FORMS: Record<ClockForm, string> = {
  hours: 'whole hours',
  hhmm: 'hours and minutes run together',
  hhmmss: 'hours, minutes and seconds run together',
  'h.mm': 'hours, with minutes after the point',
  decimalHours: 'hours with decimals',
  dayFraction: 'fractions of a day',
  minutes: 'minutes since midnight',
  seconds: 'seconds since midnight',
  milliseconds: 'milliseconds since midnight',
  dated: 'clocks on a stand-in date',
};

/** Databases and spreadsheets with no time-of-day type put the time on their epoch date, such as 1899-12-30. */
export const isDatedClock = (cell: string) =>
  /^(?:(?:1899-12-3[01]|19(?:00|04|70)-01-01)|12\/3[01]\/1899|3[01][./]12[./]1899|0?1[./]0?1[./]1900)[ T]\d\d?:/.test(
    cell,
  );

/** Detects a clock column's format. `spansDays` rules out that the values are the first minutes of a sorted file. */
export function clockForm(name: string, values: string[], spansDays: boolean): { form: ClockForm; isGuess: boolean } {
  const known = (form: ClockForm) => ({ form, isGuess: false });
  const guessed = (form: ClockForm) => ({ form, isGuess: true });
  const words = wordsOf(name);
  const isHour = HOUR_WORD.test(words);
  if (share(values, isDatedClock) >= 0.5) return known('dated');
  const cells = values.filter(
    (cell) => isNumber(cell) && parseNumber(cell) >= 0 && !/^(?:99){1,3}(?:\.0)?$/.test(cell),
  );
  if (cells.length * 2 < values.filter((cell) => !UNKNOWN_CLOCK.test(cell)).length || cells.length === 0)
    return known(isHour ? 'hours' : 'hhmm');
  const numbers = numbersIn(cells);
  const mostly = (test: (number: number) => boolean) => share(numbers, test) >= 0.9;
  const upTo = (most: number) => mostly((number) => number <= most);

  if (/hhmmss|\bhms\b/.test(words)) return known('hhmmss');
  if (/hhmm|hrmn|\b(?:hh|hr|hour) (?:mm|mn|min)/.test(words))
    return known(/\b(?:ss|sec)/.test(words) ? 'hhmmss' : 'hhmm');
  const unit = unitInName(name);
  if (unit === 1 && upTo(DAY)) return known('seconds');
  if (unit === 1e3) return known('milliseconds');
  if (/\bmin(?:ute)?s?\b/.test(words) && upTo(1440)) return known('minutes');

  const fractions = cells.filter((cell) => !Number.isInteger(parseNumber(cell)));
  if (fractions.length > 0 && upTo(24)) {
    if (numbers.every((number) => number <= 1)) return known('dayFraction');
    if (cells.every((cell) => /[.,][0-5]\d$/.test(cell))) return known('h.mm');
    const couldBeMinutes = fractions.every((cell) => /[.,][0-5]\d?$/.test(cell));
    return guessed(couldBeMinutes && fractions.some((cell) => !/[.,]2?5$/.test(cell)) ? 'h.mm' : 'decimalHours');
  }
  if (numbers.every((number) => number <= 24) && !cells.some((cell) => /^\d{3}/.test(cell))) {
    if (isHour || numbers.every((number) => number === 0)) return known(isHour ? 'hours' : 'hhmm');
    return guessed(spansDays ? 'hours' : 'hhmm');
  }

  const isHhmm = (number: number) => number <= 2400 && number % 100 < 60;
  const isHhmmss = (number: number) => number % 100 < 60 && isHhmm(Math.floor(number / 100));
  const hasSeconds = cells.some((cell) => /^\d{5}/.test(cell) && isHhmmss(parseNumber(cell)));
  // `0930` has its leading zero, so it is 09:30 and not an unpadded 00:09:30.
  const keepsZeros = cells.some((cell) => /^0\d{3}$/.test(cell));
  if ((keepsZeros && mostly(isHhmmss)) || (mostly(isHhmm) && !hasSeconds)) return known('hhmm');
  if (isHour && upTo(24)) return known('hours');
  if (upTo(1440) && !hasSeconds) return guessed(share(numbers, isHhmm) >= 0.8 ? 'hhmm' : 'minutes');
  if (upTo(2400) && !hasSeconds && share(numbers, isHhmm) >= 0.5) return guessed('hhmm');
  if (mostly(isHhmmss)) {
    const isSure = numbers.some((number) => number > DAY) || cells.some((cell) => /^0\d{5}/.test(cell));
    return { form: 'hhmmss', isGuess: !isSure };
  }
  return guessed(upTo(DAY) ? 'seconds' : 'hhmmss');
}
