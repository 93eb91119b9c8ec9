import type { Bounds } from '../geometry.ts';
import { type Axis, AxisFinder, cellNumbers, edgeMaker } from './axis.ts';
import type { TimeAxis } from './time-axis.ts';

/** The cube, as plain data. A place is a column and a row; a cell is a place at a step. */
export interface Grid {
  /** The course divides in doubles, so 40.73 falls in 4072. Otherwise edges are exact decimals. */
  course: boolean;
  lon: Axis;
  lat: Axis;
  time: TimeAxis;
}

export const COURSE_GRID: Grid = {
  course: true,
  lon: { size: 0.01, first: -7450, count: 81, wrapAt: null },
  lat: { size: 0.01, first: 4050, count: 41, wrapAt: null },
  time: { kind: 'dayOfMonth', steps: 31, month: null },
};

export const placeCount = ({ lon, lat }: Grid) => lon.count * lat.count;
export const cellCount = (grid: Grid) => placeCount(grid) * grid.time.steps;

/** Writes each point's place, `row * columns + column`, or -1 outside the grid. */
type PlacesFinder = (x: Float64Array, y: Float64Array, length: number, places: Int32Array) => void;

export function placesFinder({ course, lon, lat }: Grid): PlacesFinder {
  const columns = lon.count;
  if (course) {
    const { first: west } = lon;
    const { first: south, count: rows } = lat;
    return (x, y, length, places) => {
      for (let i = 0; i < length; i++) {
        const column = Math.floor(x[i] / 0.01) - west;
        const row = Math.floor(y[i] / 0.01) - south;
        places[i] = column >= 0 && column < columns && row >= 0 && row < rows ? (row * columns + column) | 0 : -1;
      }
    };
  }
  const [lons, lats] = [new AxisFinder(lon), new AxisFinder(lat)];
  return (x, y, length, places) => {
    for (let i = 0; i < length; i++) {
      const column = lons.find(x, i);
      const row = lats.find(y, i);
      places[i] = (column | row) < 0 ? -1 : row * columns + column;
    }
  };
}

/** `placesFinder` for one point. */
export function placeFinder(grid: Grid): (x: number, y: number) => number {
  const [find, xs, ys, places] = [placesFinder(grid), new Float64Array(1), new Float64Array(1), new Int32Array(1)];
  return (x, y) => {
    xs[0] = x;
    ys[0] = y;
    find(xs, ys, 1, places);
    return places[0];
  };
}

/** Translates between positions in the cube's arrays and the numbers and degrees that users see. */
export class GridGeometry {
  readonly places: number;
  private readonly xs: Int32Array;
  private readonly lonEdge: (k: number) => number;
  private readonly latEdge: (k: number) => number;

  constructor(readonly grid: Grid) {
    this.places = placeCount(grid);
    this.xs = cellNumbers(grid.lon);
    this.lonEdge = edgeMaker(grid.lon.size);
    this.latEdge = edgeMaker(grid.lat.size);
  }

  x(cell: number): number {
    return this.xs[cell % this.xs.length];
  }

  y(cell: number): number {
    return this.grid.lat.first + Math.floor((cell % this.places) / this.xs.length);
  }

  /** Counted from 1. */
  step(cell: number): number {
    return Math.floor(cell / this.places) + 1;
  }

  /** The cell with these numbers, or -1. */
  cellAt(x: number, y: number, step: number): number {
    const { lon, lat, time } = this.grid;
    const { wrapAt } = lon;
    const column = wrapAt === null || x >= lon.first ? x - lon.first : wrapAt + x - this.xs[wrapAt];
    const row = y - lat.first;
    const inside = this.xs[column] === x && row >= 0 && row < lat.count && step >= 1 && step <= time.steps;
    return inside ? (step - 1) * this.places + row * lon.count + column : -1;
  }

  bounds(cell: number): Bounds {
    return this.boundsOf(this.x(cell), this.y(cell));
  }

  /** Past the antimeridian it counts on from 180°, so that a map draws the grid in one piece. */
  drawnBounds(cell: number): Bounds {
    const [west, south, east, north] = this.bounds(cell);
    const turn = cell % this.xs.length >= (this.grid.lon.wrapAt ?? Infinity) ? 360 : 0;
    return [west + turn, south, east + turn, north];
  }

  boundsOf(x: number, y: number): Bounds {
    const within = (value: number, limit: number) => Math.max(-limit, Math.min(limit, value));
    return [
      within(this.lonEdge(x), 180),
      within(this.latEdge(y), 90),
      within(this.lonEdge(x + 1), 180),
      within(this.latEdge(y + 1), 90),
    ];
  }

  /** The whole grid's. West is above east when it crosses the antimeridian. */
  area(): Bounds {
    const [west, south] = this.bounds(0);
    const [, , east, north] = this.bounds(this.places - 1);
    return [west, south, east, north];
  }
}
