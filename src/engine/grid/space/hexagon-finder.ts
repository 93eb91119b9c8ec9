// Finds an event's H3 cell, mostly without calling H3. docs/architecture.md says why the result is exact.
import { RADIANS } from '../../base/geometry.ts';
import { LIMITS } from '../../base/limits.ts';
import { h3 } from './h3.ts';
import { type Face, facesAt, type Vector } from './icosahedron.ts';

/** About 20 cm, in Earth radii, which exceeds H3's rounding error. H3 is called for points this near to an edge. */
const MARGIN = 3e-8;
/** The cache covers a patch of the lattice and wraps around. A power-of-two row length would thrash the CPU cache. */
const PATCH_CELLS = 2 ** 20;
const PATCH_ROW = 1021;
const MOST_KEPT_BETWEEN_PASSES = 200_000;

/** Tables for every quarter of a degree, from -180°. */
const [SINES, COSINES] = [Math.sin, Math.cos].map((of) =>
  Float64Array.from({ length: 1441 }, (_, quarter) => of((quarter / 4 - 180) * RADIANS)),
);

/** Writes a cosine and a sine, good to 1e-12, in a fraction of the time that `Math` takes. */
function writeCosSin(degrees: Float64Array, at: number, into: Float64Array): void {
  const quarter = (degrees[at] * 4 + 720.5) | 0;
  const rest = (degrees[at] + 180 - quarter / 4) * RADIANS;
  const cosine = 1 - (rest * rest) / 2;
  const sine = rest * (1 - rest * rest * (1 / 6));
  into[0] = COSINES[quarter] * cosine - SINES[quarter] * sine;
  into[1] = SINES[quarter] * cosine + COSINES[quarter] * sine;
}

const [lon, lat] = [new Float64Array(2), new Float64Array(2)];
/** The dot product of `axis` with the unit vector whose cosines and sines are in `lon` and `lat`. */
const dotWithPosition = (axis: Vector) => lat[0] * (axis[0] * lon[0] + axis[1] * lon[1]) + axis[2] * lat[1];

function isOn({ sides }: Face): boolean {
  for (let side = 0; side < 3; side++) if (!(dotWithPosition(sides[side]) > MARGIN)) return false;
  return true;
}

/** Numbers cells in the order in which it meets them. `ids` holds their H3 indexes. */
export class HexagonFinder {
  readonly ids: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly faces: Face[];
  /** The icosahedron face of the previous event, which is tried first. */
  private face = 0;
  /** The cache. An entry is four numbers: the face + 1, the two lattice coordinates, and the cell. */
  private readonly answers = new Int32Array(4 * PATCH_CELLS);

  constructor(readonly resolution: number) {
    this.faces = facesAt(resolution);
  }

  /** Returns -1 past the limit on cells. The position is passed in arrays, since V8 would box double arguments. */
  find(x: Float64Array, y: Float64Array, at: number): number {
    writeCosSin(x, at, lon);
    writeCosSin(y, at, lat);
    if (!isOn(this.faces[this.face])) {
      const face = this.faces.findIndex(isOn);
      if (face < 0) return this.askH3(x, y, at);
      this.face = face;
    }
    const { centre, axes, spacing } = this.faces[this.face];
    const height = dotWithPosition(centre);
    const a = dotWithPosition(axes[0]) / height;
    const b = dotWithPosition(axes[1]) / height;
    // Each of these is a whole number on the lines that the cells' edges lie on.
    const p = 2 * a + b;
    const q = a + 2 * b;
    const r = a - b;
    const i = Math.floor((Math.floor(p) + Math.floor(r) + 2) / 3) | 0;
    const j = Math.floor((Math.floor(q) - Math.floor(r) + 1) / 3) | 0;
    const inside = 1 - (2 * MARGIN) / spacing;
    const isClear =
      Math.abs(p - 2 * i - j) < inside && Math.abs(q - i - 2 * j) < inside && Math.abs(r - i + j) < inside;
    return isClear ? this.cachedCell(i, j, x, y, at) : this.askH3(x, y, at);
  }

  private cachedCell(i: number, j: number, x: Float64Array, y: Float64Array, at: number): number {
    const { answers, face } = this;
    const entry = 4 * ((Math.imul(i, PATCH_ROW) + j) & (PATCH_CELLS - 1));
    if (answers[entry] !== face + 1 || answers[entry + 1] !== i || answers[entry + 2] !== j)
      answers.set([face + 1, i, j, this.askH3(x, y, at)], entry);
    return answers[entry + 3];
  }

  private askH3(x: Float64Array, y: Float64Array, at: number): number {
    const id = h3().latLngToCell(y[at], x[at], this.resolution);
    let cell = this.numbers.get(id);
    if (cell === undefined) {
      if (this.ids.length > LIMITS.hexagons) return -1;
      cell = this.ids.push(id) - 1;
      this.numbers.set(id, cell);
    }
    return cell;
  }
}

let last: HexagonFinder | undefined;

/** Reuses the last finder, so that its cache serves the next pass. */
export function hexagonFinder(resolution: number): HexagonFinder {
  if (last?.resolution !== resolution || last.ids.length > MOST_KEPT_BETWEEN_PASSES)
    last = new HexagonFinder(resolution);
  return last;
}
