import { orient2d } from 'robust-predicates';
import type { Bounds } from '../geometry.ts';
import type { Ring } from './zone.ts';

/** An exact point-in-polygon test that looks only at the edges at the point's latitude. */
export class Polygon {
  /** x1, y1, x2, y2 for the edges of each horizontal band. */
  private readonly bands: number[][];
  private readonly south: number;
  private readonly scale: number;

  constructor(rings: Ring[], [, south, , north]: Bounds) {
    let edges = 0;
    let climb = 0;
    for (const ring of rings) {
      edges += ring.length / 2 - 1;
      for (let i = 3; i < ring.length; i += 2) climb += Math.abs(ring[i] - ring[i - 2]);
    }
    // An edge is listed in every band that it crosses, so a jagged outline gets fewer bands.
    const count = climb > 0 ? Math.ceil(edges * Math.min(0.5, (4 * (north - south)) / climb)) : 1;
    this.south = south;
    this.scale = Math.min(Number.MAX_VALUE, count / (north - south));
    this.bands = Array.from({ length: count }, () => []);
    for (const ring of rings) {
      for (let i = 2; i < ring.length; i += 2) {
        const last = this.bandOf(Math.max(ring[i - 1], ring[i + 1]));
        for (let band = this.bandOf(Math.min(ring[i - 1], ring[i + 1])); band <= last; band++) {
          this.bands[band].push(ring[i - 2], ring[i - 1], ring[i], ring[i + 1]);
        }
      }
    }
  }

  /** Uses the winding number. Points on the boundary, including that of a hole, count as inside. */
  covers(x: number, y: number): boolean {
    const edges = this.bands[this.bandOf(y)];
    let winding = 0;
    for (let i = 0; i < edges.length; i += 4) {
      const x1 = edges[i];
      const y1 = edges[i + 1];
      const x2 = edges[i + 2];
      const y2 = edges[i + 3];
      if ((y < y1 && y < y2) || (y > y1 && y > y2) || (x > x1 && x > x2)) continue;
      const upward = y1 <= y && y2 > y;
      const downward = y2 <= y && y1 > y;
      if (x < x1 && x < x2) {
        winding += upward ? 1 : downward ? -1 : 0;
        continue;
      }
      // Negative when the point lies to the left of the edge.
      const side = orient2d(x1, y1, x2, y2, x, y);
      if (side === 0) return true;
      if (upward && side < 0) winding++;
      else if (downward && side > 0) winding--;
    }
    return winding !== 0;
  }

  private bandOf(y: number): number {
    return Math.max(0, Math.min(this.bands.length - 1, Math.floor((y - this.south) * this.scale)));
  }
}
