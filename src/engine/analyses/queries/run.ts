// Runs the four spatial queries, either counting the matches or listing them.

import { type Distance, parseDistance } from '../../base/distance.ts';
import { InputError, pause } from '../../base/errors.ts';
import { isDegrees } from '../../base/geometry.ts';
import type { Zone } from '../../base/shapes/zone.ts';
import { parseCircle, parseRectangle, type Shape } from '../../events/select/shape.ts';
import { tallyZones } from '../../sources/in-zones.ts';
import { type Events, requirePoints } from '../../sources/source.ts';
import { collectFold, joinPieces, type Points } from './collect-fold.ts';
import { NeighbourIndex } from './distance-join.ts';
import { pairsWithin, rowsInShape, rowsInZones } from './rows.ts';
import { sampleFold } from './sample-fold.ts';

/** A query, with its arguments still as the text that the user typed. */
export type QueryRequest =
  | { kind: 'range'; rectangle: string }
  | { kind: 'distance'; point: string; within: string }
  | { kind: 'rangeJoin' }
  | { kind: 'distanceJoin'; within: string };

/** The data that a query runs on. `others` and `zones` are the right-hand side of a join. */
export interface Sides {
  events: Events;
  others: Events;
  zones(): Zone[];
}

export interface QueryResult {
  count: number;
  shape: Shape | null;
  /** Some of the matches of a range or distance query, as x, y, x, y, … */
  sample: number[];
}

/** Parses a request and throws if it is invalid. It needs no data, so it can run before any file is read. */
export function checkQuery(request: QueryRequest): { shape: Shape | null; distance: Distance | null } {
  const distance = 'within' in request ? parseDistance(request.within) : null;
  if (request.kind === 'range') return { shape: parseRectangle(request.rectangle), distance };
  return { shape: request.kind === 'distance' ? parseCircle(request.point, request.within) : null, distance };
}

/** Runs `work`, which reads the events, and checks before and after that the data suits the query. */
async function checked<Result>({ events, others }: Sides, distance: Distance | null, work: () => Promise<Result>) {
  const byId = [...events.files, ...others.files].find(({ layout }) => layout.place.kind === 'zoneId');
  if (byId)
    throw new InputError(
      byId.input.name,
      'the rows have zone ids and no coordinates, which queries need. Count them by zone instead.',
    );
  const result = await work();
  for (const side of [events, others]) {
    requirePoints(side);
    const [west, south, east, north] = side.summary().bounds;
    if (distance?.greatCircle && !(isDegrees(west, south) && isDegrees(east, north)))
      throw new InputError(
        side.name,
        'a distance with a unit needs longitude and latitude, and some of these points are not. Leave out the unit.',
      );
  }
  return result;
}

async function collect({ events, others }: Sides): Promise<[Points, Points]> {
  const pointsOf = async (side: Events) => joinPieces(await side.fold(collectFold, null));
  const [left, right = left] = await Promise.all([...new Set([events, others])].map(pointsOf));
  return [left, right];
}

export async function countQuery(request: QueryRequest, sides: Sides, sampleSize = 0): Promise<QueryResult> {
  const { shape, distance } = checkQuery(request);
  const { events } = sides;
  if (shape) return { ...(await checked(sides, distance, () => events.fold(sampleFold, sampleSize, [shape]))), shape };
  let count = 0;
  if (distance) {
    const [left, right] = await checked(sides, distance, () => collect(sides));
    for (const { pairs } of new NeighbourIndex(right, distance).countPairs(left)) {
      count = pairs;
      await pause(events.signal);
    }
  } else {
    for (const inZone of (await checked(sides, null, () => tallyZones(events, sides.zones()))).counts) count += inZone;
  }
  return { count, shape, sample: [] };
}

/** The matching rows or pairs, as pieces of CSV. */
export async function listQuery(
  request: QueryRequest,
  sides: Sides,
): Promise<Iterable<string> | AsyncIterable<string>> {
  const { shape, distance } = checkQuery(request);
  if (distance && !shape) return pairsWithin(...(await checked(sides, distance, () => collect(sides))), distance);
  await checked(sides, distance, () => sides.events.read());
  return shape ? rowsInShape(sides.events, shape) : rowsInZones(sides.events, sides.zones());
}
