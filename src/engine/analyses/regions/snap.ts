// Moves positions onto whole numbers, so that equal ones can be found: to the centimetre, or onto a lattice.
import { Lattice } from '../../base/shapes/lattice.ts';

const PER_DEGREE = 1e7;

export interface Snap {
  rowOf(lat: number): number;
  columnOf(lon: number, row: number): number;
  pointIn(row: number, column: number): [lon: number, lat: number];
}

const TO_CENTIMETRE: Snap = {
  rowOf: (lat) => Math.round(lat * PER_DEGREE),
  columnOf: (lon) => Math.round((lon === 180 ? -180 : lon) * PER_DEGREE),
  pointIn: (row, column) => [column / PER_DEGREE, row / PER_DEGREE],
};

/** A lattice of 0 metres keeps positions as they are, to the centimetre. */
export const snapTo = (metres: number): Snap => (metres === 0 ? TO_CENTIMETRE : new Lattice(metres));
