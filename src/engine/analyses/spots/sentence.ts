// A spot in one sentence, for a reader who is no statistician. The names of the pattern classes stay in the CSV.

import { CYCLES, type Cycle, cycleLabel } from '../../base/time/cycles.ts';
import { excerpt, formatCount, formatShare, listSome, plural } from '../../base/words.ts';
import { countedNoun } from '../../grid/tally/tally.ts';
import { goesByHours, type Steps, stepNoun } from '../../grid/time/steps.ts';
import { stepLabel } from '../../output/draw/wording.ts';
import { ALLOWANCE } from '../../statistics/poisson.ts';
import { isMeasure } from './drivers.ts';
import type { Spot, Spots } from './spots.ts';

const RUNS_NAMED = 3;
/**
 * A spot is called briefly hot if its hot steps are `times` times as busy as the rest, and hold `share` of its events.
 */
const BRIEF = { times: 3, share: 1 / 4 };

const short = (value: number, digits: number) => formatCount(Number(value.toPrecision(digits)));

/** The first and last step of each run of hot steps. On a cycle, a run may go on past the end. */
function runsOf(isHot: Uint8Array, isCycle: boolean): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (const [step, is] of isHot.entries()) {
    if (is && isHot[step - 1]) runs[runs.length - 1][1] = step;
    else if (is) runs.push([step, step]);
  }
  if (isCycle && runs.length > 1 && isHot[0] && isHot.at(-1)) runs[runs.length - 1][1] = runs.shift()?.[1] ?? 0;
  return runs;
}

/** "from 22:00 to 03:00", "on Fri to Sun" or "in Jun and Sep to Nov". */
function turnsInWords(cycle: Cycle, isHot: Uint8Array): string {
  const { unit, count } = CYCLES[cycle];
  const runs = runsOf(isHot, true).map(([first, last]) => {
    const end = unit === 'hour' ? (last + 1) % count : last;
    return end === first ? cycleLabel(cycle, first) : `${cycleLabel(cycle, first)} to ${cycleLabel(cycle, end)}`;
  });
  return `${{ hour: 'from', day: 'on', month: 'in' }[unit]} ${listSome(runs, RUNS_NAMED)}`;
}

/** "October 2019", or for weeks and longer runs of days, the day on which the step begins. */
const dateOf = (steps: Steps, step: number) =>
  stepLabel(steps, step, steps.kind === 'calendar' && steps.step.length === 1 ? 'long' : 'short');

function whenHot({ hot, cold }: Pick<Spots, 'hot' | 'cold'>, spot: Spot): string | null {
  const side = cold ? 'cold' : 'hot';
  const { isHot, hotSteps, pattern } = spot;
  const [{ steps }, { size }] = [hot.grid, hot.study.steps];
  if (size === 1) return null;
  const [noun, runs, [kind]] = [stepNoun(steps), runsOf(isHot, false), pattern?.split(' ') ?? []];
  const trend = { intensifying: ', and getting stronger', diminishing: ', but fading' }[kind] ?? '';
  const overall = `${side} over the period as a whole${trend}`;
  if (hotSteps === 0) return overall;
  // Steps such as three days have no everyday name.
  const [inAll, inMost] =
    size < 3 || noun.endsWith('steps')
      ? ['throughout', 'most of the time']
      : [`in all ${formatCount(size)} ${noun}`, `in most ${noun}`];
  if (hotSteps === size) return `${side} ${inAll}${trend}`;
  if (steps.kind === 'cycle') return `${side} ${turnsInWords(steps.cycle, isHot)}`;
  const [first, last] = runs[runs.length - 1];
  if (kind === 'new' || kind === 'consecutive') return `new since ${dateOf(steps, first)}`;
  if (kind === 'historical') return `no longer ${side} since ${dateOf(steps, Math.min(last + 1, steps.count - 1))}`;
  if (hotSteps > size / 2) return `${side} ${inMost}${trend}`;
  const some = `${formatCount(hotSteps)} of ${formatCount(size)} ${noun}${trend}`;
  if (!isBrief({ hot, cold }, spot)) return spot.isHotOverall ? overall : `${side} in ${some}`;
  if (runs.length > 1) return `${side} in only ${some}`;
  // A block spans three steps, so one busy step makes three hot.
  return last - first <= 2
    ? `${side} only around ${dateOf(steps, (first + last) >> 1)}`
    : `${side} only from ${dateOf(steps, first)} to ${dateOf(steps, last)}`;
}

/**
 * Whether a spot was hot only for a while. Its totals may then look ordinary, so its sentence adds the numbers for that
 * time.
 */
function isBrief(
  { hot, cold }: Pick<Spots, 'hot' | 'cold'>,
  { hotSteps, hotCount, hotExpected, count, timesAverage }: Spot,
) {
  if (hotSteps === 0 || hotSteps > hot.study.steps.size / 2) return false;
  const otherwise = (count - hotCount) / (count / timesAverage - hotExpected);
  if (cold) return otherwise > 1 / ALLOWANCE;
  return (
    otherwise < ALLOWANCE || (hotCount / hotExpected >= BRIEF.times * otherwise && hotCount >= BRIEF.share * count)
  );
}

/**
 * The sentence after a spot's name, such as "912 events, 8% of all, 14 times the average; hot in most weeks; half of
 * them from 21:00 to 02:00."
 */
export function describeSpot({ hot, cold }: Pick<Spots, 'hot' | 'cold'>, spot: Spot): string {
  const { space, moments, tally } = hot;
  const { weight } = tally;
  const { count, timesAverage, hotCount, hotExpected, hours } = spot;
  const amount =
    weight === null ? plural(count, countedNoun(tally)) : `${formatCount(count)} in ${excerpt(weight, 40)}`;
  const times = `${short(timesAverage, timesAverage < 100 ? 2 : 3)} times the average${space.divisors ? ' rate' : ''}`;
  const expected =
    hotExpected < 1.5
      ? `${hotExpected < 0.5 ? 'under' : 'about'} 1 was`
      : `about ${formatCount(Math.round(hotExpected))} were`;
  const then = isBrief({ hot, cold }, spot) ? `, with ${formatCount(hotCount)} where ${expected} to be expected` : '';
  const when = whenHot({ hot, cold }, spot);
  const others =
    space.noun === 'zone' ? spot.places.map((one) => space.name(one)).filter((one) => one !== spot.name) : [];
  const clauses = [
    isMeasure(hot)
      ? `${excerpt(weight ?? '', 40)} averages ${short(count / spot.places.length, 3)}, against ${short(moments.mean, 3)} overall`
      : hot.hasNegatives
        ? amount
        : `${amount}, ${formatShare(spot.share)} of all${timesAverage ** (cold ? -1 : 1) >= ALLOWANCE ? `, ${times}` : ''}`,
    when && when + then,
    hours && !goesByHours(hot.grid.steps) && `half of them from ${hours.replace('-', ' to ')}`,
    others.length > 0 && `${spot.namedBy === 'zone' ? 'with' : 'in'} ${listSome(others, 3)}`,
  ];
  return `${clauses.filter(Boolean).join('; ')}.`;
}
