// Resolves the name of a coordinate reference system (CRS), and warns when its positions may be inexact.
import { InputError, UsageError } from '../../base/errors.ts';
import { excerpt, plural } from '../../base/words.ts';
import { unplaced } from '../detect/unplaced.ts';
import { codeIn } from './code.ts';
import { digitsLost, type Packing, packingNamed, usualSizes } from './packing.ts';
import { AREA_MARGIN_DEGREES, degreesOutside, shiftAt } from './shift.ts';
import { type CoordinateSystem, type Point, unprojector } from './system.ts';
import { isNoShift } from './to-degrees.ts';

export { projectionToDegrees, type ToDegrees } from './to-degrees.ts';

/** A datum shift that may be off by this many metres gets a note. */
const ROUGH = 10;

/** Returns notes on whatever may misplace the sample, which is in the system's own units, by ten metres or more. */
function doubtsAbout(system: CoordinateSystem, name: string, sample: number[][]): string[] {
  const { area, datum, shifts } = system;
  const unproject = unprojector(system);
  const places = sample.map(([x, y]) => unproject(x, y));
  const isMost = (count: number) => count > sample.length / 2;
  const notes: string[] = [];
  if (area) {
    const isNear = (place: Point) => degreesOutside(area, place) <= AREA_MARGIN_DEGREES;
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

/** Handles uneven digit counts: a spreadsheet that drops the point makes `41.88012` and `41.880123` differ tenfold. */
function withUsualSizes(packing: Packing, sample: number[][], isRegrouped: boolean): [Packing, string[]] {
  if (packing.power === 'dms') return [packing, []];
  const sizes = [0, 1].map((axis) => usualSizes(sample.map((point) => point[axis])));
  const odd = sample.filter((point) => sizes.some((usual, axis) => digitsLost(point[axis], usual) !== 0)).length;
  const uneven = `Of the first rows, ${plural(odd, 'position')} had more or fewer digits than the rest.`;
  if (!isRegrouped)
    return [
      packing,
      odd > 0 ? [`${uneven} If a decimal point was lost, such rows land far from where they belong.`] : [],
    ];
  const mended = `${uneven} Such values got their decimal point where it puts them among the others.`;
  const doubt =
    'These degrees lost their decimal point, and are spread too widely to show where it stood. Any that had fewer decimals than the rest are misplaced. If you can, export the file again.';
  return [{ ...packing, sizes }, [...(odd > 0 ? [mended] : []), ...(sizes.includes(null) ? [doubt] : [])]];
}

/** Builds the error for an unknown name, listing the systems that a search for that name finds. */
async function unknownSystem(name: string, sample: number[][], option: 'crs' | 'zonesCrs'): Promise<Error> {
  const cause = `"${excerpt(name, 60)}" is not a coordinate system we know.`;
  const isSearch = sample.length > 0 && /^[^+[]{2,100}$/.test(name);
  const found = isSearch ? await (await import('./search.ts')).searchSystems(name, sample) : [];
  const usable = found.filter(({ swapsAxes }) => option === 'crs' || !swapsAxes);
  if (usable.length === 0)
    return new UsageError(`${cause} Give a code such as EPSG:32610, a proj string, or the text of a .prj file.`);
  const lines = (await import('./readings.ts')).listReadings(usable, option);
  // A search is sound usage. It is the file that leaves the choice open.
  return new InputError(null, `${cause} Choose one of those that it may mean.\n\n${lines.join('\n')}`);
}

/**
 * Resolves an EPSG or Esri code, a proj string, WKT or a packing such as `degrees-e6`, with notes on how far to trust
 * the system for the `sample` of points. The tables are bundled: nothing is fetched.
 */
export async function resolveCrs(
  name: string,
  sample: number[][] = [],
  { isRegrouped = false, option = 'crs' }: { isRegrouped?: boolean; option?: 'crs' | 'zonesCrs' } = {},
): Promise<{ definition: CoordinateSystem; notes: string[] }> {
  const text = name.trim().replace(/^(?:.*[:/])?CRS:?84$/i, '4326');
  const code = codeIn(text);
  const label = code ? text : (/^(?:\w+\s*\[|\{.*?"name":)\s*"([^"]+)"/.exec(text)?.[1] ?? text);
  const { systemOfCode, systemOfDefinition, systemOfText, UnsupportedProjection } = await import('./parse.ts');
  const named = packingNamed(text);
  if (named) {
    const [packing, notes] = withUsualSizes(named, sample, isRegrouped);
    return { definition: { ...systemOfText('WGS84'), packing }, notes };
  }
  try {
    const definition = await (code ? systemOfCode(code) : systemOfDefinition(text));
    return { definition, notes: doubtsAbout(definition, excerpt(label, 60), sample) };
  } catch (error) {
    if (!(error instanceof UnsupportedProjection)) throw unplaced(await unknownSystem(name, sample, option), sample);
    const cause = `"${excerpt(label, 60)}" uses the projection ${excerpt(error.message, 60)}, which we cannot undo.`;
    throw unplaced(new UsageError(`${cause} Convert the file to WGS 84 first.`), sample);
  }
}
