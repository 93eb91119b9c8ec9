// Spots with their names, and what is said of them as a whole.

import type { ZoneSet } from '../../base/shapes/zone.ts';
import { excerpt, formatCount, formatShare, plural } from '../../base/words.ts';
import { rowsChosen } from '../../events/summary.ts';
import { countedNoun } from '../../grid/tally/tally.ts';
import type { Note } from '../../output/notes.ts';
import type { Source } from '../../sources/source.ts';
import { wholeMapNote, whyThin } from '../../statistics/cautions.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import { evidenceOf } from '../naming/evidence.ts';
import { busyHours } from '../naming/hours.ts';
import { type Named, nameAll, namelessPlaces } from '../naming/names.ts';
import { positionsOf, rowsPerPosition } from '../naming/positions-fold.ts';
import { type Stack, stackOf } from '../naming/stack.ts';
import { placeRegions } from '../regions/in-places.ts';
import { isMeasure } from './drivers.ts';
import { type FoundSpot, findSpots } from './find.ts';

export interface Spot extends FoundSpot, Named {
  /** From 1. */
  rank: number;
  /** Its events by hour of the week, from Monday 00:00. Null for saved counts, and where times have no clock. */
  week: Float64Array | null;
  /** The busy hours, such as `21:00-02:00`. Null unless half of its events fall in a short run of hours. */
  hours: string | null;
  /** Set if one coordinate holds most of its events. */
  stack: Stack | null;
}

export interface Spots {
  hot: HotCells;
  cold: boolean;
  spots: Spot[];
  /** Warnings that the records changed. They are looked for only where a change is claimed. */
  records: string[];
}

const STACKS_SHOWN = 10;

/** The spots without their names. */
export async function spotsAmong(hot: HotCells, source: Source, cold = false): Promise<FoundSpot[]> {
  const [{ events }, summary] = [source, source.summary()];
  const perPosition = events ? (rowsPerPosition(await positionsOf(events)) * summary.points) / rowsChosen(summary) : 1;
  return findSpots(hot, cold, perPosition);
}

export async function namedSpots(hot: HotCells, source: Source, zones: ZoneSet | null, cold = false): Promise<Spots> {
  const [{ space, grid, tally }, { events }, summary] = [hot, source, source.summary()];
  const positions = events ? await positionsOf(events) : [];
  const found = await spotsAmong(hot, source, cold);
  const regions = placeRegions(
    { ...grid, weight: tally.weight },
    space.size,
    found.map(({ places }) => places),
  );
  const ofEvents = events
    ? await evidenceOf(
        events,
        regions,
        found.map((spot) => spot.events),
      )
    : [];
  const nameless = found.map(({ places }) => namelessPlaces(space, places, places[0]));
  const spots = (await nameAll(nameless, ofEvents, { events, zones })).map((named, at) => {
    const evidence = ofEvents.at(at);
    const week = (summary.precision === 'second' && evidence?.week) || null;
    const stack = evidence ? stackOf(evidence, positions, countedNoun(tally)) : null;
    return { ...found[at], ...named, rank: at + 1, week, hours: week && busyHours(week), stack };
  });
  return { hot, cold, spots, records: [] };
}

export function spotNotes(found: Spots): Note[] {
  const stacks = found.spots
    .flatMap(({ name, stack }) => (stack ? { name, ...stack } : []))
    .sort((a, b) => Number(a.doubt === null) - Number(b.doubt === null))
    .map(({ name, fact, doubt }) => ({ text: `${excerpt(name, 60)}: ${fact} ${doubt ?? ''}`.trim(), isAside: !doubt }));
  const more = stacks.length - STACKS_SHOWN;
  const rest = `${plural(more, 'further spot has', 'further spots have')} most events at one coordinate.`;
  return [
    { text: spotsHeadline(found), isAside: found.spots.length > 0 },
    ...[wholeMapNote(found.hot) ?? []].flat().map((text) => ({ text })),
    ...found.records.map((text) => ({ text })),
    ...stacks.slice(0, STACKS_SHOWN),
    ...(more > 0 ? [{ text: rest, isAside: true }] : []),
  ];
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
  const what = hot.tally.weight === null ? `the ${countedNoun(hot.tally)}s` : 'the total';
  return `${plural(spots.length, noun)} ${spots.length === 1 ? 'holds' : 'hold'} ${formatShare(share)} of ${what}, in ${formatShare(places / hot.placeCount)} of the ${hot.space.noun === 'zone' ? 'zones' : 'places'}.`;
}
