import { expect, test } from 'vitest';
import { busyHours } from './hours.ts';

const weekOf = (byHour) => Array.from({ length: 168 }, (_, at) => (at < 24 ? (byHour[at] ?? 0) : 0));

test.each([
  ['a run through midnight', { 23: 10, 0: 10, 1: 10, 8: 9, 12: 9, 16: 9 }, '23:00-02:00'],
  ['the fuller of two runs that are equally short', { 7: 20, 18: 21 }, '18:00-19:00'],
  ['no run for under 20 events', { 18: 19 }, null],
  ['no run for events that are spread over the day', Array(24).fill(5), null],
])('%s', (_, byHour, hours) => expect(busyHours(weekOf(byHour))).toBe(hours));
