// Spots with their names, and all that is said of them in words.

import type { Note } from '../report.ts';
import type { Events } from '../source.ts';
import { wholeMapNote, whyThin } from '../stats/cautions.ts';
import type { HotCells } from '../stats/hot-cells.ts';
import { stepNoun } from '../time/steps.ts';
import { excerpt, formatCount, formatShare, plural } from '../words.ts';
import { Polygon } from '../zones/polygon.ts';
import { areaKm2, polygonsOf, type ZoneSet } from '../zones/zone.ts';
import { type SpotEvidence, spotEvidence } from './evidence.ts';
import { type FoundSpot, findSpots } from './find.ts';

export interface Spot extends FoundSpot {
  /** From 1. */
  rank: number;
  name: string;
  namedBy: 'column' | 'zone' | 'town';
  /** The centre of its hottest cell. */
  lon: number;
  lat: number;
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

function centreOf({ space }: HotCells, cell: number): [lon: number, lat: number] {
  const [west, south, east, north] = space.bounds(cell % space.size);
  const lon = (west + east) / 2;
  return [Number((lon > 180 ? lon - 360 : lon).toFixed(8)), Number(((south + north) / 2).toFixed(8))];
}

/** Of the smallest zone there. Bare rectangles have no names. */
function zoneNameAt(set: ZoneSet | null, [lon, lat]: [number, number]): string | undefined {
  const holding = (set && !set.bare ? set.zones : []).filter((zone) => {
    const [west, south, east, north] = zone.bounds;
    const isNear = lon >= west && lon <= east && lat >= south && lat <= north;
    return isNear && new Polygon(polygonsOf(zone).flat(), zone.bounds).covers(lon, lat);
  });
  return holding.sort((a, b) => areaKm2(a) - areaKm2(b)).at(0)?.name;
}

function evidenceOf(events: Events | null, { space, grid, tally }: HotCells, found: FoundSpot[]) {
  if (!events || found.length === 0) return [];
  const spotOfPlace = new Int32Array(space.size).fill(-1);
  for (const [spot, { places }] of found.entries()) for (const place of places) spotOfPlace[place] = spot;
  return spotEvidence(events, { ...grid, weight: tally.weight }, spotOfPlace, found.length);
}

function stackWarning(name: string, { events, commonestPoint: point }: SpotEvidence): string | null {
  if (!point || point.count < LEAST_STACKED) return null;
  return `${formatCount(point.count)} of the ${plural(events, 'event')} of ${excerpt(name, 60)} have one coordinate (${point.lon}, ${point.lat}). It may be a default address, where the publisher puts events whose place is unknown.`;
}

/** `events` is null for saved counts, which hold no names. */
export async function namedSpots(
  hot: HotCells,
  events: Events | null,
  zones: ZoneSet | null,
  cold = false,
): Promise<Spots> {
  const found = findSpots(hot, cold);
  const centres = found.map(({ cell }) => centreOf(hot, cell));
  const evidence = await evidenceOf(events, hot, found);
  const given = centres.map((centre, at) => evidence[at]?.name?.text ?? zoneNameAt(zones, centre));
  const unnamed = centres.filter((_, at) => !given[at]);
  const towns = unnamed.length > 0 ? (await (await import('../towns/index.ts')).nameByTown(unnamed)).reverse() : [];
  const spots = found.map((spot, at): Spot => {
    const name = given[at] || (towns.pop() ?? '');
    const namedBy = evidence[at]?.name ? 'column' : given[at] ? 'zone' : 'town';
    const [lon, lat] = centres[at];
    return {
      ...spot,
      rank: at + 1,
      name,
      namedBy,
      lon,
      lat,
      warning: evidence[at] ? stackWarning(name, evidence[at]) : null,
    };
  });
  return { hot, cold, spots };
}

/** "912 events, 8% of all, 14 times the average; hot in 8 of 9 weeks; persistent." It follows the name. */
export function describeSpot({ hot, cold }: Omit<Spots, 'spots'>, spot: Spot): string {
  const { weight } = hot.tally;
  const times = Number(spot.timesAverage.toPrecision(spot.timesAverage < 100 ? 2 : 3));
  const amount = weight === null ? plural(spot.count, 'event') : `${formatCount(spot.count)} in ${excerpt(weight, 40)}`;
  const { size } = hot.study.steps;
  const clauses = [
    `${amount}, ${formatShare(spot.share)} of all, ${formatCount(times)} times the average`,
    size > 1 &&
      `${cold ? 'cold' : 'hot'} in ${formatCount(spot.hotSteps)} of ${formatCount(size)} ${stepNoun(hot.grid.steps)}`,
    spot.isHollow && 'hot only through the places beside it',
    spot.pattern !== 'no pattern' && spot.pattern?.split(' ')[0],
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
  const what = hot.tally.weight === null ? 'the events' : 'the total';
  return `${plural(spots.length, noun)} ${spots.length === 1 ? 'holds' : 'hold'} ${formatShare(share)} of ${what}, in ${formatShare(places / hot.placeCount)} of the places.`;
}
