// Looks up geodetic datums, with their shifts to WGS 84, in the bundled table.
import type { Bounds } from '../../base/geometry.ts';
import table from './datums.txt?raw';
import { exactShift, type Shift } from './shift.ts';

export interface Datum {
  name: string;
  /** The ellipsoid's semi-axes in metres, and the prime meridian in degrees east of Greenwich. */
  a: number;
  b: number;
  meridian: number;
  shifts: Shift[];
}

const ROWS = table.split('\n').filter((row) => /^[^#]/.test(row));
/** The table's names for the `+datum` values that PROJ spells differently. */
const PROJ_NAMES: Record<string, string> = {
  potsdam: 'dhdn',
  hermannskogel: 'mgi',
  ire65: 'tm65',
  rnb72: 'bd72',
};

export const numbersIn = (text: string) => text.split(',').map(Number);

/** A datum on the GRS 80 or WGS 84 ellipsoid is within a few metres of WGS 84, unless a shift says otherwise. */
export const isWgs84Ellipsoid = (a: number, b: number) => Math.abs(a - 6378137) < 1 && Math.abs(b - 6356752.3) < 1;

export function datumAt(row: number): Datum {
  const [names, shape, ...ways] = ROWS[row].split('|');
  const [a, b, meridian] = numbersIn(shape);
  const shifts = ways.map((way): Shift => {
    const [area, [accuracy], parameters] = way.split(' ').map(numbersIn);
    return { area: area as Bounds, accuracy, parameters };
  });
  const name = names.split(';')[0];
  const isAsGood = shifts.length === 0 && isWgs84Ellipsoid(a, b) && !/^unknown/i.test(name);
  return { name, a, b, meridian, shifts: isAsGood ? [exactShift([0, 0, 0])] : shifts };
}

/** Esri writes `D_European_1950`, GDAL `European_Datum_1950`, and WKT 2 `European Datum 1950`. */
const keyOf = (name: string) => name.toLowerCase().replace(/^(?:d|gcs)_|[ _]ensemble$|[^a-z\d+]/g, '');

let rowsByName: Map<string, number[]> | undefined;

export function datumsNamed(name: string): Datum[] {
  if (!rowsByName) {
    rowsByName = new Map();
    for (const [row, text] of ROWS.entries()) {
      for (const key of text.split('|', 1)[0].split(';').map(keyOf))
        rowsByName.set(key, [...(rowsByName.get(key) ?? []), row]);
    }
  }
  const key = keyOf(name);
  return (rowsByName.get(PROJ_NAMES[key] ?? key) ?? []).map(datumAt);
}
