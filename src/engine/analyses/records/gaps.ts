// Finds a run of days with no rows at all, where there should be many.
import { mention } from '../../base/options/mention.ts';
import { DAY, isoDate, monthNumber, monthStart } from '../../base/time/calendar.ts';
import { formatCount, plural } from '../../base/words.ts';
import { coverageOf, type Span } from '../../sources/coverage.ts';
import type { Events } from '../../sources/source.ts';

/** A gap lacks at least this many rows and days, and such days are so seldom empty that chance would not give it. */
const GAP = { rows: 20, days: 3, chance: 0.001 };

export async function gapsIn(events: Events, periods: [Span[], Span[]]): Promise<string[]> {
  const { rowsByDay, days: covered } = await coverageOf(events);
  if (!covered) return [];
  const isMonthly = events.whole.summary().precision === 'month';
  const daysOf = ([from, end]: Span) =>
    Array.from(
      { length: Math.ceil(end / DAY) - Math.floor(from / DAY) },
      (_, at) => Math.floor(from / DAY) + at,
    ).filter((day) => !isMonthly || monthStart(monthNumber(day * DAY)) === day * DAY);
  const spans = periods.flat().map(daysOf);
  const all = spans.flat();
  // An office that is closed at weekends has empty days every week, so each weekday has its own usual.
  const weekdayOf = (day: number) => (isMonthly ? 0 : ((day % 7) + 7) % 7);
  const usual = Array.from({ length: 7 }, (_, weekday) => {
    const counts = all.filter((day) => weekdayOf(day) === weekday).map((day) => rowsByDay.get(day) ?? 0);
    const busy = counts.filter((rows) => rows > 0);
    return {
      emptyShare: (counts.length - busy.length + 1) / (counts.length + 1),
      rows: busy.reduce((sum, rows) => sum + rows, 0) / (counts.length || 1),
    };
  });
  const runs: number[][] = [];
  for (const days of spans)
    for (const [at, day] of days.entries()) {
      if (rowsByDay.has(day)) continue;
      if (at > 0 && runs.at(-1)?.at(-1) === days[at - 1]) runs[runs.length - 1].push(day);
      else runs.push([day]);
    }
  const gaps = runs.filter((run) => {
    const chance = run.reduce((product, day) => product * usual[weekdayOf(day)].emptyShare, all.length);
    const lacking = run.reduce((sum, day) => sum + usual[weekdayOf(day)].rows, 0);
    return (
      lacking >= GAP.rows &&
      (isMonthly ? runs.flat().length < all.length / 3 : run.length >= GAP.days && chance < GAP.chance)
    );
  });
  const [longest] = gaps.toSorted((a, b) => b.length - a.length);
  if (!longest) return [];
  const [first, last] = [longest[0], longest[longest.length - 1]];
  const end = isMonthly ? monthStart(monthNumber(last * DAY) + 1) : (last + 1) * DAY;
  const busy = all.flatMap((day) => rowsByDay.get(day) ?? []);
  const lacking = (longest.length * busy.reduce((sum, rows) => sum + rows, 0)) / (all.length - gaps.flat().length);
  const others =
    gaps.length > 1 ? ` There ${gaps.length === 2 ? 'is' : 'are'} ${plural(gaps.length - 1, 'shorter gap')} too.` : '';
  const fix =
    first - all.reduce((a, b) => Math.min(a, b)) > all.reduce((a, b) => Math.max(a, b)) - last
      ? `to=${isoDate((first - 1) * DAY)}`
      : `from=${isoDate(end)}`;
  return [
    `there are no rows from ${isoDate(first * DAY)} to ${isoDate(end - 1)}, where about ${formatCount(Number(lacking.toPrecision(2)))} were to be expected.${others} A gap is no fall in events. Choose periods that leave it out${mention(fix as `to=${string}`)}.`,
  ];
}
