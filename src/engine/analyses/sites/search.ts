// Places circles one after another, each to hold the most while overlapping no earlier one.
//
// The points are sorted into blocks as wide as a circle. The score around a block bounds what any circle near it can
// hold, so blocks wait in a queue by that bound, and only those that reach its front are searched.
import FlatQueue from 'flatqueue';
import { greatCircleDistance } from '../../base/distance.ts';
import { METRES_PER_DEGREE, RADIANS } from '../../base/geometry.ts';
import { CellTable } from '../../base/shapes/cell-table.ts';
import type { Circle } from '../../base/shapes/circle.ts';
import { Lattice } from '../../base/shapes/lattice.ts';
import { eastOf } from '../naming/centre.ts';

export interface Points {
  lon: Float64Array;
  lat: Float64Array;
  score: Float64Array;
}

/** Centres are tried a quarter of the radius apart, out to two radii from the middle of a block. */
const STEPS = 4;
const SIDE = 4 * STEPS + 1;
/** A point must lie this many metres inside a circle, so that rounding the centre cannot lose it. */
const MARGIN = 0.1;
const STEPS_TO_MIDDLE = 8;

/** A centre, in metres east and north of the middle of its block, with what its circle holds. */
interface Candidate {
  x: number;
  y: number;
  score: number;
}

/** The points within reach of a block, in metres east and north of its middle. */
class Surroundings {
  length = 0;
  x = new Float64Array(256);
  y = new Float64Array(256);
  score = new Float64Array(256);
  lon = 0;
  lat = 0;
  metresEast = 0;

  moveTo([lon, lat]: [number, number]): void {
    Object.assign(this, { length: 0, lon, lat, metresEast: METRES_PER_DEGREE * Math.cos(lat * RADIANS) });
  }

  add({ lon, lat, score }: Points, point: number): void {
    if (this.length === this.x.length)
      for (const key of ['x', 'y', 'score'] as const) this[key] = Float64Array.from([...this[key], ...this[key]]);
    this.x[this.length] = eastOf(this.lon, lon[point]) * this.metresEast;
    this.y[this.length] = (lat[point] - this.lat) * METRES_PER_DEGREE;
    this.score[this.length++] = score[point];
  }

  within(x: number, y: number, metres: number): number[] {
    const found = [];
    for (let at = 0; at < this.length; at++)
      if ((this.x[at] - x) ** 2 + (this.y[at] - y) ** 2 <= metres ** 2) found.push(at);
    return found;
  }

  scoreOf(points: number[]): number {
    return points.reduce((sum, at) => sum + this.score[at], 0);
  }

  positionOf(x: number, y: number): { lon: number; lat: number } {
    const [lon, lat] = [eastOf(0, this.lon + x / this.metresEast), this.lat + y / METRES_PER_DEGREE];
    return { lon: Number(lon.toFixed(7)), lat: Number(Math.max(-90, Math.min(90, lat)).toFixed(7)) };
  }

  /** What a circle holds at each centre of the block, row by row. A point adds to one run of centres in each row. */
  scoreCentres(metres: number, step: number, into: Float64Array): void {
    const [middle, reach] = [(SIDE - 1) / 2, metres / step];
    into.fill(0);
    for (let at = 0; at < this.length; at++) {
      const x = this.x[at] / step + middle;
      const y = this.y[at] / step + middle;
      if (x < -reach || x > SIDE + reach) continue;
      for (let row = Math.max(0, Math.ceil(y - reach)), end = Math.min(SIDE - 1, y + reach); row <= end; row++) {
        const half = Math.sqrt(reach * reach - (row - y) * (row - y));
        const first = Math.max(0, Math.ceil(x - half));
        const last = Math.min(SIDE - 1, Math.floor(x + half));
        if (!(first <= last)) continue;
        into[row * (SIDE + 1) + first] += this.score[at];
        into[row * (SIDE + 1) + last + 1] -= this.score[at];
      }
    }
    for (let at = 1; at < into.length; at++) into[at] += into[at - 1];
  }

  /** The point that holds most of their score, or else their weighted mean. */
  middleOf(points: number[]): [number, number] {
    // The points come in the order of the rows, which must not change how the mean is rounded.
    const counted = points
      .filter((at) => this.score[at] > 0)
      .sort((a, b) => this.x[a] - this.x[b] || this.y[a] - this.y[b]);
    const total = this.scoreOf(counted);
    const chief = counted.find((at) => this.score[at] > total / 2);
    const mean = (axis: Float64Array) => counted.reduce((sum, at) => sum + axis[at] * this.score[at], 0) / total;
    return chief === undefined ? [mean(this.x), mean(this.y)] : [this.x[chief], this.y[chief]];
  }
}

class Search {
  readonly sites: Circle[] = [];
  readonly blocks = new CellTable(1);
  private readonly lattice: Lattice;
  /** The points of each block, as a linked list. Both hold a point's index + 1. */
  private readonly firstOfBlock: Int32Array;
  private readonly next: Int32Array;
  private readonly near = new Surroundings();
  private readonly scores = new Float64Array(SIDE * (SIDE + 1));

  constructor(
    private readonly points: Points,
    private readonly metres: number,
  ) {
    const { lon, lat, score } = points;
    this.lattice = new Lattice(2 * metres);
    [this.firstOfBlock, this.next] = [new Int32Array(lon.length), new Int32Array(lon.length)];
    for (let point = 0; point < lon.length; point++) {
      if (score[point] === 0) continue;
      const row = this.lattice.rowOf(lat[point]);
      const block = this.blocks.add(row, this.lattice.columnOf(lon[point], row));
      this.blocks.sums[block] += Math.max(0, score[point]);
      this.next[point] = this.firstOfBlock[block];
      this.firstOfBlock[block] = point + 1;
    }
  }

  boundOf(block: number): number {
    let bound = 0;
    this.forEachBlockNear(block, (other) => {
      bound += this.blocks.sums[other];
    });
    return bound;
  }

  isFree({ lon, lat }: { lon: number; lat: number }, others = this.sites): boolean {
    return others.every((site) => greatCircleDistance(site.lon, site.lat, lon, lat) > 2 * this.metres);
  }

  /** The best circle near a block that overlaps no site. */
  bestNear(block: number): Candidate | null {
    const { near, scores, metres } = this;
    near.moveTo(this.middleOf(block));
    this.forEachBlockNear(block, (other) => {
      for (let point = this.firstOfBlock[other]; point > 0; point = this.next[point - 1])
        near.add(this.points, point - 1);
    });
    const [step, reach] = [metres / STEPS, metres - MARGIN];
    near.scoreCentres(reach, step, scores);
    const rivals = this.sites.filter(({ lon, lat }) => greatCircleDistance(lon, lat, near.lon, near.lat) < 5 * metres);
    let best: Candidate | null = null;
    for (let at = 0; at < scores.length; at++) {
      // The sums are differences, so an empty circle may be left with a rounding error.
      if (!(scores[at] > (best?.score ?? 0) + 1e-9)) continue;
      const [x, y] = [at % (SIDE + 1), Math.floor(at / (SIDE + 1))].map((index) => (index - 2 * STEPS) * step);
      if (rivals.length === 0 || this.isFree(near.positionOf(x, y), rivals)) best = { x, y, score: scores[at] };
    }
    return best;
  }

  /** Moves the circle that `bestNear` last gave towards the middle of its events, as far as it loses nothing. */
  centred({ x, y, score }: Candidate): Circle {
    const [{ near, metres }, reach] = [this, this.metres - MARGIN];
    const [toX, toY] = near.middleOf(near.within(x, y, reach));
    for (let share = 1; share > 0; share -= 1 / STEPS_TO_MIDDLE) {
      const [nextX, nextY] = [x + share * (toX - x), y + share * (toY - y)];
      const position = near.positionOf(nextX, nextY);
      if (near.scoreOf(near.within(nextX, nextY, reach)) >= score - 1e-3 * Math.min(1, score) && this.isFree(position))
        return { ...position, metres };
    }
    return { ...near.positionOf(x, y), metres };
  }

  private middleOf(block: number): [number, number] {
    return this.lattice.pointIn(this.blocks.cells[2 * block], this.blocks.cells[2 * block + 1]);
  }

  private forEachBlockNear(block: number, visit: (other: number) => void): void {
    this.lattice.forEachCellNear(...this.middleOf(block), 2.999 * this.metres, (row, column) => {
      const other = this.blocks.find(row, column);
      if (other >= 0) visit(other);
    });
  }
}

/** Up to `most` circles of this radius, the best first. A circle that would hold nothing is not placed. */
export function placeSites(points: Points, metres: number, most: number): Circle[] {
  const [search, queue] = [new Search(points, metres), new FlatQueue<number>()];
  for (const block of search.blocks.inOrder()) queue.push(block, -search.boundOf(block));
  while (search.sites.length < most && queue.length > 0) {
    const block = queue.pop() as number;
    const best = search.bestNear(block);
    if (!best) continue;
    if (best.score >= -(queue.peekValue() ?? 0) - 1e-9) search.sites.push(search.centred(best));
    queue.push(block, -best.score);
  }
  return search.sites;
}
