// Finds the period that the data really covers, and the spacing of its dates. docs/spots.md explains the rule.
import { DAY, monthNumber, monthStart } from '../../base/time/calendar.ts';

/** A tail holds at most this share of the events, and its days are this many times quieter than the days that follow it. */
const TAIL = { share: 0.15, quieter: 5 };
/** A tail shorter than a week, or one in which few events would be expected anyway, may be chance. */
const LEAST = { days: 7, expected: 30 };
/** Rates on the two sides of a tail's edge are compared over this fraction of the period. */
const WINDOW = 1 / 12;

/** The fewest days between two dates of the period: 365 for yearly figures, and 1 for ordinary data. */
export function dateSpacing(days: Map<number, number>, from: number, to: number): number {
  const dates = [...days.keys()]
    .filter((day) => day >= Math.floor(from / DAY) && day * DAY <= to)
    .sort((a, b) => a - b);
  const gaps = dates.slice(1).map((day, at) => day - dates[at]);
  return gaps.length > 0 ? gaps.reduce((least, gap) => Math.min(least, gap)) : 1;
}

/**
 * How many of the first `days`, which ascend, are a sparse tail. A tail is recognised by an abrupt jump to the ordinary
 * rate at its end, which steady growth does not have.
 */
function tailLength(days: number[], counts: number[]): number {
  const before = [0];
  for (const count of counts) before.push(before[before.length - 1] + count);
  const [total, last] = [before[days.length], days[days.length - 1]];
  const eventsBefore = (day: number) => {
    let [low, high] = [0, days.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (days[middle] < day) low = middle + 1;
      else high = middle;
    }
    return before[low];
  };
  let best = { length: 0, jump: 0 };
  for (let length = 1; length < days.length - 1 && before[length] <= TAIL.share * total; length++) {
    const [edge, tailDays, span] = [days[length], days[length] - days[0], last - days[length] + 1];
    const ordinary = (total - before[length]) / span;
    // With weekly or yearly dates, the window must reach the date before the edge.
    const window = Math.max(LEAST.days, Math.ceil(span * WINDOW), 2 * (days[length + 1] - edge));
    const rateAfter = (eventsBefore(edge + window) - before[length]) / window;
    const rateBefore = (before[length] - eventsBefore(edge - window)) / Math.min(window, tailDays);
    const isLongEnough = tailDays >= Math.max(LEAST.days, window / 4) && ordinary * tailDays >= LEAST.expected;
    const isThin = Math.max(rateBefore, before[length] / tailDays) * TAIL.quieter <= Math.min(rateAfter, 2 * ordinary);
    const jump = Math.min(rateAfter, 2 * ordinary) - rateBefore;
    if (isLongEnough && isThin && rateAfter >= ordinary / 2 && jump > best.jump) best = { length, jump };
  }
  return best.length;
}

/** Snaps an edge to a nearby start of a month, since late reports grow denser just before the true period. */
function snappedToMonth(edge: number, span: number): number {
  const month = monthNumber(edge * DAY);
  const turns = [month, month + 1].map((one) => monthStart(one) / DAY);
  return turns.find((turn) => Math.abs(turn - edge) <= Math.min(7, (span * WINDOW) / 2)) ?? edge;
}

/** Trims from both ends of a period the sparse tails made by late reports and placeholder dates. */
export function withoutTails(byDay: Map<number, number>, [from, to]: [number, number]): [number, number] {
  const days = [...byDay.keys()].filter((day) => day * DAY >= from && day * DAY <= to).sort((a, b) => a - b);
  // A placeholder date can hold a great many events, so cap each day at the count of the third busiest.
  const all = days.map((day) => byDay.get(day) ?? 0);
  const most = all.toSorted((a, b) => b - a).at(2) ?? Infinity;
  const counts = all.map((count) => Math.min(count, most));
  const early = tailLength(days, counts);
  const mirrored = days.slice(early).map((day) => -day);
  const late = tailLength(mirrored.reverse(), counts.slice(early).reverse());
  const [first, end] = [days[early], days[days.length - 1 - late] + 1];
  return [
    early > 0 ? snappedToMonth(first, end - first) * DAY : from,
    late > 0 ? snappedToMonth(end, end - first) * DAY - 1 : to,
  ];
}
