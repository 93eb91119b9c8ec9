// Lists the columns that could hold a row's coordinates or zone id, and chooses among them.
import { mention } from '../../base/options/mention.ts';
import { parseAngle } from '../../base/text/angle.ts';
import { parseCoordinate, trimCell } from '../../base/text/number.ts';
import { formatCount, listSome, plural, wordsOf } from '../../base/words.ts';
import { meansUnknown } from '../../events/summary.ts';
import { groupingOf, parseGrouped } from '../read/grouped.ts';
import { type PlaceLayout, placeColumns, type Table } from '../read/layout.ts';
import { pairIn, parsePosition } from '../read/position.ts';
import { best, isCoordinate, median, share, valuesOf } from './cells.ts';
import { EAST, LAT, LAT_ABROAD, LON, LON_ABROAD, NORTH, tripEnd } from './names.ts';

export type Pair = [number, number];
export type Coordinates = Exclude<PlaceLayout, { kind: 'zoneId' }>;

/** The evidence for which number is the longitude: names like `lon`, names like `x`, or only the values. */
type Basis = 'names' | 'xy' | 'values';

export interface PlaceGuess {
  place: Coordinates;
  basis: Basis;
}

/** Returns null if the row has no position, or has a placeholder such as (0, 0). */
export function pointOfRow(row: string[], place: Coordinates): Pair | null {
  const number = (cell = '') =>
    place.kind === 'columns' && place.grouping ? parseGrouped(cell, place.grouping) : parseCoordinate(cell);
  const pair: Pair | null =
    place.kind === 'columns'
      ? [number(row[place.lon]), number(row[place.lat])]
      : pairIn(row[place.column] ?? '', place);
  return !pair || pair.some(Number.isNaN) || meansUnknown(...pair) ? null : pair;
}

/** Also detects thousands separators: a northing of `4.474.000` shows that the easting `443.318` is whole too. */
export function columnsPlace(table: Table, lon: number, lat: number): Coordinates {
  const marks = [lon, lat].map((column) => valuesOf(table, column).map(groupingOf));
  const grouping = (['.', ','] as const).find((mark) => marks.some((all) => share(all, (one) => one === mark) > 0.5));
  return { kind: 'columns', lon, lat, ...(grouping && { grouping }) };
}

/** Returns 0 for a column whose values are marked E or W, and 1 for N or S. */
export function compassAxis(table: Table, column: number): number | undefined {
  const axes = valuesOf(table, column, 50).map((cell) => parseAngle(trimCell(cell))?.axis);
  return [0, 1].find((axis) => share(axes, (one) => one === axis) > 0.5);
}

/** Caches `samplePoints`: detection asks for the same places many times, while the workers wait. */
const samples = new WeakMap<Table['rows'], Map<string, Pair[]>>();

export function samplePoints({ rows }: Table, place: Coordinates): Pair[] {
  const [known, key] = [samples.get(rows) ?? new Map<string, Pair[]>(), JSON.stringify(place)];
  const points = known.get(key) ?? rows.map((row) => pointOfRow(row, place)).filter((point) => point !== null);
  samples.set(rows, known.set(key, points));
  return [...points];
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

/** Pairs columns whose names differ only in the axis: `start_lng` and `start_lat`, `XGCSWGS84` and `YGCSWGS84`. */
function namedColumns(table: Table): PlaceGuess[] {
  const words = table.columns.map(wordsOf);
  const guesses: PlaceGuess[] = [];
  const pairUp = (lonWord: RegExp, latWord: RegExp, basis: Basis, fits?: (place: Coordinates) => boolean) => {
    const matching = (word: RegExp, other: RegExp) =>
      [...words.keys()].filter((column) => word.test(words[column]) && (basis === 'xy' || !other.test(words[column])));
    const [lons, lats] = [matching(lonWord, latWord), matching(latWord, lonWord)];
    for (const lon of lons) {
      const twins = lats.filter(
        (lat) => lat !== lon && words[lat].replace(latWord, '') === words[lon].replace(lonWord, ''),
      );
      // Where names repeat, the second longitude goes with the second latitude.
      const twin = twins[lons.filter((other) => other < lon && words[other] === words[lon]).length] ?? twins[0];
      const lat = twin ?? (basis === 'names' && lons.length === 1 && lats.length === 1 ? lats[0] : undefined);
      const place = lat === undefined ? undefined : columnsPlace(table, lon, lat);
      if (place && (fits?.(place) ?? true)) guesses.push({ place, basis });
    }
  };
  pairUp(LON, LAT, 'names');
  pairUp(/\bx\b/, /\by\b/, 'xy');
  pairUp(/^x/, /^y/, 'xy');
  pairUp(/x$/, /y$/, 'xy');
  pairUp(/easting|\beast\b|rechtswert/, /northing|\bnorth\b|hochwert/, 'xy');
  const isFine = (column: number) =>
    median(valuesOf(table, column, 50).map(decimalsOf)) >= (guesses.length > 0 ? 4 : 2);
  pairUp(LON_ABROAD, LAT_ABROAD, 'names', (place) => placeColumns(place).every(isFine));
  pairUp(
    EAST,
    NORTH,
    'xy',
    (place) => share(samplePoints(table, place), (point) => point.every((value) => Math.abs(value) > 1e4)) > 0.8,
  );
  return guesses;
}

/** Guesses the axis order of a column that holds both coordinates. */
export function pairGuess(table: Table, column: number): PlaceGuess {
  const words = wordsOf(table.columns[column]).replaceAll(' ', '');
  const guess = (latFirst: boolean, basis: Basis): PlaceGuess => ({ place: { kind: 'pair', column, latFirst }, basis });
  const orders = valuesOf(table, column).flatMap((cell) => parsePosition(cell)?.order ?? []);
  const isMostly = (order: string) => share(orders, (one) => one === order) > 0.5;
  if (table.known || orders.includes('xy') || isMostly('labelled') || /(?:lon|lng).*lat/.test(words))
    return guess(false, 'names');
  // Open data portals write (lat, lon); programs that leave out the header or the space mostly write x first.
  if (isMostly('latLon') || /lat.*(?:lon|lng)/.test(words)) return guess(true, 'names');
  return guess(table.named && !/xy/.test(words), 'values');
}

const decimalsOf = (cell: string) => /[.,](\d+)/.exec(cell)?.[1].length ?? 0;

function pairColumns(table: Table): PlaceGuess[] {
  const isPlace = (cell: string) => {
    const order = parsePosition(cell)?.order;
    // `12 N 3 E` is as likely a survey township.
    return order === 'xy' || (order !== undefined && /[([{°]|\.\d.*\.\d/.test(cell));
  };
  return [...table.columns.keys()]
    .filter((column) => share(valuesOf(table, column, 50), isPlace) >= (table.known ? 0.2 : 0.5))
    .map((column) => pairGuess(table, column));
}

/** Finds, without using names, adjacent numeric columns that have as many decimals as coordinates do. */
function unnamedColumns(table: Table): PlaceGuess[] {
  // A table of rates has a column for each year, under a header that passes for a row of numbers.
  const years = (table.named ? table.columns : (table.rows[0] ?? [])).map((cell) =>
    /^(?:19|20)\d\d$/.test(cell) ? Number(cell) : Number.NaN,
  );
  const isByYear = (column: number) => [-1, 1].some((side) => Math.abs(years[column + side] - years[column]) === 1);
  const precision = table.columns.map((_, column) => {
    const values = isByYear(column) ? [] : valuesOf(table, column, 50);
    return share(values, isCoordinate) >= 0.5 ? median(values.map(decimalsOf)) : -1;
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

/** Finds a column of values marked N or S and one marked E or W, whatever their names. */
function letteredColumns(table: Table): PlaceGuess[] {
  const axes = table.columns.map((_, column) =>
    valuesOf(table, column, 5).some((cell) => /[.,°]/.test(cell)) ? compassAxis(table, column) : undefined,
  );
  const [lon, lat] = [axes.indexOf(0), axes.indexOf(1)];
  return lon < 0 || lat < 0 ? [] : [{ place: { kind: 'columns', lon, lat }, basis: 'names' }];
}

export function placeGuesses(table: Table): PlaceGuess[] {
  const usable = ({ place, basis }: PlaceGuess) => {
    if (place.kind === 'pair' || samplePoints(table, place).length > 0) return true;
    // The head may hold no coordinates yet. Good names stand unless the values are plainly something else.
    const values = valuesOf(table, place.lon);
    const bare = /^x$/i.test(table.columns[place.lon]);
    return basis === 'values' || ((basis === 'names' || bare) && (values.length < 20 || values.some(isCoordinate)));
  };
  const guesses = [...(table.named ? namedColumns(table) : []), ...pairColumns(table)].filter(usable);
  if (guesses.length > 0) return guesses;
  const lettered = letteredColumns(table);
  if (lettered.length > 0) return lettered;
  const plausible = ({ place }: PlaceGuess) => !table.named || !looksProjected(samplePoints(table, place));
  return unnamedColumns(table).filter(plausible);
}

export const firstColumn = (place: PlaceLayout) => (place.kind === 'columns' ? place.lon : place.column);

/** Whether two readings give the same places, to about 100 m and in either order. */
function isSamePlace(table: Table, a: Coordinates, b: Coordinates): boolean {
  const differs = (row: string[]) => {
    const [one, other] = [a, b].map((place) => pointOfRow(row, place)?.sort((x, y) => x - y));
    return other !== undefined && (!one || one.some((value, axis) => Math.abs(value - other[axis]) > 0.001));
  };
  return !table.rows.some(differs);
}

/**
 * Prefers degrees to projected columns (unless a CRS was given), then the wanted end of a trip, then clearer names.
 * `assumption` names the other places that are as likely.
 */
export function choosePlace(
  table: Table,
  guesses: PlaceGuess[],
  end: number,
  hasCrs: boolean,
): { guess?: PlaceGuess; assumption?: string } {
  const scores = guesses.map(({ place, basis }) => {
    const points = samplePoints(table, place);
    const name = table.columns[firstColumn(place)];
    const clarity = place.kind === 'pair' ? 2 : { names: 4, xy: 3, values: 0 }[basis];
    const statesSystem = place.kind === 'pair' && parsePosition(valuesOf(table, place.column, 1)[0] ?? '')?.srid;
    const units = points.length === 0 ? 100 : looksProjected(points) === hasCrs ? 102 : statesSystem ? 50 : 0;
    // A bare `lon` is likely the event's own, while `station_lon` belongs to something else.
    const isUnqualified = /^(?:x|long?|lng|longitude)$/.test(wordsOf(name));
    return units + tripEnd(name) * end * 10 + clarity + (isUnqualified ? 0.5 : 0);
  });
  const top = best(scores, (score) => score);
  const [guess, ...tied] = guesses.filter((_, index) => scores[index] === top);
  const others = tied.filter(({ place }) => !isSamePlace(table, guess.place, place));

  const label = (column: number) => {
    const name = table.columns[column];
    return table.columns.indexOf(name) === table.columns.lastIndexOf(name) ? name : `${name} #${column}`;
  };
  const describe = ({ place }: PlaceGuess) =>
    placeColumns(place)
      .map((column) => `"${label(column)}"`)
      .join(' with ');
  const [own, filled] = [
    guess ? samplePoints(table, guess.place).length : 0,
    ({ place }: PlaceGuess) => samplePoints(table, place).length,
  ];
  const sameEnd = guesses.filter(({ place }) => tripEnd(table.columns[firstColumn(place)]) * end >= 0);
  const fuller = best(sameEnd, filled);
  if (fuller && filled(fuller) - own > 0.1 * table.rows.length) {
    const system = looksProjected(samplePoints(table, fuller.place)) ? ` and give their system${mention('crs')}` : '';
    return {
      guess,
      assumption: `Of ${plural(table.rows.length, 'row')} that were sampled, ${formatCount(own)} have a position in ${describe(guess)}, and ${formatCount(filled(fuller))} in ${describe(fuller)}. To use those, choose the columns${mention('lon', 'lat')}${system}.`,
    };
  }
  if (others.length === 0) return { guess };
  return {
    guess,
    assumption: `Several pairs of coordinates could be the place. The first was taken, ${describe(guess)}, and not ${listSome([...new Set(others.map(describe))], 3, 100)}. If that is wrong, choose the columns${mention('lon', 'lat')}.`,
  };
}

const ZONE_ID = /(?:location|zone|taz|tract|area|district|region) ?(?:id|code|no|number)$|\b(?:zone|taz|geoid)$/;

export function zoneIdColumns({ columns, named }: Table): number[] {
  const isId = (words: string) => ZONE_ID.test(words) && !/time ?zone/.test(words);
  return named ? [...columns.keys()].filter((column) => isId(wordsOf(columns[column]))) : [];
}
