import type { Bounds } from '../../base/geometry.ts';

/** A datum shift (Helmert transformation) to WGS 84. An old datum has several, each for its own area. */
export interface Shift {
  /** West exceeds east if it crosses the antimeridian. */
  area: Bounds;
  /** In metres. 999 stands for unknown, as in the EPSG Dataset. */
  accuracy: number;
  /** The three or seven numbers of PROJ's `+towgs84`. */
  parameters: number[];
}

export const exactShift = (parameters: number[]): Shift => ({ area: [-180, -90, 180, 90], accuracy: 0, parameters });

/** Grids are often used somewhat beyond their official area. */
export const AREA_MARGIN_DEGREES = 5;

export function degreesOutside([west, south, east, north]: Bounds, [lon, lat]: number[]): number {
  const width = east < west ? east - west + 360 : east - west;
  const along = (lon - west + 720) % 360;
  return Math.max(0, Math.min(along - width, 360 - along), south - lat, lat - north);
}

/** Returns the index of the first shift whose area holds the point, or else of the nearest. -1 if there are none. */
export function shiftAt(shifts: Shift[], point: number[]): number {
  let nearest = shifts.length > 0 ? 0 : -1;
  for (let at = 0, least = Infinity; at < shifts.length && least > 0; at++) {
    const distance = degreesOutside(shifts[at].area, point);
    if (distance < least) [nearest, least] = [at, distance];
  }
  return nearest;
}
