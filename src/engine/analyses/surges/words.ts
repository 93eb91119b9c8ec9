// The sentences that describe surges, for a reader who is no statistician.
import { excerpt, formatCount, plural } from '../../base/words.ts';
import { formatDay, formatLength } from '../../output/draw/wording.ts';
import { lengthOf } from '../../sources/coverage.ts';
import type { Surge, Surges } from './surges.ts';

function spanOf({ isLatest, period }: Surges, days: number): string {
  if (isLatest) return days === 1 ? 'on the last day' : `in the last ${days} days`;
  return days === 1 ? `on ${formatDay(period[1])}` : `in the ${days} days to ${formatDay(period[1])}`;
}

function chanceOf({ p, level, mayBeOne }: Surge): string {
  if (level === 'chance')
    return `That is chance: it gives this much in ${p > 0.95 ? 'nearly all' : `about ${Math.round(10 * p)} of 10`} such searches.`;
  const often = p < 0.01 ? 'less than once in 100' : `about once in ${Math.round(1 / p)}`;
  const remark = mayBeOne
    ? ' But all lie at one position on one day, and may be one incident.'
    : level === 'watch'
      ? ' It is one to watch.'
      : '';
  return `Chance gives a surge this strong ${often} such searches.${remark}`;
}

/** "12 events in the last 7 days, where 2 were to be expected. Chance gives a surge this strong less than once in…" */
export function describeSurge(found: Surges, surge: Surge): string {
  const { count, expected, days } = surge;
  const usual = expected < 1.5 ? `${expected < 0.5 ? 'under ' : ''}1 was` : `${formatCount(Math.round(expected))} were`;
  return `${plural(count, found.noun)} ${spanOf(found, lengthOf(days))}, where ${usual} to be expected. ${chanceOf(surge)}`;
}

export function surgesHeadline(found: Surges): string {
  const [surges, watched] = ['surge', 'watch'].map((level) => found.surges.filter((one) => one.level === level).length);
  const toWatch = watched > 0 ? `${plural(watched, 'place')} to watch` : null;
  const span = spanOf(found, found.windows * found.step);
  if (surges > 0) return `${plural(surges, 'surge')} ${span}${toWatch ? `, and ${toWatch}` : ''}.`;
  return `No surge ${span}${toWatch ? `, but ${toWatch}` : ''}.`;
}

/** Where nothing is beyond chance, this says what came nearest. */
export function leadingSentence(found: Surges): string | null {
  const { leading } = found;
  if (!leading) return 'No place has had clearly more than its usual share lately.';
  return leading.level === 'chance'
    ? `The leading candidate is ${excerpt(leading.name, 60)}: ${describeSurge(found, leading)}`
    : null;
}

export const describeSearch = ({ all, noun, period, metres, step, windows }: Surges) =>
  `Searched ${plural(all, noun)} from ${formatDay(period[0])} to ${formatDay(period[1])}, in circles of up to ${formatLength(metres)} radius and windows of ${windows > 1 ? `${step} to ` : ''}${plural(step * windows, 'day')}.`;
