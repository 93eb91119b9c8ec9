import { type Bounds, holds } from '../../base/geometry.ts';
import { formatCount, plural } from '../../base/words.ts';
import type { Path } from '../../input/zones/antimeridian.ts';
import { zoneShape } from '../../input/zones/features.ts';
import { h3, hexagonWidth } from './h3.ts';
import { hexagonFinder } from './hexagon-finder.ts';
import { ListedNeighbours } from './listed-neighbours.ts';
import type { Locator, Neighbours, ScoredSpace } from './space.ts';

export interface HexagonsSpec {
  kind: 'hexagons';
  resolution: number;
  /** Events outside these bounds are not counted, even if one of the hexagons covers them. */
  bounds: Bounds;
  /** H3 indexes, in order. */
  ids: string[];
}

const NO_MORE: number[] = [];

/** Rounds a coordinate, since H3 gives a shared vertex different last digits in each cell. */
const rounded = (degrees: number) => Math.round(degrees * 1e9) / 1e9;

/** A space of H3 cells. `loadH3` must have finished first. */
export class Hexagons implements ScoredSpace {
  readonly noun = 'hexagon';
  readonly size: number;

  constructor(readonly spec: HexagonsSpec) {
    this.size = spec.ids.length;
  }

  locator(): Locator {
    const { resolution, bounds } = this.spec;
    const [finder, places] = [hexagonFinder(resolution), this.places()];
    const placeOfCell: number[] = [];
    return {
      bins: this.size,
      locate({ length, x, y }, bins) {
        for (let i = 0; i < length; i++) bins[i] = holds(bounds, x[i], y[i]) ? finder.find(x, y, i) : -1;
        while (placeOfCell.length < finder.ids.length)
          placeOfCell.push(places.get(finder.ids[placeOfCell.length]) ?? -1);
        for (let i = 0; i < length; i++) if (bins[i] >= 0) bins[i] = placeOfCell[bins[i]];
        return NO_MORE;
      },
    };
  }

  /** Hexagons that touch always share an edge, so queen and rook contiguity are the same. */
  touching(): Neighbours {
    const places = this.places();
    const around = (place: number) => h3().gridDisk(this.spec.ids[place], 1);
    return new ListedNeighbours(this.size, (place) => around(place).flatMap((id) => places.get(id) ?? []));
  }

  centre(place: number): [number, number] {
    const [lat, lon] = h3().cellToLatLng(this.spec.ids[place]);
    return [lon, lat];
  }

  key(place: number) {
    return { place: this.spec.ids[place], name: this.name(place) };
  }

  extent() {
    return {};
  }

  compare(a: number, b: number): number {
    return a - b;
  }

  name(place: number): string {
    return this.spec.ids[place];
  }

  bounds(place: number): Bounds {
    const ring = this.ring(place);
    const [lons, lats] = [0, 1].map((axis) => ring.map((corner) => corner[axis]));
    const [west, , east] = this.spec.bounds;
    const turn = west > east && lons[0] < 0 ? 360 : 0;
    return [Math.min(...lons) + turn, Math.min(...lats), Math.max(...lons) + turn, Math.max(...lats)];
  }

  polygons(place: number) {
    return zoneShape([[this.ring(place)]]).polygons ?? [];
  }

  settings() {
    return { hex: this.spec.resolution, bounds: this.spec.bounds };
  }

  describe(): string {
    const { resolution, bounds } = this.spec;
    const width = formatCount(Number(hexagonWidth(resolution).toPrecision(2)));
    const area = bounds.map((edge) => Number(edge.toFixed(6))).join(', ');
    return `${plural(this.size, 'hexagon')} of H3 resolution ${resolution} (about ${width} m across) over ${area}`;
  }

  private places(): Map<string, number> {
    return new Map(this.spec.ids.map((id, place) => [id, place]));
  }

  /** A hexagon's closed ring, with no jump at the antimeridian. A ring around a pole is closed along the pole. */
  private ring(place: number): Path {
    const ring: Path = [];
    for (const [lon, lat] of h3().cellToBoundary(this.spec.ids[place], true))
      ring.push([rounded(lon + 360 * Math.round(((ring.at(-1)?.[0] ?? lon) - lon) / 360)), rounded(lat)]);
    const [[first, lat], [last]] = [ring[0], ring[ring.length - 1]];
    const pole = 90 * Math.sign(lat);
    return Math.abs(last - first) > 180 ? [...ring, [last, pole], [first, pole], ring[0]] : ring;
  }
}
