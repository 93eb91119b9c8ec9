import proj4 from 'proj4';
import { UsageError } from '../errors.ts';
import { excerpt } from '../words.ts';

export type ToDegrees = (x: number, y: number) => [number, number];

/** Gives NaN for a point that the projection cannot take. */
export function projectionToDegrees(definition: string): ToDegrees {
  const { forward } = proj4(definition, 'WGS84');
  return (x, y) => {
    try {
      return forward([x, y]);
    } catch {
      return [Number.NaN, Number.NaN];
    }
  };
}

/** Turns an EPSG code, a proj string or WKT into a definition that works. The EPSG table is bundled: nothing is fetched. */
export async function resolveCrs(name: string): Promise<string> {
  const code = /^(?:(?:urn:ogc:def:crs:)?EPSG:(?:[\d.]*:)?)?\s*(\d+)$/i.exec(name.trim())?.[1];
  try {
    const definition = code ? (await import('proj4-list')).default[`EPSG:${code}`][1] : name;
    proj4(definition, 'WGS84');
    return definition;
  } catch {
    throw new UsageError(
      `"${excerpt(name, 60)}" is not a coordinate system we know. Give a code such as EPSG:32610, a proj string, or the text of a .prj file.`,
    );
  }
}
