// Finds H3's cell for an event, mostly without asking H3. docs/architecture.md says why that is exact.
import { METRES_PER_DEGREE, RADIANS } from '../geometry.ts';
import { LIMITS } from '../limits.ts';
import { h3, hexagonWidth } from './h3.ts';

/** In radians, about 20 cm: more than H3's own rounding. Nearer than this to an edge, H3 is asked. */
const MARGIN = 3e-8;
const TILE_BITS = 18;
/** Cells that a tile remembers. */
const WAYS = 4;
/** Working out a cell's edges costs several questions, so it waits until the cell has been met this often. */
const MET_BEFORE_LEARNING = 4;
const MOST_LEARNED = 200_000;
/** Three numbers for each edge's plane, and the cell. */
const STRIDE = 19;

function unitVector([lat, lon]: number[]): number[] {
  const ring = Math.cos(lat * RADIANS);
  return [ring * Math.cos(lon * RADIANS), ring * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
}

/** The inward normal of each edge's great circle. */
function planesOf(id: string): number[] {
  return h3()
    .cellToBoundary(id)
    .map(unitVector)
    .flatMap((from, at, corners) => {
      const [x, y, z] = corners[(at + 1) % 6].map((to, axis) => to - from[axis]);
      const normal = [from[1] * z - from[2] * y, from[2] * x - from[0] * z, from[0] * y - from[1] * x];
      return normal.map((part) => part / Math.hypot(...normal));
    });
}

/** Cells are numbered as they are met. */
export class HexagonFinder {
  readonly ids: string[] = [];
  private readonly numbers = new Map<string, number>();
  /** By cell: how often it was met, or once it is learned, minus where its planes begin. */
  private readonly states: number[] = [];
  private planes = new Float64Array(STRIDE * 256);
  private planesEnd = STRIDE;
  /** Where the planes of a tile's cells begin, or 0. Tiles may share an entry, since every guess is tested. */
  private readonly tiles = new Int32Array(WAYS << TILE_BITS);
  private readonly tilesPerDegree: number;

  constructor(readonly resolution: number) {
    this.tilesPerDegree = (2.5 * METRES_PER_DEGREE) / hexagonWidth(resolution);
  }

  /** -1 once there are more cells than the limit. The position is `x[at]`, `y[at]`: as arguments they would be put on the heap. */
  find(x: Float64Array, y: Float64Array, at: number): number {
    const { tiles, planes, tilesPerDegree } = this;
    const mixed =
      Math.imul(((x[at] + 180) * tilesPerDegree) | 0, 0x9e3779b1) +
      Math.imul(((y[at] + 90) * tilesPerDegree) | 0, 0x85ebca6b);
    const tile = (mixed >>> (32 - TILE_BITS)) * WAYS;
    const ring = Math.cos(y[at] * RADIANS);
    const u = ring * Math.cos(x[at] * RADIANS);
    const v = ring * Math.sin(x[at] * RADIANS);
    const w = Math.sin(y[at] * RADIANS);
    for (let way = tile; way < tile + WAYS && tiles[way] !== 0; way++) {
      let plane = tiles[way];
      const end = plane + STRIDE - 1;
      while (plane < end && planes[plane] * u + planes[plane + 1] * v + planes[plane + 2] * w > MARGIN) plane += 3;
      if (plane === end) return planes[end] | 0;
    }
    return this.ask(x, y, at, tile);
  }

  private ask(x: Float64Array, y: Float64Array, at: number, tile: number): number {
    const id = h3().latLngToCell(y[at], x[at], this.resolution);
    let cell = this.numbers.get(id);
    if (cell === undefined) {
      if (this.ids.length > LIMITS.hexagons) return -1;
      cell = this.ids.push(id) - 1;
      this.numbers.set(id, cell);
      this.states.push(0);
    }
    if (this.states[cell] >= 0 && ++this.states[cell] === MET_BEFORE_LEARNING) this.learn(cell);
    const start = -this.states[cell];
    if (start > 0 && !this.tiles.subarray(tile, tile + WAYS).includes(start)) {
      this.tiles.copyWithin(tile + 1, tile, tile + WAYS - 1);
      this.tiles[tile] = start;
    }
    return cell;
  }

  /** A cell on two faces of the icosahedron has bent edges, so H3 is always asked about it. */
  private learn(cell: number): void {
    const id = this.ids[cell];
    if (this.planesEnd > STRIDE * MOST_LEARNED || h3().getIcosahedronFaces(id).length > 1) return;
    const planes = planesOf(id);
    if (planes.length !== STRIDE - 1) return;
    if (this.planesEnd === this.planes.length) {
      const larger = new Float64Array(this.planesEnd * 2);
      larger.set(this.planes);
      this.planes = larger;
    }
    this.planes.set([...planes, cell], this.planesEnd);
    this.states[cell] = -this.planesEnd;
    this.planesEnd += STRIDE;
  }
}

let last: HexagonFinder | undefined;

/** What one pass has learned serves the next. */
export function hexagonFinder(resolution: number): HexagonFinder {
  if (last?.resolution !== resolution || last.ids.length > MOST_LEARNED) last = new HexagonFinder(resolution);
  return last;
}
