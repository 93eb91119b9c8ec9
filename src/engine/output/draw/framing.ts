// Chooses the bounds that a map first shows, and the range of its background shading.

import { type Bounds, emptyBounds, unionBounds } from '../../base/geometry.ts';
import { boundsOfRing, type Zone } from '../../base/shapes/zone.ts';
import { coreBins } from '../../grid/plan/strays.ts';
import type { Grid } from '../../grid/space/index.ts';
import type { ScoredSpace } from '../../grid/space/space.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';

const FOCUS_BINS = 2000;
/** The share of events on each side that the camera may leave out. */
const STRAYS = 0.004;

/** Shifts a longitude by whole turns to lie nearest to the bounds, which may take it past 180°. */
export function drawnWithin([west, , east]: Bounds, lon: number, lat: number): [number, number] {
  return [lon + 360 * Math.round(((west + east) / 2 - lon) / 360), lat];
}

export const drawnCentre = (space: ScoredSpace, place: number) =>
  drawnWithin(space.bounds(place), ...space.centre(place));

/** The bounds of all the boxes. They cross 180° if the boxes fit in a hemisphere only that way. */
export function frameOf(boxes: Bounds[]): Bounds {
  const turned = (box: Bounds): Bounds => (box[0] < 0 ? [box[0] + 360, box[1], box[2] + 360, box[3]] : box);
  const [direct, across] = [boxes, boxes.map(turned)].map((all) => all.reduce(unionBounds, emptyBounds()));
  return direct[2] - direct[0] > 180 && across[2] - across[0] <= 180 ? across : direct;
}

/** A zone that is cut at the antimeridian has bounds right round the world, so its polygons are framed singly. */
export function frameOfZones(zones: Zone[]): Bounds {
  return frameOf(
    zones.flatMap(({ bounds, polygons }) =>
      polygons && bounds[2] - bounds[0] > 180 ? polygons.map(([outer]) => boundsOfRing(outer)) : [bounds],
    ),
  );
}

/** The bounds to show: all usable zones, or else the places with nearly all the events. `counts` are by place. */
export function focusOf({ space: spec }: Grid, space: ScoredSpace, counts: Float64Array): Bounds {
  if (spec.kind === 'zones') return frameOfZones(spec.zones.filter((_, place) => spec.usable?.[place] !== 0));
  const busy = Uint32Array.from(counts.keys()).filter((place) => counts[place] > 0);
  const boxes = Array.from(busy, (place) => space.bounds(place));
  const all = boxes.reduce(unionBounds, emptyBounds());
  const [isInColumns, isInRows] = [0, 1].map((axis) => {
    const binOf = (box: Bounds) => Math.floor((FOCUS_BINS * (box[axis] - all[axis])) / (all[axis + 2] - all[axis]));
    const bins = new Float64Array(FOCUS_BINS);
    for (const [at, box] of boxes.entries()) bins[binOf(box)] += counts[busy[at]];
    const [first, last] = coreBins(bins, STRAYS) ?? [0, 0];
    return (box: Bounds) => binOf(box) >= first && binOf(box) <= last;
  });
  return frameOf(boxes.filter((box) => isInColumns(box) && isInRows(box)));
}

/** Each place's number of events, and its amount or rate, summed over all steps. */
export function totalsByPlace({ space, tally, study }: HotCells): { counts: Float64Array; totals: Float64Array } {
  const [counts, totals] = [new Float64Array(space.size), new Float64Array(space.size)];
  tally.cells.forEach((cell, at) => {
    counts[cell % space.size] += tally.counts[at];
    totals[cell % space.size] += study.values[cell];
  });
  return { counts, totals };
}

/** The total that gets the darkest grey. It is at least four times the mean, so that noise is not exaggerated. */
export function fullGreyOf(totals: Float64Array): number {
  const sorted = totals.map(Math.abs).sort();
  const mean = sorted.reduce((sum, total) => sum + total, 0) / sorted.length;
  return Math.max(sorted[Math.floor(sorted.length * 0.97)], 4 * mean);
}
