// The report's map as a rectangle of pixels, in Web Mercator like the page's.
import { type Bounds, METRES_PER_DEGREE, RADIANS } from '../../base/geometry.ts';
import type { Ring } from '../../base/shapes/zone.ts';

export const WIDTH = 720;
const [LEAST_HEIGHT, MOST_HEIGHT] = [300, 520];
const MARGIN = 28;
const MERCATOR_LIMIT = 85;
/** Paths are in whole numbers, so many to a pixel. */
export const FINENESS = 4;

const stretched = (lat: number) =>
  Math.asinh(Math.tan(Math.max(-MERCATOR_LIMIT, Math.min(MERCATOR_LIMIT, lat)) * RADIANS)) / RADIANS;
const unstretched = (y: number) => Math.atan(Math.sinh(y * RADIANS)) / RADIANS;

export class Frame {
  readonly height: number;
  /** Pixels to a degree of longitude. */
  readonly scale: number;
  private readonly middle: [number, number];
  private readonly stretch: (lat: number) => number;

  constructor(
    [west, south, east, north]: Bounds,
    readonly isPlanar: boolean,
  ) {
    this.stretch = isPlanar ? (y) => y : stretched;
    const [top, bottom] = [this.stretch(north), this.stretch(south)];
    this.scale = Math.min((WIDTH - 2 * MARGIN) / (east - west), (MOST_HEIGHT - 2 * MARGIN) / (top - bottom));
    this.height = Math.max(LEAST_HEIGHT, Math.round((top - bottom) * this.scale) + 2 * MARGIN);
    this.middle = [(west + east) / 2, (top + bottom) / 2];
  }

  /** A position may be given on either side of the antimeridian. */
  pixel(lon: number, lat: number): [number, number] {
    return this.unturnedPixel(lon + this.turnOf(lon), lat);
  }

  private turnOf(lon: number): number {
    return this.isPlanar ? 0 : 360 * Math.round((this.middle[0] - lon) / 360);
  }

  private unturnedPixel(lon: number, lat: number): [number, number] {
    const { middle, scale } = this;
    return [WIDTH / 2 + (lon - middle[0]) * scale, this.height / 2 - (this.stretch(lat) - middle[1]) * scale];
  }

  bounds(): Bounds {
    const [[x, y], across, up] = [this.middle, WIDTH / 2 / this.scale, this.height / 2 / this.scale];
    return [x - across, unstretched(y - up), x + across, unstretched(y + up)];
  }

  /** In the middle of the map. */
  get metresPerPixel(): number {
    return (METRES_PER_DEGREE * Math.cos(unstretched(this.middle[1]) * RADIANS)) / this.scale;
  }

  /** A ring may be given on either side of the antimeridian. One that is out of sight gives nothing. */
  path(ring: Ring): string {
    const turn = this.turnOf(ring[0]);
    const moves: number[] = [];
    let [x, y, sides] = [0, 0, 15];
    for (let at = 0; at < ring.length; at += 2) {
      const [left, top] = this.unturnedPixel(ring[at] + turn, ring[at + 1]);
      sides &= (left < 0 ? 1 : 0) | (left > WIDTH ? 2 : 0) | (top < 0 ? 4 : 0) | (top > this.height ? 8 : 0);
      const [nextX, nextY] = [Math.round(left * FINENESS), Math.round(top * FINENESS)];
      if (at === 0 || (at + 2 < ring.length && (nextX !== x || nextY !== y))) moves.push(nextX - x, nextY - y);
      [x, y] = [nextX, nextY];
    }
    return sides !== 0 || moves.length < 6
      ? ''
      : `M${moves[0]} ${moves[1]}l${moves.slice(2).join(' ')}z`.replaceAll(' -', '-');
  }
}
