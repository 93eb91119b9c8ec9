// Decides which of two coordinates is the latitude.

import { isDegrees } from '../../base/geometry.ts';
import { mention } from '../../base/options/mention.ts';
import { wordsOf } from '../../base/words.ts';
import type { Table } from '../read/layout.ts';
import { isPast180 } from '../read/longitudes.ts';
import { share } from './cells.ts';
import {
  type Coordinates,
  compassAxis,
  type Pair,
  type PlaceGuess,
  placeGuesses,
  pointOfRow,
  samplePoints,
  swapped,
} from './place.ts';
import { isTo360 } from './system.ts';

const METRES_A_DEGREE = 111_000;
const SOUTH_OF_ALL_TOWNS = -60;

/** Whether other coordinate columns of the file confirm the axis order of `place`. */
function isConfirmedByOthers(table: Table, place: Coordinates, guesses: PlaceGuess[]): boolean {
  return guesses.some(({ place: other, basis }) => {
    const both = table.rows.flatMap((row): [Pair, Pair][] => {
      const [own, theirs] = [pointOfRow(row, place), pointOfRow(row, other)];
      return own && theirs ? [[own, theirs]] : [];
    });
    const isSame = ([own, theirs]: [Pair, Pair]) => own.every((value, axis) => Math.abs(value - theirs[axis]) < 0.01);
    // A UTM northing is the distance from the equator, plus 10,000 km in the south.
    const isNorthing = ([[, lat], [, y]]: [Pair, Pair]) =>
      y > 1e5 && Math.abs((lat < 0 ? y - 1e7 : y) / METRES_A_DEGREE - lat) < 0.5;
    return share(both, basis === 'names' ? isSame : isNorthing) > 0.9;
  });
}

function shareOnGlobe(points: Pair[]): number {
  const wraps = isTo360(points);
  return share(points, ([x, y]) => isDegrees(x, y) || (wraps && isPast180(x, y)));
}

/** Says why a geometry's x must be the latitude, against the rule of its format, if the file shows that. */
export function whyTurned(table: Table, place: Coordinates): string | undefined {
  const points = samplePoints(table, place);
  const isOnlyTurned = shareOnGlobe(points) <= 0.1 && shareOnGlobe(points.map(([x, y]) => [y, x])) >= 0.9;
  if (isOnlyTurned) return 'latitudes cannot pass 90';
  const named = placeGuesses(table).filter(({ place: other, basis }) => basis === 'names' && other.kind === 'columns');
  // Properties that are themselves out of range prove nothing.
  const sound = named.filter((guess) => shareOnGlobe(samplePoints(table, guess.place)) >= 0.9);
  const [stands, turns] = [place, swapped(place)].map((one) => isConfirmedByOthers(table, one, sound));
  return turns && !stands ? 'its own properties say so' : undefined;
}

/** Settles the axis order, and returns an `assumption` for the user where names and values do not prove it. */
export function orient(
  table: Table,
  { place, basis }: PlaceGuess,
  guesses: PlaceGuess[],
): { place: Coordinates; assumption?: string } {
  const points = samplePoints(table, place);
  const asWritten = shareOnGlobe(points);
  const reversed = shareOnGlobe(points.map(([x, y]) => [y, x]));
  const assuming = (doubt: string, chosen: Coordinates, because = '') => {
    const reading =
      chosen.kind === 'pair'
        ? `"${table.columns[chosen.column]}" was read as (${chosen.latFirst ? 'latitude, longitude' : 'longitude, latitude'})`
        : `"${table.columns[chosen.lon]}" was read as longitude and "${table.columns[chosen.lat]}" as latitude`;
    return {
      place: chosen,
      assumption: `${doubt} ${reading}${because}. If that is wrong, swap them${mention('swapAxes')}.`,
    };
  };
  const eitherWay = 'Latitude and longitude could be either way round:';

  if (place.kind === 'columns') {
    const [first, second] = [place.lon, place.lat].map((column) => compassAxis(table, column));
    if (first !== second && (first === 0 || second === 1)) return { place };
    if (first !== second)
      return basis === 'values'
        ? { place: swapped(place) }
        : assuming('Against the names,', swapped(place), ', as the compass letters show');
  }
  if (basis !== 'values') {
    const isRefuted = basis === 'xy' ? reversed - asWritten > 0.1 : asWritten <= 0.1;
    if (points.length >= 3 && isRefuted && reversed >= 0.9)
      return assuming('Against the names,', swapped(place), ', since latitudes cannot pass 90');
    if (basis === 'names' || place.kind === 'pair' || reversed === 0 || asWritten - reversed > 0.02) return { place };
    const [stands, turns] = [place, swapped(place)].map((one) => isConfirmedByOthers(table, one, guesses));
    if (turns && !stands) return assuming('Against the names,', swapped(place), ', as the rest of the row shows');
    const saysEast = /east|rechtswert/.test(wordsOf(table.columns[place.lon]));
    const elseAntarctic = share(points, ([x, y]) => x < SOUTH_OF_ALL_TOWNS && y > SOUTH_OF_ALL_TOWNS) > 0.5;
    return (stands && !turns) || saysEast || elseAntarctic ? { place } : assuming(eitherWay, place);
  }
  const isBare = !table.named && table.columns.length === 2;
  const proven = Math.abs(asWritten - reversed) > (isBare && reversed > asWritten ? 0.5 : 0.02);
  const [stands, turns] = [place, swapped(place)].map((one) => !proven && isConfirmedByOthers(table, one, guesses));
  if (stands !== turns) return { place: stands ? place : swapped(place) };
  const polar = (axis: number) => share(points, (point) => point[axis] < SOUTH_OF_ALL_TOWNS || point[axis] > 72) > 0.5;
  const chosen = (proven ? reversed > asWritten : !isBare && polar(1) && !polar(0)) ? swapped(place) : place;
  if (proven && (!table.named || place.kind === 'pair')) return { place: chosen };
  return assuming(proven ? 'No column is named as a coordinate:' : eitherWay, chosen);
}
