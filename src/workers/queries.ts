// The four spatial queries over data sets: how many, and on request which.
import { requirePoints } from '../engine/analyse.ts';
import { InputError, pause } from '../engine/errors.ts';
import { isDegrees } from '../engine/geometry.ts';
import { joinPieces, type Points } from '../engine/queries/collect-fold.ts';
import type { Distance } from '../engine/queries/distance.ts';
import { NeighbourIndex } from '../engine/queries/distance-join.ts';
import { pairsWithin, rowsInShape, rowsInZones } from '../engine/queries/rows.ts';
import type { Shape } from '../engine/queries/shape.ts';
import type { Zone } from '../engine/zones/zone.ts';
import type { Dataset } from './dataset.ts';

export type Query =
  | { kind: 'shape'; points: Dataset; shape: Shape }
  | { kind: 'rangeJoin'; points: Dataset; zones: Zone[] }
  | { kind: 'distanceJoin'; points: Dataset; others: Dataset; distance: Distance };

export interface QueryResult {
  count: number;
  /** x, y, x, y, … of some of the matches of a shape. */
  sample: number[];
}

export function datasetsOf(query: Query): Dataset[] {
  return query.kind === 'distanceJoin' ? [...new Set([query.points, query.others])] : [query.points];
}

function requireCoordinates(query: Query): void {
  for (const { input, layout } of datasetsOf(query).flatMap(({ files }) => files)) {
    if (layout.place.kind === 'zoneId')
      throw new InputError(
        input.name,
        'the rows have zone ids and no coordinates, which queries need. Count them by zone instead.',
      );
  }
}

function requireUsablePoints(query: Query): void {
  const measured = query.kind === 'shape' ? query.shape : query;
  for (const data of datasetsOf(query)) {
    requirePoints(data);
    const [west, south, east, north] = data.summary().bounds;
    if (
      'distance' in measured &&
      measured.distance.greatCircle &&
      !(isDegrees(west, south) && isDegrees(east, north))
    ) {
      throw new InputError(
        data.name,
        'a distance with a unit needs longitude and latitude, and some of these points are not. Leave out the unit.',
      );
    }
  }
}

async function collect(query: Query): Promise<[Points, Points]> {
  const [left, right = left] = await Promise.all(
    datasetsOf(query).map(async (data) => joinPieces(await data.fold('collect', null))),
  );
  requireUsablePoints(query);
  return [left, right];
}

export async function countQuery(query: Query, sampleSize = 0): Promise<QueryResult> {
  requireCoordinates(query);
  if (query.kind === 'distanceJoin') {
    const [left, right] = await collect(query);
    let count = 0;
    for (const { pairs } of new NeighbourIndex(right, query.distance).countPairs(left)) {
      count = pairs;
      await pause(query.points.watch.signal);
    }
    return { count, sample: [] };
  }
  const { count, sample } =
    query.kind === 'shape'
      ? await query.points.fold('match', { shape: query.shape, sampleSize })
      : {
          count: (await query.points.countZones(query.zones, null)).counts.reduce((sum, one) => sum + one, 0),
          sample: [],
        };
  requireUsablePoints(query);
  return { count, sample };
}

/** The matching rows or pairs, as pieces of CSV. */
export async function listQuery(query: Query): Promise<Iterable<string> | AsyncIterable<string>> {
  requireCoordinates(query);
  if (query.kind === 'distanceJoin') return pairsWithin(...(await collect(query)), query.distance);
  const { pool, files } = query.points;
  await query.points.read();
  requireUsablePoints(query);
  return query.kind === 'shape'
    ? rowsInShape(pool.host.open, files, query.shape)
    : rowsInZones(pool.host.open, files, query.zones);
}
