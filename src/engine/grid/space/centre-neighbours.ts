// Spatial weights by the distance between centres (a distance band or k nearest neighbours), for any space.
import Flatbush from 'flatbush';
import { greatCircleDistance, planarDistance } from '../../base/distance.ts';
import { EARTH_RADIUS, RADIANS } from '../../base/geometry.ts';
import { LIMITS } from '../../base/limits.ts';
import { type Near, parseNear } from '../../base/options/near.ts';
import { ListedNeighbours, requireFewPairs } from './listed-neighbours.ts';
import type { Neighbours, ScoredSpace } from './space.ts';

/** Distances within this many metres are tied, since on a regular grid they differ only by rounding. */
export const TIE = 1e-6;
const PLACES_SAMPLED = 20;

class Centres {
  private readonly index: Flatbush;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly measure: typeof planarDistance;

  constructor(
    private readonly space: ScoredSpace,
    places: number[],
  ) {
    this.index = new Flatbush(places.length);
    this.x = new Float64Array(places.length);
    this.y = new Float64Array(places.length);
    this.measure = space.isPlanar ? planarDistance : greatCircleDistance;
    for (const [at, place] of places.entries()) {
      [this.x[at], this.y[at]] = space.centre(place);
      this.index.add(this.x[at], this.y[at]);
    }
    this.index.finish();
  }

  within(at: number, metres: number): number[] {
    const reach = metres + TIE;
    return this.candidates(this.x[at], this.y[at], reach).filter((other) => this.between(at, other) <= reach);
  }

  /** The place and its `count` nearest. The index's planar neighbours give a radius that holds the true nearest. */
  nearest(at: number, count: number): number[] {
    const some = this.index.neighbors(this.x[at], this.y[at], count + 1);
    const radius = some.reduce((most, other) => Math.max(most, this.between(at, other)), 0);
    const others = this.within(at, radius).flatMap((other) =>
      other === at ? [] : [{ other, metres: this.between(at, other) }],
    );
    others.sort((a, b) => (Math.abs(a.metres - b.metres) > TIE ? a.metres - b.metres : a.other - b.other));
    return [at, ...others.slice(0, count).map(({ other }) => other)];
  }

  private between(a: number, b: number): number {
    return this.measure(this.x[a], this.y[a], this.x[b], this.y[b]);
  }

  private candidates(x: number, y: number, metres: number): number[] {
    if (this.space.isPlanar) return this.index.search(x - metres, y - metres, x + metres, y + metres);
    const angle = (metres / EARTH_RADIUS) * 1.000001;
    const [south, north] = [y - angle / RADIANS, y + angle / RADIANS];
    if (south <= -90 || north >= 90) return this.index.search(-Infinity, south, Infinity, north);
    const across = Math.asin(Math.sin(angle) / Math.cos(y * RADIANS)) / RADIANS;
    const turns = Math.abs(x) + across >= 180 ? [x, x - Math.sign(x) * 360] : [x];
    return turns.flatMap((middle) => this.index.search(middle - across, south, middle + across, north));
  }
}

function byCentres(space: ScoredSpace, near: Near, studied: Uint8Array, steps: number): Neighbours {
  const places: number[] = [];
  for (let place = 0; place < studied.length; place++) if (studied[place]) places.push(place);
  if (places.length === 0) return new ListedNeighbours(space.size, () => []);
  if ('count' in near && near.count > LIMITS.manyNearest.count)
    requireFewPairs(places.length * Math.min(near.count + 1, places.length), steps, LIMITS.manyNearest.pairs);
  const centres = new Centres(space, places);
  const around = (at: number) =>
    near.kind === 'within' ? centres.within(at, near.metres) : centres.nearest(at, 'count' in near ? near.count : 0);
  const sampled = Array.from({ length: PLACES_SAMPLED }, (_, at) =>
    around(Math.floor(((at + 0.5) * places.length) / PLACES_SAMPLED)),
  );
  requireFewPairs((sampled.reduce((sum, { length }) => sum + length, 0) * places.length) / PLACES_SAMPLED, steps);
  let next = 0;
  return new ListedNeighbours(space.size, (place) =>
    studied[place] ? Int32Array.from(around(next++), (at) => places[at]).sort() : [],
  );
}

/** Builds the spatial weights. Neighbours by distance are taken only from the `studied` places. */
export function neighboursIn(
  space: ScoredSpace,
  near: string | number,
  studied: Uint8Array,
  steps: number,
): Neighbours {
  const parsed = parseNear(String(near));
  return parsed.kind === 'queen' || parsed.kind === 'rook'
    ? space.touching(parsed.kind)
    : byCentres(space, parsed, studied, steps);
}
