// Sorts the rings of an Esri polygon, which come as one flat list, into parts with their holes.
import { type Bounds, emptyBounds, unionBounds } from '../../../base/geometry.ts';

export type Ring = GeoJSON.Position[];

/** Twice the signed area, which is positive if the ring runs clockwise, as outer rings do. */
const twiceSignedArea = (ring: Ring) =>
  ring.reduce((sum, [x, y], at) => sum + (x - (ring.at(at - 1) ?? [])[0]) * (y + (ring.at(at - 1) ?? [])[1]), 0);

const boxOf = (ring: Ring) => ring.reduce<Bounds>((box, [x, y]) => unionBounds(box, [x, y, x, y]), emptyBounds());

function holds(ring: Ring, [x, y]: GeoJSON.Position): boolean {
  let isInside = false;
  for (let at = 0, before = ring.length - 1; at < ring.length; before = at++) {
    const [[x1, y1], [x2, y2]] = [ring[before], ring[at]];
    if (y1 > y !== y2 > y && x < x1 + ((x2 - x1) * (y - y1)) / (y2 - y1)) isInside = !isInside;
  }
  return isInside;
}

/** Gives each hole to the smallest outer ring around it. A hole outside them all is an outer ring wound wrongly. */
export function polygonsOfRings(rings: Ring[]): Ring[][] {
  const sized = rings.map((ring) => ({ ring, area: twiceSignedArea(ring) })).sort((a, b) => a.area - b.area);
  const outers = sized.filter(({ area }) => !(area < 0)).map(({ ring }) => ({ rings: [ring], box: boxOf(ring) }));
  const strays: Ring[][] = [];
  for (const { ring } of sized.filter(({ area }) => area < 0)) {
    const [west, south, east, north] = boxOf(ring);
    const round = outers.filter(({ box }) => box[0] <= west && box[1] <= south && box[2] >= east && box[3] >= north);
    // Test the middle of an edge, since a hole may touch its outer ring at a corner but not along an edge.
    const onEdge = [0, 1].map((axis) => (ring[0][axis] + ring[1][axis]) / 2);
    const outer = round.find(({ rings }) => round.length === 1 || holds(rings[0], onEdge));
    if (outer) outer.rings.push(ring);
    else strays.push([ring]);
  }
  return [...outers.map(({ rings }) => rings), ...strays];
}
