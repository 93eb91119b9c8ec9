// Finds a kind of row, a column or a file that only one of two periods has.
import { whereText } from '../../base/options/conditions.ts';
import { mention } from '../../base/options/mention.ts';
import { excerpt, formatShare, listSome, plural } from '../../base/words.ts';
import { isDate } from '../../input/detect/cells.ts';
import type { Span } from '../../sources/coverage.ts';
import type { Events } from '../../sources/source.ts';
import { type Sample, sampleOf } from './sample.ts';
import { describeSpans } from './words.ts';

const LEAST_SHARE = 0.02;
/** The other period must lack this many rows of a kind, and chance must be this unlikely to leave it out of every day. */
const ABSENCE = { rows: 15, chance: 1e-4 };
/** A value that this share of the other rows of its days have too is part of the date, as a month's number is. */
const OF_THE_DATE = 0.8;
const MOST_NAMED = 3;

interface Alone {
  period: number;
  share: number;
  /** It fills the days that have it. */
  followsDate: boolean;
}

/** The function tests whether the rows that it is told of are common in one period, and absent from the other. */
function aloneFinder({ period, day }: Sample): (isOwn: (row: number) => boolean) => Alone | null {
  const [rows, rowsByDay] = [
    [0, 0],
    [new Map<number, number>(), new Map<number, number>()],
  ];
  for (const [row, side] of period.entries()) {
    rows[side]++;
    rowsByDay[side].set(day[row], (rowsByDay[side].get(day[row]) ?? 0) + 1);
  }
  return (isOwn) => {
    const ownByDay = new Map<number, number>();
    let [side, own] = [-1, 0];
    for (let row = 0; row < period.length; row++) {
      if (!isOwn(row)) continue;
      if (side >= 0 && period[row] !== side) return null;
      side = period[row];
      own++;
      ownByDay.set(day[row], (ownByDay.get(day[row]) ?? 0) + 1);
    }
    if (side < 0) return null;
    // Snow comes by the day and not by the row, so its absence is judged by days too.
    const [share, chance] = [
      own / rows[side],
      (1 - ownByDay.size / (rowsByDay[side].size + 1)) ** rowsByDay[1 - side].size,
    ];
    if (share <= LEAST_SHARE || share * rows[1 - side] < ABSENCE.rows || chance > ABSENCE.chance) return null;
    const pairsWith = (others: (date: number, count: number) => number) =>
      [...ownByDay].reduce((sum, [date, count]) => sum + count * (others(date, count) - 1), 0);
    const followsDate =
      pairsWith((_, count) => count) >= OF_THE_DATE * pairsWith((date) => rowsByDay[side].get(date) ?? 0);
    return { period: side, share, followsDate };
  };
}

export async function kindsOfOnePeriod(events: Events, periods: [Span[], Span[]]): Promise<string[]> {
  const sample = await sampleOf(events, periods);
  const aloneIn = aloneFinder(sample);
  const when = ({ period }: Alone) => describeSpans(periods[period]);
  const otherwise = ({ period }: Alone) => describeSpans(periods[1 - period]);

  const kinds = sample.columns
    .flatMap(({ name, values, groups }) => {
      const found = values.labels.flatMap((label, group) => {
        const alone = isDate(label) ? null : aloneIn((row) => groups[row] === group);
        return alone && !alone.followsDate ? { ...alone, name, label } : [];
      });
      return found.length === 0 || aloneIn((row) => groups[row] >= 0) ? [] : found;
    })
    .sort((a, b) => b.share - a.share || (a.name + a.label < b.name + b.label ? -1 : 1));
  const columns = sample.columns.flatMap(({ name, groups }) => (aloneIn((row) => groups[row] >= 0) ? name : []));
  // Files of one month each lie in one period too, but they fill their days, and no other file shares them.
  const shared =
    events.files.length < 2
      ? []
      : events.files.flatMap(({ input }, file) => {
          const alone = aloneIn((row) => sample.file[row] === file);
          return alone && !alone.followsDate ? { ...alone, name: input.name } : [];
        });
  const files = new Set(shared.map(({ period }) => period)).size === 1 ? shared : [];

  const named = kinds
    .filter(({ name }, at) => kinds.findIndex((other) => other.name === name) === at)
    .slice(0, MOST_NAMED);
  const more = kinds.length - named.length;
  return [
    ...named.map(
      (kind, at) =>
        `${excerpt(kind.name, 60)} is ${excerpt(kind.label, 60)} in ${formatShare(kind.share)} of the rows of ${when(kind)}, and in none of ${otherwise(kind)}. To set that aside, add the filter ${excerpt(whereText(kind.name, '!=', kind.label), 130)}${mention('where')}.${at === named.length - 1 && more > 0 ? ` The same holds for ${plural(more, 'rarer value')}.` : ''}`,
    ),
    ...(columns.length > 0
      ? [
          `${columns.length === 1 ? 'the column' : 'the columns'} ${listSome(columns.sort(), 3)} ${columns.length === 1 ? 'is' : 'are'} filled in only one of the two periods. Other habits may have changed at the same time. To be sure, compare periods that were recorded alike.`,
        ]
      : []),
    ...files
      .slice(0, 1)
      .map(
        (file) =>
          `${excerpt(file.name, 120)} holds ${formatShare(file.share)} of the rows of ${when(file)}, and none of ${otherwise(file)}. To set that aside, leave the file out.`,
      ),
  ];
}
