const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const CLOCK = /\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?:\s*[ap]\.?m\.?)?/i;

/** 1 to 12 for an English month's name or its first letters, else 0. */
export function monthOfName(name: string): number {
  const lower = name.toLowerCase();
  return lower.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(lower)) + 1;
}

/** With nothing else to go by, a two-digit year is one of the hundred that end with this one. */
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
export function withoutNames(spelled: string, fullYear: (digits: number) => number): string | null {
  const plain = spelled.replace(WEEKDAY, '');
  // `15JAN2015:23:30:00`, as SAS and web servers write it.
  const text = plain.replace(/([a-z][/-]?\d{4}):(?=\d\d:)/i, '$1 ');
  const clock = CLOCK.exec(text);
  const date = clock ? text.slice(0, clock.index) : text;
  let suffix = clock ? text.slice(clock.index + clock[0].length) : '';

  const words = (date.match(/[a-z]+/gi) ?? []).filter((word) => !/^(?:st|nd|rd|th|at|of|t)$/i.test(word));
  const month = words.length === 1 ? monthOfName(words[0]) : 0;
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
