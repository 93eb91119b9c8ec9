// Spots with their names, and all that is said of them in words.

import type { Note } from '../report.ts';
import { wholeMapNote, whyThin } from '../stats/cautions.ts';
import type { HotCells } from '../stats/hot-cells.ts';
import { stepNoun } from '../time/steps.ts';
import { excerpt, formatCount, formatShare, listSome, plural } from '../words.ts';
import type { SpotEvidence } from './evidence.ts';
import { type FoundSpot, findSpots, isMeasure } from './find.ts';
import { type Named, type Namers, nameGroups } from './names.ts';

export interface Spot extends FoundSpot, Named {
  /** From 1. */
  rank: number;
  /** Its events by hour of the week, from Monday 00:00. Null for saved counts, and where times have no clock. */
  week: Float64Array | null;
  /** Set if one coordinate holds most of its events. */
  warning: string | null;
}

export interface Spots {
  hot: HotCells;
  cold: boolean;
  spots: Spot[];
}

/** A few events at one address are no sign of a default. */
const LEAST_STACKED = 5;
const WARNINGS_SHOWN = 10;

function stackWarning(name: string, { events, commonestPoint: point }: SpotEvidence): string | null {
  if (!point || point.count < LEAST_STACKED) return null;
  return `${formatCount(point.count)} of the ${plural(events, 'event')} of ${excerpt(name, 60)} have one coordinate (${point.lon}, ${point.lat}). It may be a default address, where the publisher puts events whose place is unknown.`;
}

export async function namedSpots(hot: HotCells, namers: Namers, cold = false): Promise<Spots> {
  const { space, grid, tally } = hot;
  const found = findSpots(hot, cold);
  const groups = found.map(({ places, cell, leaders }) => ({ places, peak: cell % space.size, leader: leaders[0] }));
  const names = await nameGroups(groups, space, { ...grid, weight: tally.weight }, namers);
  const hasClocks = namers.events?.summary().precision === 'second';
  const spots = names.map(({ evidence, ...named }, at) => ({
    ...found[at],
    ...named,
    rank: at + 1,
    week: (hasClocks && evidence?.week) || null,
    warning: evidence ? stackWarning(named.name, evidence) : null,
  }));
  return { hot, cold, spots };
}

/** "912 events, 8% of all, 14 times the average; hot in 8 of 9 weeks; persistent." It follows the name. */
export function describeSpot({ hot, cold }: Omit<Spots, 'spots'>, spot: Spot): string {
  const { weight } = hot.tally;
  const times = Number(spot.timesAverage.toPrecision(spot.timesAverage < 100 ? 2 : 3));
  const amount = weight === null ? plural(spot.count, 'event') : `${formatCount(spot.count)} in ${excerpt(weight, 40)}`;
  const { size } = hot.study.steps;
  const { space, moments } = hot;
  const short = (value: number) => formatCount(Number(value.toPrecision(3)));
  const others =
    space.noun === 'zone' ? spot.leaders.map((place) => space.name(place)).filter((name) => name !== spot.name) : [];
  const clauses = [
    isMeasure(hot)
      ? `${excerpt(weight ?? '', 40)} averages ${short(spot.count / spot.places.length)}, against ${short(moments.mean)} overall`
      : hot.hasNegatives
        ? amount
        : `${amount}, ${formatShare(spot.share)} of all, ${formatCount(times)} times the average${space.divisors ? ' rate' : ''}`,
    size > 1 &&
      `${cold ? 'cold' : 'hot'} in ${formatCount(spot.hotSteps)} of ${formatCount(size)} ${stepNoun(hot.grid.steps)}`,
    spot.isHollow && 'hot only through the places beside it',
    spot.pattern !== 'no pattern' && spot.pattern?.split(' ')[0],
    others.length > 0 && `${spot.namedBy === 'zone' ? 'with' : 'in'} ${listSome(others, 3)}`,
  ];
  return `${clauses.filter(Boolean).join('; ')}.`;
}

export function spotNotes(found: Spots): Note[] {
  const warnings = found.spots.flatMap(({ warning }) => warning ?? []);
  const more = warnings.length - WARNINGS_SHOWN;
  const rest =
    more > 0 ? [`${plural(more, 'further spot has', 'further spots have')} most events at one coordinate.`] : [];
  const texts = [wholeMapNote(found.hot) ?? [], warnings.slice(0, WARNINGS_SHOWN), rest].flat();
  return [{ text: spotsHeadline(found), isAside: found.spots.length > 0 }, ...texts.map((text) => ({ text }))];
}

/** The finding, in a line. */
export function spotsHeadline({ hot, cold, spots }: Spots): string {
  const noun = `${cold ? 'cold' : 'hot'} spot`;
  if (spots.length === 0)
    return whyThin(hot) ? `No ${noun}s can be told from chance in so little data.` : `No ${noun}s beyond chance.`;
  const [share, places] = [
    spots.reduce((sum, one) => sum + one.share, 0),
    spots.reduce((sum, one) => sum + one.places.length, 0),
  ];
  if (isMeasure(hot) || hot.hasNegatives)
    return `${plural(spots.length, noun)} ${spots.length === 1 ? 'covers' : 'cover'} ${formatCount(places)} of the ${plural(hot.placeCount, hot.space.noun)}.`;
  const what = hot.tally.weight === null ? 'the events' : 'the total';
  return `${plural(spots.length, noun)} ${spots.length === 1 ? 'holds' : 'hold'} ${formatShare(share)} of ${what}, in ${formatShare(places / hot.placeCount)} of the ${hot.space.noun === 'zone' ? 'zones' : 'places'}.`;
}
