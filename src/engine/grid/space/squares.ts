import { type Bounds, METRES_PER_DEGREE, ringOf } from '../../base/geometry.ts';
import { loopsFor, scratch } from '../../base/loops/index.ts';
import { formatCount } from '../../base/words.ts';
import { type Axis, axisFinder, cellNumbers, edgeMaker } from './axis.ts';
import type { Locator, Neighbours, ScoredSpace } from './space.ts';
import { RookNeighbours, SquareNeighbours } from './square-neighbours.ts';

export interface SquaresSpec {
  kind: 'squares';
  /** Edges lie at exact decimal multiples of the size, or wherever `Math.floor(degrees / size)` puts them. */
  edges: 'decimal' | 'floor';
  lon: Axis;
  lat: Axis;
}

const NO_MORE: number[] = [];

/** A place is `row * columns + column`. Users see x and y: the multiples of the size at its south-west corner. */
export class Squares implements ScoredSpace {
  readonly noun = 'square';
  readonly size: number;
  private readonly xs: Int32Array;
  private readonly lonEdge: (k: number) => number;
  private readonly latEdge: (k: number) => number;

  constructor(readonly spec: SquaresSpec) {
    this.size = spec.lon.count * spec.lat.count;
    this.xs = cellNumbers(spec.lon);
    this.lonEdge = edgeMaker(spec.lon.size);
    this.latEdge = edgeMaker(spec.lat.size);
  }

  locator(): Locator {
    const { edges, lon, lat } = this.spec;
    const byFloor =
      ({ size, first, count }: Axis): ReturnType<typeof axisFinder> =>
      (values, length, positions) =>
        loopsFor(length).cut(values, length, { per: size, first, count }, positions);
    const [findColumns, findRows] = [lon, lat].map(edges === 'floor' ? byFloor : axisFinder);
    return {
      bins: this.size,
      locate({ x, y, length }, places) {
        const rows = scratch('rows');
        findColumns(x, length, places);
        findRows(y, length, rows);
        loopsFor(length).join(rows, places, length, lon.count, places);
        return NO_MORE;
      },
    };
  }

  touching(rule: 'queen' | 'rook'): Neighbours {
    return rule === 'queen'
      ? new SquareNeighbours(this.xs.length, this.size)
      : new RookNeighbours(this.xs.length, this.size);
  }

  acrossAntimeridian(place: number): number[] {
    const { size } = this.spec.lon;
    const [x, y] = [this.x(place), this.y(place)];
    const [west, , east] = this.boundsAt(x, y);
    if (east <= 180 - size && west >= size - 180) return [];
    // Squares are numbered from Greenwich, so the mirror image of x is -1 - x.
    const mirrored = [-1, 0, 1].flatMap((by) => [-1, 0, 1].map((north) => this.placeAt(by - 1 - x, y + north)));
    return mirrored.filter((other) => other >= 0);
  }

  centre(place: number): [number, number] {
    const { west, south, east, north } = this.extent(place);
    return [(west + east) / 2, (south + north) / 2];
  }

  key(place: number) {
    return { x: this.x(place), y: this.y(place) };
  }

  extent(place: number) {
    const [west, south, east, north] = this.boundsAt(this.x(place), this.y(place));
    return { west, south, east, north };
  }

  /** By x descending, then y ascending. */
  compare(a: number, b: number): number {
    return this.x(b) - this.x(a) || a - b;
  }

  name(place: number): string {
    return `${this.x(place)}, ${this.y(place)}`;
  }

  bounds(place: number): Bounds {
    const { west, south, east, north } = this.extent(place);
    const turn = place % this.xs.length >= (this.spec.lon.wrapAt ?? Infinity) ? 360 : 0;
    return [west + turn, south, east + turn, north];
  }

  polygons(place: number) {
    return [[Float64Array.from(ringOf(this.boundsAt(this.x(place), this.y(place))).flat())]];
  }

  settings() {
    return { cell: [this.spec.lon.size, this.spec.lat.size], bounds: this.area() };
  }

  describe(): string {
    const { lon, lat } = this.spec;
    const size =
      lon.size === lat.size
        ? `${lon.size}°`
        : `${lon.size}° × ${lat.size}° (${formatCount(Number((lat.size * METRES_PER_DEGREE).toPrecision(5)))} m)`;
    const area = this.area().map((edge) => Number(edge.toFixed(6)));
    return `${formatCount(lon.count)} × ${formatCount(lat.count)} cells of ${size} over ${area.join(', ')}`;
  }

  /** The place with these numbers, or -1. */
  placeAt(x: number, y: number): number {
    const { lon, lat } = this.spec;
    const column = lon.wrapAt === null || x >= lon.first ? x - lon.first : lon.wrapAt + x - this.xs[lon.wrapAt];
    const row = y - lat.first;
    return this.xs[column] === x && row >= 0 && row < lat.count ? row * lon.count + column : -1;
  }

  /** The bounds of square (x, y), which need not be in the space. */
  boundsAt(x: number, y: number): Bounds {
    const within = (value: number, limit: number) => Math.max(-limit, Math.min(limit, value));
    return [
      within(this.lonEdge(x), 180),
      within(this.latEdge(y), 90),
      within(this.lonEdge(x + 1), 180),
      within(this.latEdge(y + 1), 90),
    ];
  }

  /** West is greater than east when the area crosses the antimeridian. */
  area(): Bounds {
    const [{ west, south }, { east, north }] = [this.extent(0), this.extent(this.size - 1)];
    return [west, south, east, north];
  }

  private x(place: number): number {
    return this.xs[place % this.xs.length];
  }

  private y(place: number): number {
    return this.spec.lat.first + Math.floor(place / this.xs.length);
  }
}
