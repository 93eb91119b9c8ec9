import proj4 from 'proj4';
import { UsageError } from '../errors.ts';
import { excerpt } from '../words.ts';
import { degreesOutside, type Shift, shiftAt } from './crs/shift.ts';
import { type CoordinateSystem, type Point, unprojector } from './crs/system.ts';

export type ToDegrees = (x: number, y: number) => Point;

/** Metres. A shift that may miss by this much is worth a note. */
const ROUGH = 10;
/** Grids are often used somewhat beyond their official area. */
const DEGREES_OF_GRACE = 5;

function shifter({ a, b }: CoordinateSystem, { parameters }: Shift): (point: Point) => Point {
  // Like PROJ, leave alone what is WGS 84 in all but name: points on an edge must stay on it.
  if (isNoShift(parameters)) return (point) => point;
  return proj4(`+proj=longlat +a=${a} +b=${b} +towgs84=${parameters.join()}`, 'WGS84').forward;
}

const isNoShift = (parameters: number[]) => parameters.every((value) => Math.abs(value) < 0.01);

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

/** What may put these points, given in the system's own units, ten metres or more from where they belong. */
function doubtsAbout(system: CoordinateSystem, name: string, sample: number[][]): string[] {
  const { area, datum, shifts } = system;
  const unproject = unprojector(system);
  const places = sample.map(([x, y]) => unproject(x, y));
  const isMost = (count: number) => count > sample.length / 2;
  const notes: string[] = [];
  if (area) {
    const isNear = (place: Point) => degreesOutside(area, place) <= DEGREES_OF_GRACE;
    if (isMost(places.filter((place) => !isNear(place)).length)) {
      const fitsSwapped = isMost(sample.filter(([x, y]) => isNear(unproject(y, x))).length);
      const advice = fitsSwapped ? 'They would fit with x and y exchanged.' : 'Check the system and its units.';
      notes.push(`The positions lie far outside the area that ${name} is meant for. ${advice}`);
    }
  }
  const fix = 'For exact positions, convert the file to WGS 84 first.';
  if (shifts.length === 0) {
    const unknown = `The shift from the datum "${excerpt(datum, 60)}" to WGS 84 is not known, so none was made: positions may be off by hundreds of metres.`;
    return [...notes, `${unknown} ${fix}`];
  }
  const errors = places
    .filter((place) => place.every(Number.isFinite))
    .map((place) => ({ place, shift: shifts[shiftAt(shifts, place)] }))
    .map(({ place, shift }) => ({
      metres: shift.accuracy,
      isBeyond: degreesOutside(shift.area, place) > 0.05 && !isNoShift(shift.parameters),
    }));
  const worst = isMost(errors.filter(({ isBeyond }) => isBeyond).length)
    ? Infinity
    : Math.max(0, ...errors.filter(({ isBeyond }) => !isBeyond).map(({ metres }) => metres));
  if (worst < ROUGH) return notes;
  const size = worst < 999 ? `about ${Math.round(worst)} m` : 'tens of metres or more';
  const rough = `The shift from the datum "${excerpt(datum, 60)}" to WGS 84 is approximate here: positions may be off by ${size}.`;
  return [...notes, `${rough} ${fix}`];
}

/**
 * Turns an EPSG or Esri code, a proj string or WKT into a system that works, with notes on how far to trust it
 * for the `sample` of points. The tables are bundled: nothing is fetched.
 */
export async function resolveCrs(
  name: string,
  sample: number[][] = [],
): Promise<{ definition: CoordinateSystem; notes: string[] }> {
  const text = name.trim().replace(/^(?:.*[:/])?CRS:?84$/i, '4326');
  const code =
    /^(?:\+init=|urn:ogc:def:crs:|https?:\/\/www\.opengis\.net\/def\/crs\/)?(?:(?:EPSG|ESRI)[:/](?:[\d.]*[:/])?)?\s*(\d+)$/i.exec(
      text,
    )?.[1];
  const label = code ? text : (/^\w+\s*\[\s*"([^"]+)"/.exec(text)?.[1] ?? text);
  const { systemOfCode, systemOfText, UnsupportedProjection } = await import('./crs/parse.ts');
  try {
    const definition = code ? await systemOfCode(code) : systemOfText(text);
    return { definition, notes: doubtsAbout(definition, excerpt(label, 60), sample) };
  } catch (error) {
    throw new UsageError(
      error instanceof UnsupportedProjection
        ? `"${excerpt(label, 60)}" uses the projection ${excerpt(error.message, 60)}, which we cannot undo. Convert the file to WGS 84 first.`
        : `"${excerpt(name, 60)}" is not a coordinate system we know. Give a code such as EPSG:32610, a proj string, or the text of a .prj file.`,
    );
  }
}
