// Classes of places as SVG paths, within a budget of bytes.

import type { Ring } from '../../base/shapes/zone.ts';
import type { ScoredSpace } from '../../grid/space/space.ts';
import { drawnCentre } from '../draw/framing.ts';
import { FINENESS, type Frame } from './map-frame.ts';

/** Pixels. Over the budget, places are drawn as dots of this size. */
const DOT = 4;

export interface Shaded {
  places: number[];
  shade: number;
  /** If they are drawn as one outline. */
  rings?: () => Ring[];
}

function exactly(frame: Frame, space: ScoredSpace, shapes: Shaded[], paths: string[]): boolean {
  let bytes = 0;
  for (const { places, shade, rings } of shapes) {
    for (const ring of rings?.() ?? places.flatMap((place) => space.polygons(place).flat())) {
      const path = frame.path(ring);
      paths[shade] += path;
      bytes += path.length;
    }
    if (bytes > 2 * frame.budget) return false;
  }
  return true;
}

/** A path for each shade. Where dots overlap, the highest shade wins. */
export function shadedPaths(frame: Frame, space: ScoredSpace, shapes: Shaded[], shades: number) {
  const paths = Array<string>(shades).fill('');
  const [west, , east] = space.bounds(shapes.at(0)?.places[0] ?? 0);
  const isVisible = space.noun === 'zone' || (east - west) * frame.scale >= 1.5;
  if (isVisible && exactly(frame, space, shapes, paths)) return { paths, areDots: false };
  const [columns, side] = [Math.ceil(frame.width / DOT), DOT * FINENESS];
  const dots = new Int8Array(columns * Math.ceil(frame.height / DOT)).fill(-1);
  for (const { places, shade } of shapes)
    for (const place of places) {
      const [column, row] = frame.pixel(...drawnCentre(space, place)).map((pixel) => Math.floor(pixel / DOT));
      const dot = row * columns + column;
      if (column >= 0 && column < columns && dots[dot] < shade) dots[dot] = shade;
    }
  paths.fill('');
  dots.forEach((shade, dot) => {
    if (shade >= 0)
      paths[shade] += `M${(dot % columns) * side} ${Math.floor(dot / columns) * side}h${side}v${side}h-${side}z`;
  });
  return { paths, areDots: true };
}

/** Pixels, from the finest. */
const TOLERANCES = [0.5, 1, 2, 4, 8];

/** Draws as finely as the budget allows. If even the coarsest is too much, the last paths are left empty. */
export function withinBudget(budget: number, draw: (tolerance: number) => string[]): string[] {
  let paths: string[] = [];
  for (const tolerance of TOLERANCES) {
    paths = draw(tolerance);
    if (paths.reduce((sum, path) => sum + path.length, 0) <= budget) return paths;
  }
  let bytes = 0;
  return paths.map((path) => {
    bytes += path.length;
    return bytes <= budget ? path : '';
  });
}
