import { type Distance, greatCircleDistance, parseDistance, planarDistance } from '../../base/distance.ts';
import { UsageError } from '../../base/errors.ts';
import { type Bounds, boundsOfCorners, isDegrees, METRES_PER_DEGREE } from '../../base/geometry.ts';
import { parseNumbers } from '../../base/options/values.ts';

/** The region of a range query or a distance query. Points on the boundary are inside. */
export type Shape =
  { kind: 'rectangle'; bounds: Bounds } | { kind: 'circle'; centre: [number, number]; distance: Distance };

export function parseRectangle(text: string): Shape {
  const [x1, y1, x2, y2] = parseNumbers(text, 4, 'a rectangle. Give two corners as x1,y1,x2,y2');
  return { kind: 'rectangle', bounds: boundsOfCorners(x1, y1, x2, y2) };
}

export function parseCircle(point: string, radius: string): Shape {
  const [x, y] = parseNumbers(point, 2, 'a point. Give it as x,y');
  const distance = parseDistance(radius);
  if (distance.greatCircle && !isDegrees(x, y))
    throw new UsageError(`A distance with a unit needs longitude,latitude, and ${x},${y} is not.`);
  return { kind: 'circle', centre: [x, y], distance };
}

export function shapeTest(shape: Shape): (x: number, y: number) => boolean {
  if (shape.kind === 'rectangle') {
    const [west, south, east, north] = shape.bounds;
    return (x, y) => x >= west && x <= east && y >= south && y <= north;
  }
  const [centreX, centreY] = shape.centre;
  const { limit, greatCircle } = shape.distance;
  if (!greatCircle) return (x, y) => planarDistance(centreX, centreY, x, y) <= limit;
  // Latitude alone rules most points out, without trigonometry.
  const reach = (limit / METRES_PER_DEGREE) * 1.000001 + 1e-12;
  return (x, y) => Math.abs(y - centreY) <= reach && greatCircleDistance(centreX, centreY, x, y) <= limit;
}
