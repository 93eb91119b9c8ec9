import proj4 from 'proj4';
import { type Shift, shiftAt } from './shift.ts';
import { type CoordinateSystem, type Point, unprojector } from './system.ts';

export type ToDegrees = (x: number, y: number) => Point;

function shifter({ a, b }: CoordinateSystem, { parameters }: Shift): (point: Point) => Point {
  // Like PROJ, leave alone what is WGS 84 in all but name: points on an edge must stay on it.
  if (isNoShift(parameters)) return (point) => point;
  return proj4(`+proj=longlat +a=${a} +b=${b} +towgs84=${parameters.join()}`, 'WGS84').forward;
}

export const isNoShift = (parameters: number[]) => parameters.every((value) => Math.abs(value) < 0.01);

/** Gives NaN for a point that the projection cannot take. */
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
