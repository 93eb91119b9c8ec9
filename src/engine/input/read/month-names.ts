// Reads dates that spell the month as a word, in several languages, and expands two-digit years.
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const CLOCK = /\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?:\s*[ap]\.?m\.?)?/i;

const LANGUAGES = 'es pt fr de it nl ca sv da pl cs ro hu tr id el ru uk'.split(' ');
const FILLER = /^(?:st|nd|rd|th|at|of|t|del?|er|à|um|г|r)$/i;

const unaccented = (word: string) =>
  word
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}|\./gu, '');

let foreignMonths: Map<string, number> | undefined;

/** Maps each name and its prefixes to the month, using Intl. A prefix that fits two months maps to 0. */
function listForeignMonths(): Map<string, number> {
  const months = new Map(Object.entries({ mrz: 3, mrt: 3, maerz: 3, janner: 1, setiembre: 9 }));
  // Slavic and Greek names change their ending after a day.
  for (const day of [undefined, 'numeric'] as const) {
    for (const language of LANGUAGES) {
      const format = new Intl.DateTimeFormat(language, { month: 'long', day, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const part = format.formatToParts(Date.UTC(2001, month - 1)).find(({ type }) => type === 'month');
        const name = unaccented(part?.value ?? '').replace(/^d(?:e |’)/, '');
        for (let length = 3; length <= name.length; length++) {
          const start = name.slice(0, length);
          months.set(start, (months.get(start) ?? month) === month ? month : 0);
        }
      }
    }
  }
  return months;
}

function englishMonth(name: string): number {
  const lower = name.toLowerCase();
  return lower.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(lower)) + 1;
}

/** 1 to 12 for a month's name or its first letters, else 0. */
export function monthOfName(name: string): number {
  const english = englishMonth(name);
  if (english > 0 || !/^\p{L}{3,12}\.?$/u.test(name)) return english;
  foreignMonths ??= listForeignMonths();
  return foreignMonths.get(unaccented(name)) ?? 0;
}

/** With nothing else to go by, a two-digit year lies in the hundred years that end with the current year. */
export const FIRST_SHORT_YEAR = new Date().getUTCFullYear() - 99;

/** The year that ends in these two digits, among the hundred from `first` on. */
export function yearFrom(first: number, digits: number): number {
  return first + ((digits - (first % 100) + 100) % 100);
}

/** The four-digit year in a cell such as `1957`, `195704` or `13/04/1957`, or NaN. */
export function yearIn(cell: string): number {
  return Number(/(?<!\d)(1[5-9]\d\d|2[01]\d\d)(?:\d\d){0,2}(?!\d)/.exec(cell)?.[1]);
}

/** Respells a date that has words in it (`Tue, 15 Jan 2015 23:30`) with digits alone. Null if it is no such date. */
export function withNumericMonth(spelled: string, fullYear: (digits: number) => number): string | null {
  const plain = spelled.replace(WEEKDAY, '');
  // `15JAN2015:23:30:00`, as SAS and web servers write it.
  const text = plain.replace(/([a-z][/-]?\d{4}):(?=\d\d:)/i, '$1 ');
  const clock = CLOCK.exec(text);
  const date = clock ? text.slice(0, clock.index) : text;
  let suffix = clock ? text.slice(clock.index + clock[0].length) : '';

  // An address such as `12 Mayo 45` is no date, so other languages need a likely year or the dashes of an export.
  const mayBeForeign = /^[^\d]*\d\d?\D+(?:19|20)\d\d\D*$|^\d\d?([-/])\p{L}+\.?\1\d\d\s*$/u.test(date);
  const withoutWeekday = mayBeForeign ? date.replace(/^[\p{L}-]+\.?,? (?=\d\d?\D+\p{L}{3})/u, '') : date;
  const words = (withoutWeekday.match(/\p{L}+/gu) ?? []).filter((word) => !FILLER.test(word));
  const month = words.length === 1 ? (mayBeForeign ? monthOfName : englishMonth)(words[0]) : 0;
  if (!month) return plain === spelled ? null : plain;

  const numbers: string[] = date.match(/\d+/g) ?? [];
  // `Jan 15 23:30:00 +0000 2015`: the year comes last.
  if (numbers.length === 1 && /\s\d{4}$/.test(suffix)) {
    numbers.push(suffix.slice(-4));
    suffix = suffix.slice(0, -5);
  }
  if (numbers.length === 1 && numbers[0].length === 4 && !clock) return `${numbers[0]}-${month}-1`;
  if (numbers.length !== 2) return null;
  const [day, year] = numbers[0].length === 4 ? numbers.toReversed() : numbers;
  const yearInFull = year.length === 2 ? fullYear(Number(year)) : year;
  return `${yearInFull}-${month}-${day}${clock ? ` ${clock[0]}${suffix}` : ''}`;
}

/** Taiwan counts years from 1912, so that 2024 is 113. No other calendar in use has three digits. */
export const isYearOfTaiwan = (year: number) => year >= 100 && year <= FIRST_SHORT_YEAR + 100 - 1911;

export const isBuddhistYear = (year: number) => year >= 2443 && year <= FIRST_SHORT_YEAR + 110 + 543;
