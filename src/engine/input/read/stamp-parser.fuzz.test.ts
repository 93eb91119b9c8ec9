import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextFields } from '../../base/text/fields.ts';
import { EARLIEST, LATEST } from '../../base/time/calendar.ts';
import { StampParser } from './stamp-parser.ts';

const THIS_YEAR = new Date().getUTCFullYear();
const timeIn = (text, order = 'mdy') => new StampParser(order, 'epoch', null).stamp(new TextFields().of([text]), 0);
const two = (number) => String(number).padStart(2, '0');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const between = (min, max) => fc.integer({ min, max });

test('every spelling gives the wall clock, and a date that does not exist gives none', () => {
  const parts = fc.tuple(
    between(1975, THIS_YEAR),
    between(1, 12),
    fc.oneof(between(1, 31), between(28, 31)),
    between(0, 23),
    between(0, 59),
    between(0, 59),
  );
  fc.assert(
    fc.property(parts, ([year, month, day, hour, minute, second]) => {
      const moment = Date.UTC(year, month - 1, day, hour, minute, second);
      const expected = new Date(moment).getUTCDate() === day ? moment / 1000 : Number.NaN;
      const [date, clock] = [`${year}-${two(month)}-${two(day)}`, `${two(hour)}:${two(minute)}:${two(second)}`];
      const halfDay = `${hour % 12 || 12}:${two(minute)}:${two(second)} ${hour < 12 ? 'AM' : 'pm'}`;
      const spellings = [
        [`${date} ${clock}`],
        [`${date}T${clock}`],
        [`${date}T${clock}.999Z`],
        [`${date} ${clock}-08:00`],
        [`${date} ${clock}.000 America/Los_Angeles`],
        [`${year}/${month}/${day} ${clock}`],
        [`${month}/${day}/${year} ${halfDay}`],
        [`${month}/${day}/${two(year % 100)} ${clock}`],
        [`${two(day)}.${two(month)}.${year} ${clock}`, 'dmy'],
        [`${day}-${MONTHS[month - 1].slice(0, 3)}-${year} ${clock}`],
        [`${MONTHS[month - 1]} ${day}, ${year} ${halfDay}`],
      ];
      for (const [text, order] of spellings) expect(timeIn(text, order), text).toBe(expected);
      for (const epoch of [moment / 1000, moment + 999]) expect(timeIn(String(epoch))).toBe(moment / 1000);
    }),
  );
});

test('a damaged time is none, or a whole second of the calendar; padding changes nothing', () => {
  const damage = fc.array(fc.tuple(between(0, 18), fc.constantFrom(...'0123456789-/:. TZ+é', '')), { maxLength: 4 });
  fc.assert(
    fc.property(damage, (changes) => {
      const letters = [...'2009-01-24 16:18:23'];
      for (const [at, letter] of changes) letters[at] = letter;
      const time = timeIn(letters.join(''));
      if (!Number.isNaN(time)) expect(Number.isInteger(time) && time >= EARLIEST && time <= LATEST + 1).toBe(true);
      // With a space after it, the text takes the general path and not the fast one.
      expect(timeIn(`${letters.join('')} `)).toBe(time);
    }),
  );
});
