// Queen and rook contiguity of zones. Real boundaries have slivers and overlaps, so shared vertices are not enough.
import Flatbush from 'flatbush';
import { type Bounds, grownBounds } from '../../base/geometry.ts';
import { Polygon } from '../../base/shapes/polygon.ts';
import { polygonsOf, type Zone } from '../../base/shapes/zone.ts';

/** In degrees: about a centimetre. */
const TOLERANCE = 1e-7;
/** A zone with more edges than this gets a spatial index of its edges. */
const FEW_EDGES = 48;

/** x1, y1, x2, y2 for each edge. */
type Edges = Float64Array;
type EdgeTest = (a: Edges, i: number, b: Edges, j: number) => boolean;

class Outline {
  readonly edges: Edges;
  private index: Flatbush | undefined;
  private polygon: Polygon | undefined;

  constructor(readonly zone: Zone) {
    const polygons = polygonsOf(zone);
    let length = 0;
    for (const rings of polygons) for (const ring of rings) length += 2 * ring.length - 4;
    this.edges = new Float64Array(length);
    for (const rings of polygons)
      for (const ring of rings)
        for (let at = ring.length - 4; at >= 0; at -= 2)
          for (let part = 3; part >= 0; part--) this.edges[--length] = ring[at + part];
  }

  /** Whether `test` holds for any edge of this zone whose bounding box is near edge `i` of `other`. */
  hasEdge(other: Edges, i: number, test: EdgeTest): boolean {
    const { edges } = this;
    const west = Math.min(other[i], other[i + 2]) - TOLERANCE;
    const south = Math.min(other[i + 1], other[i + 3]) - TOLERANCE;
    const east = Math.max(other[i], other[i + 2]) + TOLERANCE;
    const north = Math.max(other[i + 1], other[i + 3]) + TOLERANCE;
    const { bounds } = this.zone;
    if (east < bounds[0] || north < bounds[1] || west > bounds[2] || south > bounds[3]) return false;
    if (edges.length > 4 * FEW_EDGES)
      return this.indexed()
        .search(west, south, east, north)
        .some((edge) => test(other, i, edges, 4 * edge));
    for (let j = 0; j < edges.length; j += 4) {
      if ((edges[j] < west && edges[j + 2] < west) || (edges[j] > east && edges[j + 2] > east)) continue;
      if ((edges[j + 1] < south && edges[j + 3] < south) || (edges[j + 1] > north && edges[j + 3] > north)) continue;
      if (test(other, i, edges, j)) return true;
    }
    return false;
  }

  /** Whether a polygon of the other zone lies inside this one. If no edges meet, testing one vertex is enough. */
  holdsPartOf({ zone }: Outline): boolean {
    const [west, south, east, north] = this.zone.bounds;
    return polygonsOf(zone).some(([[x, y]]) => {
      if (x < west || x > east || y < south || y > north) return false;
      this.polygon ??= new Polygon(polygonsOf(this.zone).flat(), this.zone.bounds);
      return this.polygon.covers(x, y);
    });
  }

  private indexed(): Flatbush {
    if (this.index) return this.index;
    const { edges } = this;
    this.index = new Flatbush(edges.length / 4);
    for (let at = 0; at < edges.length; at += 4) {
      const [x1, y1, x2, y2] = [edges[at], edges[at + 1], edges[at + 2], edges[at + 3]];
      this.index.add(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
    }
    this.index.finish();
    return this.index;
  }
}

function isOnEdge(points: Edges, at: number, edges: Edges, j: number): boolean {
  const [dx, dy] = [edges[j + 2] - edges[j], edges[j + 3] - edges[j + 1]];
  const [x, y] = [points[at] - edges[j], points[at + 1] - edges[j + 1]];
  const along = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  return (x - along * dx) ** 2 + (y - along * dy) ** 2 <= TOLERANCE ** 2;
}

const sideOf = (points: Edges, at: number, edges: Edges, j: number) =>
  Math.sign(
    (edges[j + 2] - edges[j]) * (points[at + 1] - edges[j + 1]) -
      (edges[j + 3] - edges[j + 1]) * (points[at] - edges[j]),
  );

/** Whether two edges touch or cross. Every vertex starts some edge, so end points need no test of their own. */
const edgesIntersect: EdgeTest = (a, i, b, j) =>
  isOnEdge(a, i, b, j) ||
  isOnEdge(b, j, a, i) ||
  (sideOf(a, i, b, j) * sideOf(a, i + 2, b, j) < 0 && sideOf(b, j, a, i) * sideOf(b, j + 2, a, i) < 0);

const startsCoincide: EdgeTest = (a, i, b, j) => (a[i] - b[j]) ** 2 + (a[i + 1] - b[j + 1]) ** 2 <= TOLERANCE ** 2;

function touch(edges: Edges, other: Outline): boolean {
  for (let i = 0; i < edges.length; i += 4) if (other.hasEdge(edges, i, edgesIntersect)) return true;
  return false;
}

function shareTwoVertices(edges: Edges, other: Outline): boolean {
  for (let i = 0, first = -1; i < edges.length; i += 4) {
    if ((first >= 0 && startsCoincide(edges, first, edges, i)) || !other.hasEdge(edges, i, startsCoincide)) continue;
    if (first >= 0) return true;
    first = i;
  }
  return false;
}

/** For each zone, a sorted list of itself and the zones that touch it. `onPairs` gets the running count of pairs. */
export function touchingZones(zones: Zone[], rule: 'queen' | 'rook', onPairs: (pairs: number) => void): number[][] {
  const outlines = zones.map((zone) => new Outline(zone));
  const boxes = new Flatbush(zones.length);
  for (const { bounds } of zones) boxes.add(...bounds);
  boxes.finish();
  const lists = zones.map((_, zone) => [zone]);
  const edgesAgree = rule === 'queen' ? touch : shareTwoVertices;
  const near = (bounds: Bounds) => boxes.search(...grownBounds(bounds, TOLERANCE, TOLERANCE));
  let pairs = 0;
  const join = (a: number, b: number) => {
    lists[a].push(b);
    lists[b].push(a);
    pairs += 2;
  };
  for (const [zone, outline] of outlines.entries()) {
    for (const other of near(outline.zone.bounds)) {
      if (other <= zone) continue;
      const isSmaller = outline.edges.length <= outlines[other].edges.length;
      const [small, large] = isSmaller ? [outline, outlines[other]] : [outlines[other], outline];
      if (
        edgesAgree(small.edges, large) ||
        (rule === 'queen' && (large.holdsPartOf(small) || small.holdsPartOf(large)))
      )
        join(zone, other);
    }
    onPairs(pairs);
  }
  // Zones are cut at the antimeridian, where 180° is also -180°.
  for (const [
    zone,
    {
      edges,
      zone: { bounds },
    },
  ] of outlines.entries()) {
    if (Math.abs(bounds[2] - 180) > TOLERANCE) continue;
    const turned = edges.map((value, at) => (at % 2 === 0 ? value - 360 : value));
    for (const other of near([-180, bounds[1], -180, bounds[3]]))
      if (!lists[zone].includes(other) && edgesAgree(turned, outlines[other])) join(zone, other);
  }
  return lists.map((list) => list.sort((a, b) => a - b));
}
