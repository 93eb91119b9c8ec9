import { isoDate } from '../../base/time/calendar.ts';
import type { Span } from '../../sources/coverage.ts';

export const describeSpans = (spans: Span[]) =>
  spans.map(([from, end]) => `${isoDate(from)} to ${isoDate(end - 1)}`).join(' and ');

export const isWithin = (spans: Span[], time: number) => spans.some(([from, end]) => time >= from && time < end);
