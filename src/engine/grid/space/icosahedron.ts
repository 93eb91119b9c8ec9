// H3 projects the globe from its centre onto an icosahedron. On each face, the cells' centres are a regular lattice.
import { RADIANS } from '../../base/geometry.ts';
import { h3 } from './h3.ts';

export type Vector = [number, number, number];

export interface Face {
  centre: Vector;
  /** A position is on the face if its dot product with each of these is positive. */
  sides: Vector[];
  /** A position's lattice coordinates, on axes 60° apart, are `dot(position, axis) / dot(position, centre)`. */
  axes: Vector[];
  /** From one cell's centre to the next, in radii of the globe. */
  spacing: number;
}

const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const scaled = (a: Vector, by: number): Vector => [a[0] * by, a[1] * by, a[2] * by];
const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const nearestFirst = (all: Vector[], to: Vector) => all.toSorted((a, b) => dot(b, to) - dot(a, to));

function centreOf(id: string): Vector {
  const [lat, lon] = h3().cellToLatLng(id);
  const ring = Math.cos(lat * RADIANS);
  return [ring * Math.cos(lon * RADIANS), ring * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
}

/** The cell at the middle of each face. Pentagons mark the vertices, and only a middle is within 41° of three. */
function middleCells(): string[] {
  const corners = h3().getPentagons(0).map(centreOf);
  const isMiddle = (centre: Vector) => corners.filter((corner) => dot(corner, centre) > 0.75).length === 3;
  return h3()
    .getRes0Cells()
    .filter((id) => isMiddle(centreOf(id)));
}

/** Measures the lattice on large cells, where rounding matters least. It repeats at 1/7 scale every two resolutions. */
function latticeAround(middle: string, resolution: number): Pick<Face, 'axes' | 'spacing'> {
  const coarse = 2 + (resolution % 2);
  const centre = centreOf(middle);
  const steps = h3()
    .gridRing(h3().cellToCenterChild(middle, coarse), 1)
    .map(centreOf)
    .map((next) => scaled(minus(scaled(next, 1 / dot(next, centre)), centre), 7 ** ((coarse - resolution) / 2)));
  const [first, second] = nearestFirst(steps, steps[0]);
  const squared = dot(first, first);
  const axis = (along: Vector, other: Vector) => scaled(minus(along, scaled(other, 1 / 2)), 4 / 3 / squared);
  return { axes: [axis(first, second), axis(second, first)], spacing: Math.sqrt(squared) };
}

/** The twenty faces, derived from the cell centres that H3 returns. */
export function facesAt(resolution: number): Face[] {
  const middles = middleCells();
  const centres = middles.map(centreOf);
  return centres.map((centre, at) => ({
    centre,
    sides: nearestFirst(centres, centre)
      .slice(1, 4)
      .map((next) => minus(centre, next)),
    ...latticeAround(middles[at], resolution),
  }));
}
