import proj4 from 'proj4';
import { type Shift, shiftAt } from './shift.ts';
import { type CoordinateSystem, type Point, unprojector } from './system.ts';

export type ToDegrees = (x: number, y: number) => Point;

function shifter({ a, b }: CoordinateSystem, { parameters }: Shift): (point: Point) => Point {
  // Like PROJ, skip a shift that is in effect zero: rounding must not move a point off a cell's edge.
  if (isNoShift(parameters)) return (point) => point;
  return proj4(`+proj=longlat +a=${a} +b=${b} +towgs84=${parameters.join()}`, 'WGS84').forward;
}

export const isNoShift = (parameters: number[]) => parameters.every((value) => Math.abs(value) < 0.01);

/** Returns a converter to WGS 84 degrees, which gives NaN for a point outside the projection's domain. */
export function projectionToDegrees(system: CoordinateSystem): ToDegrees {
  const unproject = unprojector(system);
  const shifters = system.shifts.map((shift) => shifter(system, shift));
  return (x, y) => {
    try {
      const point = unproject(x, y);
      return shifters[shiftAt(system.shifts, point)]?.(point) ?? point;
    } catch {
      return [Number.NaN, Number.NaN];
    }
  };
}
