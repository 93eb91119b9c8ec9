// From events to a ranked list of sites: a search on a lattice, then exact counts, names, and the check.
import { InputError, pause } from '../../base/errors.ts';
import { LIMITS } from '../../base/limits.ts';
import { mention } from '../../base/options/mention.ts';
import { DEFAULT_SITES, type Options } from '../../base/options/table.ts';
import type { Circle } from '../../base/shapes/circle.ts';
import type { ZoneSet } from '../../base/shapes/zone.ts';
import { DAY } from '../../base/time/calendar.ts';
import { formatCount } from '../../base/words.ts';
import type { Selection } from '../../events/select/selection.ts';
import { countsIncidents } from '../../events/summary.ts';
import { asCondition, coverageOf, type Days, periodAsked } from '../../sources/coverage.ts';
import { type Events, requirePoints } from '../../sources/source.ts';
import { poissonP } from '../../statistics/poisson.ts';
import { evidenceOf } from '../naming/evidence.ts';
import { busyHours } from '../naming/hours.ts';
import { type Named, nameAll, namelessCircle } from '../naming/names.ts';
import { positionsOf } from '../naming/positions-fold.ts';
import { type Stack, stackOf } from '../naming/stack.ts';
import { refuseManyValues, requireColumn, valuesAsRegions } from '../regions/by-column.ts';
import type { Regions } from '../regions/regions.ts';
import type { Score } from '../regions/scorer.ts';
import { eventsIn, noSums, type Sums, type SumsByRegion, sumsFold } from '../regions/sums-fold.ts';
import { latticeFold, pointsOf } from './lattice-fold.ts';
import { checkPeriods, radiusOf, requirePositions, scoreOf } from './request.ts';
import { placeSites } from './search.ts';

/** A circle, and the key of the value that it was placed for, or '' for the whole map. */
type Placed = Circle & { key: string };

export interface Site
  extends Placed,
    Pick<Named, 'name' | 'namedBy'>,
    Pick<Sums, 'score' | 'terms' | 'first' | 'last'> {
  /** From 1, within its value. */
  rank: number;
  /** Its value in the column that sites are ranked within. */
  group: string | null;
  count: number;
  /** Of the score of its value, or of the whole map. */
  share: number;
  runningShare: number;
  /** Its events in the later period of the check, if they are so few that it can hardly be busy still. */
  lately: number | null;
  hours: string | null;
  week: Float64Array | null;
  stack: Stack | null;
}

/** How sites that were chosen from an earlier period did in a later one. Each pair is for those two periods. */
export interface Check {
  periods: [Days, Days];
  sites: number;
  shares: [number, number];
  laterEvents: number;
}

export interface Sites {
  sites: Site[];
  metres: number;
  score: Score;
  weight: string | null;
  by: string | null;
  noun: 'event' | 'incident';
  /** The user's period. */
  among: Selection;
  /** All the chosen events in that period, and those of them that have a value to be ranked within. */
  total: { count: number; score: number; terms: number[] };
  ranked: number;
  check: Check | null;
  cautions: string[];
}

/** With few events the lattice is so fine that the search sees nearly every one where it is. */
const LATTICE = { fine: 1 / 16, coarse: 1 / 4, fineUpTo: 250_000 };

/** The last digits of a sum of fractions depend on the order of the rows. */
const trimmed = (sum: number) => Number(sum.toPrecision(12));

const byText = new Intl.Collator('en', { numeric: true }).compare;

/** `later` of a site's events are in the later period, which has `usualShare` of all events. */
function lateCount(events: number, later: number, usualShare: number): number | null {
  const expected = events * usualShare;
  return later < expected / 3 && poissonP(false, later, expected, 1) < 0.002 ? later : null;
}

export function regionsOf(circles: Placed[], { by, among }: Pick<Sites, 'by' | 'among'>): Regions {
  const plain = circles.map(({ lon, lat, metres }) => ({ lon, lat, metres }));
  return {
    kind: 'circles',
    circles: plain,
    among,
    ...(by !== null && { by: { column: by, keys: circles.map(({ key }) => key) } }),
  };
}

export async function findSites(events: Events, options: Options, zones: ZoneSet | null): Promise<Sites> {
  const { sitesBy: by = null, sitesTop: top = DEFAULT_SITES } = options;
  const [score, among] = [scoreOf(options), periodAsked(options)];
  requirePositions(events, 'there can be no sites');
  for (const { column } of Array.isArray(score) ? score : []) requireColumn(events, column);
  const values = by === null ? null : await valuesAsRegions(events, by, LIMITS.sites, 'sitesBy');
  const [coverage, positions] = await Promise.all([coverageOf(events), positionsOf(events), events.read()]);
  requirePoints(events);
  requirePositions(events, 'there can be no sites');

  const [metres, periods] = [await radiusOf(events, options, coverage), checkPeriods(options, coverage)];
  const sides: Selection[] = [[], ...(periods ?? []).map((days) => [asCondition(days)])];
  const cell = metres * (events.summary().points <= LATTICE.fineUpTo ? LATTICE.fine : LATTICE.coarse);
  const earlier: [number, number] = periods ? [periods[0][0] * DAY, periods[1][0] * DAY] : [0, 0];
  const groups: Regions = { ...(values ?? { kind: 'all' }), among };
  const [gathered, whole, ofValues] = await Promise.all([
    events.foldRows(latticeFold, { metres: cell, regions: groups, score, earlier }),
    events.foldRows(sumsFold, { regions: { kind: 'all', among }, score, sides }),
    values && events.foldRows(sumsFold, { regions: groups, score, sides: [[]] }),
  ]);
  if (values) refuseManyValues(events, values, ofValues?.size ?? 0, 'sitesBy');
  if (!gathered)
    throw new InputError(
      events.name,
      `its events lie at over ${formatCount(LIMITS.sitePoints)} places, which is the limit. Use a larger radius${mention('sitesRadius')}, or a filter.`,
    );
  const sumsIn = (found: SumsByRegion, key: number | string, side = 0) => found.get(key)?.sides[side] ?? noSums(score);
  const amountOf = (sums: Sums) => (score === 'count' ? eventsIn(sums) : trimmed(sums.score));
  if (eventsIn(sumsIn(whole, 0)) === 0)
    throw new InputError(events.name, `no event falls in that period. Change it${mention('from', 'to')}.`);

  const [placed, tried]: Placed[][] = [[], []];
  for (const [key, cells] of gathered) {
    const points = pointsOf(cells, cell);
    gathered.delete(key);
    placed.push(...placeSites(points, metres, top).map((circle) => ({ ...circle, key })));
    if (periods)
      tried.push(
        ...placeSites({ ...points, score: points.earlier }, metres, top).map((circle) => ({ ...circle, key })),
      );
    await pause(events.signal);
  }
  const counted = await events.foldRows(sumsFold, {
    regions: regionsOf([...placed, ...tried], { by, among }),
    score,
    sides,
  });
  const found = placed
    .map((circle, at) => {
      const sums = sumsIn(counted, at);
      const group = ofValues?.get(circle.key)?.label ?? null;
      const lately = lateCount(
        eventsIn(sums),
        eventsIn(sumsIn(counted, at, 2)),
        eventsIn(sumsIn(whole, 0, 2)) / eventsIn(sumsIn(whole, 0)),
      );
      return {
        ...circle,
        ...sums,
        group,
        lately,
        count: eventsIn(sums),
        score: amountOf(sums),
        terms: sums.terms.map(trimmed),
      };
    })
    .filter((site) => site.score > 0)
    .sort(
      (a, b) => byText(a.group ?? '', b.group ?? '') || byText(a.key, b.key) || b.score - a.score || b.count - a.count,
    );

  const sizes = found.map(({ count }) => count);
  const scale = events.whole.summary().points / eventsIn(sumsIn(whole, 0));
  const [evidence, around] = await Promise.all([
    evidenceOf(events, regionsOf(found, { by, among }), sizes),
    evidenceOf(
      events.whole,
      regionsOf(found, { by: null, among: [] }),
      sizes.map((size) => size * Math.sqrt(scale)),
    ),
  ]);
  const nameless = found.map((site) => ({ ...namelessCircle(site), list: site.key }));
  const names = await nameAll(nameless, evidence, { events, zones, around });
  const summary = events.summary();
  const noun = countsIncidents(summary) ? 'incident' : 'event';
  const sites: Site[] = [];
  for (const [at, { singles, incidents, ...site }] of found.entries()) {
    const before = sites.at(-1)?.key === site.key ? sites.at(-1) : undefined;
    const share = site.score / amountOf(ofValues ? sumsIn(ofValues, site.key) : sumsIn(whole, 0));
    const week = summary.precision === 'second' ? evidence[at].week : null;
    sites.push({
      ...{ ...site, name: names[at].name, namedBy: names[at].namedBy, rank: (before?.rank ?? 0) + 1 },
      ...{ share, runningShare: (before?.runningShare ?? 0) + share, week, hours: week && busyHours(week) },
      stack: stackOf(evidence[at], positions, noun),
    });
  }
  const heldIn = (side: number) =>
    tried.reduce((sum, _, at) => sum + amountOf(sumsIn(counted, placed.length + at, side)), 0) /
    amountOf(sumsIn(whole, 0, side));
  const all = sumsIn(whole, 0);
  return {
    ...{ sites, metres, score, by, noun, among, cautions: [], weight: score === 'weight' ? events.weight : null },
    total: { count: eventsIn(all), score: amountOf(all), terms: all.terms.map(trimmed) },
    ranked: [...(ofValues ?? whole).values()].reduce((sum, { sides }) => sum + eventsIn(sides[0]), 0),
    check: periods && {
      periods,
      sites: tried.length,
      shares: [heldIn(1), heldIn(2)],
      laterEvents: eventsIn(sumsIn(whole, 0, 2)),
    },
  };
}
