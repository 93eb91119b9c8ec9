// The circles of a scan: around each position, its neighbours in the order of their distance.
import { greatCircleDistance } from '../../base/distance.ts';
import { pause } from '../../base/errors.ts';
import { LIMITS } from '../../base/limits.ts';
import { CellTable } from '../../base/shapes/cell-table.ts';
import { Lattice } from '../../base/shapes/lattice.ts';

export interface Positions {
  lon: Float64Array;
  lat: Float64Array;
  /** The events of the whole period at each position. */
  totals: Int32Array;
}

/**
 * Position `p` has its neighbours, itself first, from `neighbours[starts[p]]` up to `starts[p + 1]`. One that is just as
 * far as the next is stored as its complement, `~number`, since no circle can hold it without that one.
 */
export interface Circles {
  starts: Int32Array;
  neighbours: Int32Array;
}

/** A neighbour is sorted as one number: its distance in millimetres, times this, plus its own number. */
const NUMBERS = 2 ** 22;
const PAUSE_EVERY = 512;

export const millimetresBetween = ({ lon, lat }: Positions, a: number, b: number) =>
  Math.round(1000 * greatCircleDistance(lon[a], lat[a], lon[b], lat[b]));

/** No circle is wider than `metres` or holds over half of the events. Null if there would be too many neighbours. */
export async function circlesOf(positions: Positions, metres: number, signal?: AbortSignal): Promise<Circles | null> {
  const { lon, lat, totals } = positions;
  const [lattice, cells, inCell] = [new Lattice(metres / 2), new CellTable(0), [] as number[][]];
  for (const position of lon.keys()) {
    const row = lattice.rowOf(lat[position]);
    const cell = cells.add(row, lattice.columnOf(lon[position], row));
    inCell[cell] ??= [];
    inCell[cell].push(position);
  }
  const half = totals.reduce((sum, events) => sum + events, 0) / 2;
  const [starts, keys] = [new Int32Array(lon.length + 1), new Float64Array(lon.length)];
  let [neighbours, length] = [new Int32Array(1024), 0];
  for (let centre = 0; centre < lon.length; centre++) {
    let found = 0;
    lattice.forEachCellNear(lon[centre], lat[centre], metres, (row, column) => {
      for (const other of inCell[cells.find(row, column)] ?? []) {
        const millimetres = millimetresBetween(positions, centre, other);
        if (millimetres <= 1000 * metres) keys[found++] = millimetres * NUMBERS + other;
      }
    });
    if (length + found > LIMITS.neighbourPairs) return null;
    if (length + found > neighbours.length) {
      const larger = new Int32Array(Math.min(LIMITS.neighbourPairs, 2 * (length + found)));
      larger.set(neighbours);
      neighbours = larger;
    }
    const sorted = keys.subarray(0, found).sort();
    for (let [at, events, end] = [0, 0, length]; at < found; at++) {
      const other = sorted[at] % NUMBERS;
      const isTied = at + 1 < found && Math.floor(sorted[at] / NUMBERS) === Math.floor(sorted[at + 1] / NUMBERS);
      events += totals[other];
      if (events > half) break;
      neighbours[end++] = isTied ? ~other : other;
      if (!isTied) length = end;
    }
    starts[centre + 1] = length;
    if (centre % PAUSE_EVERY === PAUSE_EVERY - 1) await pause(signal);
  }
  return { starts, neighbours: neighbours.slice(0, length) };
}
