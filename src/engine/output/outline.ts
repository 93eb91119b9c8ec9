// Dissolves a group of places into one outline. Only edges that two places share exactly are removed.
import type { Ring } from '../base/shapes/zone.ts';

type Corner = [x: number, y: number];

/** Twice the signed area, positive if anticlockwise. It is taken about the first vertex, to keep precision. */
function twiceSignedArea(ring: Corner[]): number {
  const [x, y] = ring[0];
  return ring
    .slice(1)
    .reduce((sum, to, at) => sum + (ring[at][0] - x) * (to[1] - y) - (to[0] - x) * (ring[at][1] - y), 0);
}

function encloses(ring: Corner[], [x, y]: Corner): boolean {
  const crossings = ring.slice(1).filter(([x2, y2], at) => {
    const [x1, y1] = ring[at];
    return y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1);
  });
  return crossings.length % 2 === 1;
}

/** The edges that no other ring runs in the opposite direction, as end points keyed by start point. */
function outerEdges(rings: Ring[]): Map<string, Corner[]> {
  const edges = new Map<string, [Corner, Corner][]>();
  for (const ring of rings) {
    for (let at = 2; at < ring.length; at += 2) {
      const [from, to]: Corner[] = [at - 2, at].map((x) => [ring[x], ring[x + 1]]);
      // Overlapping zones may have the same edge in the same direction, so each key holds a list.
      if (!edges.get(`${to} ${from}`)?.pop())
        edges.set(`${from} ${to}`, [...(edges.get(`${from} ${to}`) ?? []), [from, to]]);
    }
  }
  const byStart = new Map<string, Corner[]>();
  for (const [from, to] of [...edges.values()].flat())
    byStart.set(String(from), [...(byStart.get(String(from)) ?? []), to]);
  return byStart;
}

/** Traces rings by following edges, always turning furthest left, and closing a ring where the path meets itself. */
function ringsOf(edges: Map<string, Corner[]>): Corner[][] {
  const rings: Corner[][] = [];
  for (const [start, leaving] of edges) {
    const path = [start.split(',').map(Number) as Corner];
    const positions = new Map([[start, 0]]);
    for (let ways = leaving; ways.length > 0; ways = edges.get(String(path[path.length - 1])) ?? []) {
      const [here, before = here] = path.slice(-2).reverse();
      const [dx, dy] = [here[0] - before[0], here[1] - before[1]];
      const leftward = ([x, y]: Corner) =>
        Math.atan2(dx * (y - here[1]) - dy * (x - here[0]), dx * (x - here[0]) + dy * (y - here[1]));
      const [next] = ways.sort((a, b) => leftward(b) - leftward(a)).splice(0, 1);
      const met = positions.get(String(next));
      if (met === undefined) {
        positions.set(String(next), path.push(next) - 1);
        continue;
      }
      rings.push([...path.slice(met), next]);
      for (const corner of path.splice(met + 1)) positions.delete(String(corner));
    }
  }
  return rings;
}

/** Each polygon is an outer ring and its holes. Parts that touch only at a corner stay apart, as valid GeoJSON needs. */
export function outlineOf(polygons: Ring[][]): Ring[][] {
  const rings = ringsOf(outerEdges(polygons.flat())).map((ring) => ({ ring, area: twiceSignedArea(ring) }));
  const parts = rings
    .filter(({ area }) => area > 0)
    .sort((a, b) => a.area - b.area)
    .map(({ ring }) => [ring]);
  for (const { ring } of rings.filter(({ area }) => area < 0)) {
    const onEdge: Corner = [(ring[0][0] + ring[1][0]) / 2, (ring[0][1] + ring[1][1]) / 2];
    parts.find(([outer]) => encloses(outer, onEdge))?.push(ring);
  }
  return parts.map((part) => part.map((ring) => Float64Array.from(ring.flat())));
}
