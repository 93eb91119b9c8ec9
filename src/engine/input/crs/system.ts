// Defines a coordinate system as plain data, and inverts its projection with proj4.
import proj4 from 'proj4';
import type { Bounds } from '../../base/geometry.ts';
import { type Packing, unpacked } from './packing.ts';
import type { Shift } from './shift.ts';

export type Point = [number, number];

/** It has no methods, so that it can be sent to workers. */
export interface CoordinateSystem {
  /** A proj string, WKT or PROJJSON, of which only the projection is used. Null for longitude and latitude. */
  projection: string | null;
  /** What x and y are multiplied by to give metres (or degrees) east and north. */
  scale: Point;
  /** x is the southing and y the westing, as GDAL and PROJ keep them. */
  isSouthingFirst?: boolean;
  packing?: Packing;
  /** The datum's name, its ellipsoid's semi-axes, and its prime meridian in degrees. */
  datum: string;
  a: number;
  b: number;
  meridian: number;
  /** The shifts to WGS 84 in order of preference. Empty if none is known. */
  shifts: Shift[];
  /** Where the system is meant to be used, if known. */
  area: Bounds | null;
}

/** The fields of a proj4 projection that we use, which its own types do not all declare. */
export interface Projection {
  projName: string;
  a: number;
  b: number;
  to_meter?: number;
  from_greenwich?: number;
  datum_params?: (number | string)[];
  lat1?: number;
  lat_ts?: number;
  rf?: number;
  es?: number;
  init(): void;
  inverse(point: { x: number; y: number }): { x: number; y: number } | null;
}

export function projectionOf(text: string): Projection {
  const projection = new proj4.Proj(text.startsWith('{') ? JSON.parse(text) : text) as unknown as Projection;
  const { projName, a, b, lat1 } = projection;
  if (projName === 'somerc' && !projection.rf) {
    // proj4's Swiss projection reads only the flattening, which proj4 does not derive from the semi-axes.
    projection.rf = a / (a - b);
    projection.init();
  } else if (projName === 'Mercator' && /standard.parallel/i.test(text)) {
    // proj4 overlooks that this parallel sets the scale.
    projection.lat_ts = lat1;
    projection.init();
  } else if (/^plate.carr|cylindrical.*spherical/i.test(projName)) {
    // These are defined on a sphere, and proj4 would use the ellipsoid.
    projection.es = 0;
    projection.init();
  }
  return projection;
}

const DEGREES = 180 / Math.PI;

const wrapped = (lon: number) => (Math.abs(lon) > 180 && Math.abs(lon) <= 540 ? lon - Math.sign(lon) * 360 : lon);

/** Converts to degrees from Greenwich on the system's own datum, or NaN. It avoids proj4's datum step, which logs. */
export function unprojector({
  projection: text,
  scale,
  meridian,
  packing,
  isSouthingFirst,
}: CoordinateSystem): (x: number, y: number) => Point {
  if (packing) return (x, y) => [unpacked(x, 0, packing), unpacked(y, 1, packing)];
  if (text === null) {
    return (x, y) =>
      Math.abs(x * scale[0]) > 360.001 ? [Number.NaN, Number.NaN] : [wrapped(x * scale[0] + meridian), y * scale[1]];
  }
  const projection = projectionOf(text);
  const isKrovak = /krovak/i.test(projection.projName);
  return (x, y) => {
    let point = isSouthingFirst ? { x: y * scale[0], y: x * scale[1] } : { x: x * scale[0], y: y * scale[1] };
    if (isKrovak) {
      // Files come with either sign and in either order, but all over the grid the southing exceeds the westing.
      const sizes = [Math.abs(point.x), Math.abs(point.y)];
      point = { x: -Math.min(...sizes), y: -Math.max(...sizes) };
    }
    try {
      const place = projection.inverse(point);
      if (place) return [wrapped(place.x * DEGREES + meridian), place.y * DEGREES];
    } catch {
      // Some projections throw where others give null.
    }
    return [Number.NaN, Number.NaN];
  };
}
