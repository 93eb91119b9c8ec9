// The report's map as a rectangle of pixels, in Web Mercator like the page's.
import { type Bounds, METRES_PER_DEGREE, RADIANS } from '../../base/geometry.ts';
import type { Ring } from '../../base/shapes/zone.ts';

/** The report's width. */
export const WIDTH = 720;
const MARGIN = 24;
const MERCATOR_LIMIT = 85;
/** Paths are in whole numbers, so many to a pixel. */
export const FINENESS = 4;

const stretched = (lat: number) =>
  Math.asinh(Math.tan(Math.max(-MERCATOR_LIMIT, Math.min(MERCATOR_LIMIT, lat)) * RADIANS)) / RADIANS;
const unstretched = (y: number) => Math.atan(Math.sinh(y * RADIANS)) / RADIANS;

/** The room that a map has. Its height follows its bounds, between the two limits. */
export interface Room {
  width: number;
  heights: [least: number, most: number];
}

export class Frame {
  readonly width: number;
  readonly height: number;
  /** Pixels to a degree of longitude. */
  readonly scale: number;
  private readonly middle: [number, number];
  private readonly stretch: (lat: number) => number;

  constructor(
    [west, south, east, north]: Bounds,
    readonly isPlanar: boolean,
    { width, heights: [least, most] }: Room,
  ) {
    this.width = width;
    this.stretch = isPlanar ? (y) => y : stretched;
    const [top, bottom] = [this.stretch(north), this.stretch(south)];
    this.scale = Math.min((width - 2 * MARGIN) / (east - west), (most - 2 * MARGIN) / (top - bottom));
    this.height = Math.max(least, Math.round((top - bottom) * this.scale) + 2 * MARGIN);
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
    return [this.width / 2 + (lon - middle[0]) * scale, this.height / 2 - (this.stretch(lat) - middle[1]) * scale];
  }

  bounds(): Bounds {
    const [[x, y], across, up] = [this.middle, this.width / 2 / this.scale, this.height / 2 / this.scale];
    return [x - across, unstretched(y - up), x + across, unstretched(y + up)];
  }

  get centre(): [number, number] {
    return [this.middle[0], unstretched(this.middle[1])];
  }

  /** The bytes that one layer may take. They go by area, so that all the maps of a report have a known size. */
  get budget(): number {
    return (this.width * this.height) / 2;
  }

  /** In the middle of the map. */
  get metresPerPixel(): number {
    return (METRES_PER_DEGREE * Math.cos(unstretched(this.middle[1]) * RADIANS)) / this.scale;
  }

  /** Bounds in pixels, as left, top, right and bottom. */
  box([west, south, east, north]: Bounds): Bounds {
    const turn = this.turnOf((west + east) / 2);
    return [...this.unturnedPixel(west + turn, north), ...this.unturnedPixel(east + turn, south)];
  }

  shows(lon: number, lat: number): boolean {
    return this.sidesOf(...this.pixel(lon, lat)) === 0;
  }

  /** A bit for each edge that a pixel lies beyond. */
  private sidesOf(left: number, top: number): number {
    return (left < 0 ? 1 : 0) | (left > this.width ? 2 : 0) | (top < 0 ? 4 : 0) | (top > this.height ? 8 : 0);
  }

  /**
   * A line may be given on either side of the antimeridian. One that is out of sight gives nothing. Corners that are
   * out of sight, or within `tolerance` pixels of the one before, are left out.
   */
  line(line: Ring, tolerance = 0, leastCorners = 2): string {
    const [turn, moves] = [this.turnOf(line[0]), [] as number[]];
    const pixelAt = (at: number) => this.unturnedPixel(line[at] + turn, line[at + 1]);
    let [x, y, kept, common] = [0, 0, 0, 15];
    let next = pixelAt(0);
    for (let at = 0; at < line.length; at += 2) {
      const [[left, top], isLast] = [next, at + 2 === line.length];
      if (!isLast) next = pixelAt(at + 2);
      const sides = this.sidesOf(left, top);
      common &= sides;
      const [nextX, nextY] = [Math.round(left * FINENESS), Math.round(top * FINENESS)];
      const isNear = Math.max(Math.abs(nextX - x), Math.abs(nextY - y)) <= (isLast ? 0 : tolerance * FINENESS);
      if (at > 0 && (isNear || (!isLast && (kept & sides & this.sidesOf(...next)) !== 0))) continue;
      moves.push(nextX - x, nextY - y);
      [x, y, kept] = [nextX, nextY, sides];
    }
    return common !== 0 || moves.length < 2 * leastCorners
      ? ''
      : `M${moves[0]} ${moves[1]}l${moves.slice(2).join(' ')}`.replaceAll(' -', '-');
  }

  path(ring: Ring, tolerance = 0): string {
    const line = this.line(ring, tolerance, 4);
    return line && `${line}z`;
  }
}
