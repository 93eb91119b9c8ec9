// Circles as a map draws them.
import { type Bounds, grownBounds } from '../../base/geometry.ts';
import { type Circle, ringOfCircle } from '../../base/shapes/circle.ts';
import { boundsOfRing } from '../../base/shapes/zone.ts';
import { shapeMesh } from '../../output/draw/mesh.ts';

/** A circle that is a single position is drawn this large, so that it can be seen and chosen. */
const LEAST_DRAWN = 30;

function drawnCircle(circle: Circle) {
  const ring = ringOfCircle({ ...circle, metres: circle.metres || LEAST_DRAWN });
  const bounds = boundsOfRing(ring);
  const surroundings: Bounds = grownBounds(bounds, 1.5 * (bounds[2] - bounds[0]), 1.5 * (bounds[3] - bounds[1]));
  return { ring, shape: { bounds, surroundings, centre: [circle.lon, circle.lat] as [number, number] } };
}

export function drawnCircles(circles: Circle[]) {
  const drawn = circles.map(drawnCircle);
  const rings = drawn.map(({ ring }) => [ring]);
  return { shapes: drawn.map(({ shape }) => shape), rings, mesh: shapeMesh(rings.map((own) => [own])) };
}

export type Drawn = ReturnType<typeof drawnCircle>['shape'];
