// Gives the centre of the tile that an H3 index or a geohash names.
import type * as H3 from 'h3-js';
import { bareValue } from '../../base/text/number.ts';

const BASE_32 = '0123456789bcdefghjkmnpqrstuvwxyz';

let h3: typeof H3 | undefined;

/** This must have finished before an H3 index is read. */
export async function loadH3(): Promise<void> {
  h3 ??= await import('h3-js');
}

/** The index in hex, or null. Databases also keep it as a number of 18 digits. */
export function h3In(cell: string): string | null {
  const hex = /^[56]\d{17}$/.test(cell) ? BigInt(cell).toString(16) : cell;
  return /^8[\da-f]{14}$/i.test(hex) ? hex : null;
}

export const isGeohash = (cell: string) => /^[\db-hjkmnp-z]{3,12}$/i.test(cell);

function geohashCentre(hash: string): [number, number] {
  const [centre, reach]: [number, number][] = [
    [0, 0],
    [180, 90],
  ];
  for (let bit = 0; bit < 5 * hash.length; bit++) {
    const isSet = BASE_32.indexOf(hash[Math.floor(bit / 5)]) & (16 >> (bit % 5));
    reach[bit % 2] /= 2;
    centre[bit % 2] += isSet ? reach[bit % 2] : -reach[bit % 2];
  }
  return centre;
}

/** Returns longitude and latitude, or null if the cell names no tile. */
export function tileCentre(cell: string, index: 'h3' | 'geohash'): [number, number] | null {
  const text = bareValue(cell);
  if (index === 'geohash') return isGeohash(text) ? geohashCentre(text.toLowerCase()) : null;
  const hex = h3In(text);
  if (hex === null || !h3?.isValidCell(hex)) return null;
  const [lat, lon] = h3.cellToLatLng(hex);
  return [lon, lat];
}
