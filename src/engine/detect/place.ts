import { isDegrees } from '../geometry.ts';
import type { PlaceLayout, Table } from '../read/layout.ts';
import { isWktPoint, parseNumber, parsePair } from '../read/number.ts';
import { best, isNumber, median, share, valuesOf } from './cells.ts';
import { LAT, LON, tripEnd, wordsOf } from './names.ts';

type Pair = [number, number];
export type Coordinates = Exclude<PlaceLayout, { kind: 'zoneId' }>;

/** What says which of the two numbers is the longitude. */
type Basis = 'names' | 'xy' | 'values';

export interface PlaceGuess {
  place: Coordinates;
  basis: Basis;
}

/** The head's coordinates as `place` reads them, without the (0, 0) that means "unknown". */
export function samplePoints(table: Table, place: Coordinates): Pair[] {
  return table.rows.flatMap((row): Pair[] => {
    const pair: Pair | null =
      place.kind === 'columns'
        ? [parseNumber(row[place.lon] ?? ''), parseNumber(row[place.lat] ?? '')]
        : parsePair(row[place.column] ?? '');
    if (!pair || pair.some(Number.isNaN) || (pair[0] === 0 && pair[1] === 0)) return [];
    return [place.kind === 'pair' && place.latFirst ? [pair[1], pair[0]] : pair];
  });
}

export function swapped(place: Coordinates): Coordinates {
  return place.kind === 'columns'
    ? { ...place, lon: place.lat, lat: place.lon }
    : { ...place, latFirst: !place.latFirst };
}

export function looksProjected(points: Pair[]): boolean {
  const isLarge = ([x, y]: Pair) => Math.max(Math.abs(x), Math.abs(y)) > 360;
  // A stand-in such as (999, 999) or (-9999, -9999) is a bad row, not a projection.
  return share(points, (point) => isLarge(point) && point[0] !== point[1]) > 0.8;
}

/** Columns whose names differ only in the word for the axis: `start_lng` and `start_lat`, `XGCSWGS84` and `YGCSWGS84`. */
function namedColumns({ columns }: Table): PlaceGuess[] {
  const words = columns.map(wordsOf);
  const guesses: PlaceGuess[] = [];
  const pairUp = (lonWord: RegExp, latWord: RegExp, basis: Basis) => {
    const matching = (word: RegExp, other: RegExp) =>
      [...words.keys()].filter((column) => word.test(words[column]) && (basis === 'xy' || !other.test(words[column])));
    const [lons, lats] = [matching(lonWord, latWord), matching(latWord, lonWord)];
    for (const lon of lons) {
      const twin = lats.find(
        (lat) => lat !== lon && words[lat].replace(latWord, '') === words[lon].replace(lonWord, ''),
      );
      const lat = twin ?? (basis === 'names' && lons.length === 1 && lats.length === 1 ? lats[0] : undefined);
      if (lat !== undefined) guesses.push({ place: { kind: 'columns', lon, lat }, basis });
    }
  };
  pairUp(LON, LAT, 'names');
  pairUp(/\bx\b/, /\by\b/, 'xy');
  pairUp(/^x/, /^y/, 'xy');
  pairUp(/x$/, /y$/, 'xy');
  pairUp(/easting|\beast\b|rechtswert/, /northing|\bnorth\b|hochwert/, 'xy');
  return guesses;
}

/** A guess for a column that holds both numbers. */
export function pairGuess(table: Table, column: number, course: boolean): PlaceGuess {
  const words = wordsOf(table.columns[column]).replaceAll(' ', '');
  const guess = (latFirst: boolean, basis: Basis): PlaceGuess => ({ place: { kind: 'pair', column, latFirst }, basis });
  if (course || valuesOf(table, column).some(isWktPoint) || /(?:lon|lng).*lat/.test(words))
    return guess(false, 'names');
  // Open data portals write (lat, lon); programs that leave out the header or the space mostly write x first.
  if (/lat.*(?:lon|lng)/.test(words)) return guess(true, 'names');
  return guess(table.named && !/xy/.test(words), 'values');
}

const decimalsOf = (cell: string) => /[.,](\d+)/.exec(cell)?.[1].length ?? 0;

function pairColumns(table: Table, course: boolean): PlaceGuess[] {
  const isPlace = (cell: string) => parsePair(cell) !== null && (/[([]/.test(cell) || /\.\d.*\.\d/.test(cell));
  return [...table.columns.keys()]
    .filter((column) => share(valuesOf(table, column, 50), isPlace) >= (course ? 0.2 : 0.5))
    .map((column) => pairGuess(table, column, course));
}

/** With no names to go by: neighbouring columns of numbers as precise as coordinates are. */
function unnamedColumns(table: Table): PlaceGuess[] {
  const precision = table.columns.map((_, column) => {
    const values = valuesOf(table, column, 50);
    return share(values, isNumber) >= 0.5 ? median(values.map(decimalsOf)) : -1;
  });
  const numeric = precision.filter((digits) => digits >= 0).length;
  const fractional = precision.filter((digits) => digits > 0).length;
  const needed = table.named ? 4 : numeric === 2 ? 0 : fractional === 2 ? 1 : 3;
  return precision.flatMap((digits, lon): PlaceGuess[] =>
    Math.min(digits, precision[lon + 1] ?? -1) >= needed
      ? [{ place: { kind: 'columns', lon, lat: lon + 1 }, basis: 'values' }]
      : [],
  );
}

export function placeGuesses(table: Table, course: boolean): PlaceGuess[] {
  const usable = ({ place, basis }: PlaceGuess) => {
    if (place.kind === 'pair' || samplePoints(table, place).length > 0) return true;
    // The head may hold no coordinates yet. Good names stand unless the values are plainly something else.
    const values = valuesOf(table, place.lon);
    const bare = /^x$/i.test(table.columns[place.lon]);
    return basis === 'values' || ((basis === 'names' || bare) && (values.length < 20 || values.some(isNumber)));
  };
  const guesses = [...(table.named ? namedColumns(table) : []), ...pairColumns(table, course)].filter(usable);
  if (guesses.length > 0) return guesses;
  const plausible = ({ place }: PlaceGuess) => !table.named || !looksProjected(samplePoints(table, place));
  return unnamedColumns(table).filter(plausible);
}

export const firstColumn = (place: PlaceLayout) => (place.kind === 'columns' ? place.lon : place.column);

/** Degrees before projected columns (unless a CRS was given), the wanted end of a trip, then the clearest names. */
export function choosePlace(table: Table, guesses: PlaceGuess[], end: number, hasCrs: boolean): PlaceGuess | undefined {
  return best(guesses, ({ place, basis }) => {
    const points = samplePoints(table, place);
    const clarity = place.kind === 'pair' ? 2 : { names: 4, xy: 3, values: 0 }[basis];
    const units = points.length === 0 ? 100 : looksProjected(points) === hasCrs ? 102 : 0;
    return units + tripEnd(table.columns[firstColumn(place)]) * end * 10 + clarity;
  });
}

/** Settles which number is the latitude, and says so wherever names and values did not prove it. */
export function orient(table: Table, { place, basis }: PlaceGuess): { place: Coordinates; assumption?: string } {
  const points = samplePoints(table, place);
  const asWritten = share(points, ([x, y]) => isDegrees(x, y));
  const reversed = share(points, ([x, y]) => isDegrees(y, x));
  const describe = (chosen: Coordinates) =>
    chosen.kind === 'pair'
      ? `"${table.columns[chosen.column]}" was read as (${chosen.latFirst ? 'latitude, longitude' : 'longitude, latitude'})`
      : `"${table.columns[chosen.lon]}" was read as longitude and "${table.columns[chosen.lat]}" as latitude`;
  const fix = 'If that is wrong, swap them (--swap-axes).';

  if (basis !== 'values') {
    if (points.length < 3 || asWritten > 0.1 || reversed < 0.9) return { place };
    const other = swapped(place);
    return {
      place: other,
      assumption: `Against the names, ${describe(other)}, since latitudes cannot pass 90. ${fix}`,
    };
  }
  const isBare = !table.named && table.columns.length === 2;
  const proven = Math.abs(asWritten - reversed) > (isBare && reversed > asWritten ? 0.5 : 0.02);
  const polar = (axis: number) => share(points, (point) => point[axis] < -60 || point[axis] > 72) > 0.5;
  const chosen = (proven ? reversed > asWritten : !isBare && polar(1) && !polar(0)) ? swapped(place) : place;
  if (proven && (!table.named || place.kind === 'pair')) return { place: chosen };
  const doubt = proven ? 'No column is named as a coordinate' : 'Latitude and longitude could be either way round';
  return { place: chosen, assumption: `${doubt}: ${describe(chosen)}. ${fix}` };
}

const ZONE_ID = /(?:location|zone|taz|tract|area|district|region) ?(?:id|code|no|number)$|\b(?:zone|taz|geoid)$/;

export function zoneIdColumns({ columns, named }: Table): number[] {
  const isId = (words: string) => ZONE_ID.test(words) && !/time ?zone/.test(words);
  return named ? [...columns.keys()].filter((column) => isId(wordsOf(columns[column]))) : [];
}
