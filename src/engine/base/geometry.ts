/** West, south, east, north. */
export type Bounds = [number, number, number, number];

/** The mean radius (IUGG), in metres. */
export const EARTH_RADIUS = 6_371_008.8;
export const RADIANS = Math.PI / 180;
export const METRES_PER_DEGREE = EARTH_RADIUS * RADIANS;

export function emptyBounds(): Bounds {
  return [Infinity, Infinity, -Infinity, -Infinity];
}

export function unionBounds(a: Bounds, b: Bounds): Bounds {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

export function grownBounds([west, south, east, north]: Bounds, x: number, y: number): Bounds {
  return [west - x, south - y, east + x, north + y];
}

export function boundsOfCorners(x1: number, y1: number, x2: number, y2: number): Bounds {
  return [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
}

/** Closed and anticlockwise, as GeoJSON wants it. */
export function ringOf([west, south, east, north]: Bounds): [number, number][] {
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
}

export function isDegrees(lon: number, lat: number): boolean {
  return lon >= -180 && lon <= 180 && lat >= -90 && lat <= 90;
}

/** The west and south edges are inside, and the others are not. If west > east, the box crosses the antimeridian. */
export function holds([west, south, east, north]: Bounds, x: number, y: number): boolean {
  return y >= south && y < north && (west <= east ? x >= west && x < east : x >= west || x < east);
}

export function middleOf([west, south, east, north]: Bounds): [number, number] {
  return [(west + east) / 2, (south + north) / 2];
}
