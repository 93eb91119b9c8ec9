// Where each spot's rank and name go, so that none covers another.
import { type Bounds, RADIANS } from '../../base/geometry.ts';
import { excerpt } from '../../base/words.ts';

export interface Label {
  row: number;
  text: string;
  position: [number, number];
  /** From the position to the label's middle, in pixels. */
  offset: [number, number];
}

/** A label's centre and half its width, in pixels. */
type Box = [x: number, y: number, reach: number];

const MOST_LABELLED = 500;
/** Spots after the first few are labelled only once they are `LEAST_ACROSS` pixels wide, or a label would hide them. */
const ALWAYS_LABELLED = 8;
const LEAST_ACROSS = 28;
const LONGEST_NAME = 30;
const HEIGHT = 20;
const BADGE_HEIGHT = 17;
const GAP = 2;

const covers = ([x1, y1, reach1]: Box, [x2, y2, reach2]: Box, height = HEIGHT) =>
  Math.abs(x1 - x2) < reach1 + reach2 + GAP && Math.abs(y1 - y2) < height;

/** Where a position is drawn, in pixels from any origin. */
export type Projection = (position: [number, number]) => [x: number, y: number];

const pixelsPerDegree = (zoom: number) => (512 * 2 ** zoom) / 360;

/** Web Mercator with north up and no tilt. Longitudes wrap to within 180° of `middle`. */
export function flatProjection(zoom: number, middle: number): Projection {
  const perDegree = pixelsPerDegree(zoom);
  return ([lon, lat]) => [
    (lon + 360 * Math.round((middle - lon) / 360)) * perDegree,
    (-Math.asinh(Math.tan(lat * RADIANS)) / RADIANS) * perDegree,
  ];
}

/** Drops each badge that would overlap an earlier one. `badges` must be in order of rank. */
export function placeBadges<Badge extends Pick<Label, 'text' | 'position'>>(
  badges: Badge[],
  project: Projection,
  widthOf: (text: string) => number,
): Badge[] {
  const taken: Box[] = [];
  return badges.slice(0, MOST_LABELLED).filter(({ text, position }) => {
    const box: Box = [...project(position), widthOf(text) / 2];
    return !taken.some((other) => covers(box, other, BADGE_HEIGHT)) && taken.push(box);
  });
}

/**
 * Places labels greedily in order of rank, dropping any that would overlap an earlier one. A name goes on the side of
 * its rank badge where it hides the fewest later badges, and is not cut off by the map's `left` or `right` edge. `widthOf`
 * is in pixels.
 */
export function placeLabels(
  rows: { name: string; centre: [number, number]; bounds: Bounds }[],
  zoom: number,
  widthOf: (text: string) => number,
  project = flatProjection(zoom, rows[0]?.centre[0] ?? 0),
  [left, right] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY],
) {
  const perDegree = pixelsPerDegree(zoom);
  const acrossOf = ([west, south, east, north]: Bounds) =>
    Math.max(east - west, (north - south) / Math.cos(south * RADIANS)) * perDegree;
  // The badge of a small spot stands above it, since on top it would hide it.
  const riseOf = (bounds: Bounds) => (acrossOf(bounds) < LEAST_ACROSS ? (acrossOf(bounds) + HEIGHT) / 2 + GAP : 0);
  const badges = rows.slice(0, MOST_LABELLED).map(({ centre, bounds }, row): Box => {
    const [x, y] = project(centre);
    return [x, y - riseOf(bounds), widthOf(String(row + 1)) / 2 + 6];
  });
  const taken: Box[] = [];
  const [ranks, names]: Label[][] = [[], []];
  const isFree = (box: Box) => !taken.some((other) => covers(box, other));
  badges.forEach((badge, row) => {
    const rise = riseOf(rows[row].bounds);
    if ((row >= ALWAYS_LABELLED && rise > 0) || !isFree(badge)) return;
    const [x, y, half] = badge;
    const { name, centre: position } = rows[row];
    const text = excerpt(name, LONGEST_NAME);
    const reach = widthOf(text) / 2 + 5;
    const aside = half + reach + 1;
    const hidden = (box: Box) =>
      badges.reduce((sum, other, at) => (at > row && covers(box, other) ? sum + 1 / at : sum), 0);
    const [side] = [
      [aside, 0],
      [-aside, 0],
      ...[0, reach - half, half - reach].flatMap((shift) =>
        (rise > 0 ? [-HEIGHT] : [-HEIGHT, HEIGHT]).map((dy) => [shift, dy]),
      ),
    ]
      .map(([dx, dy]): Box => [x + dx, y + dy, reach])
      .filter((box) => isFree(box) && box[0] - reach >= left && box[0] + reach <= right)
      .map((box) => ({ box, cost: hidden(box) }))
      .sort((a, b) => a.cost - b.cost);
    taken.push(badge);
    ranks.push({ row, text: String(row + 1), position, offset: [0, rise && -rise] });
    if (!side || text === '') return;
    taken.push(side.box);
    names.push({ row, text, position, offset: [side.box[0] - x, side.box[1] - y - rise] });
  });
  return { ranks, names };
}
