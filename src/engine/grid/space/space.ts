// A space divides the map into places, numbered from 0. It knows nothing of time or statistics.
import type { Bounds } from '../../base/geometry.ts';
import type { Ring } from '../../base/shapes/zone.ts';
import type { Batch } from '../../events/batch.ts';

/**
 * Sorts events into bins. The first bins are the places. Where places overlap, a further bin stands for several,
 * so that an event costs one addition however many places hold it.
 */
export interface Locator {
  readonly bins: number;
  /** Writes each event's bin, or -1 if no place holds it. Returns any further bins, as event, bin, event, bin, … */
  locate(batch: Batch, bins: Int32Array): readonly number[];
  /** Pairs of from, to. Adding each `from` bin to its `to` bin, in order, gives the total of every place. */
  readonly links?: Int32Array;
  /** Event counts for the zone ids that match no place. */
  readonly unknownIds?: Map<string, number>;
}

export interface Space {
  readonly size: number;
  locator(): Locator;
  name(place: number): string;
  /** Bounds for drawing: past the antimeridian, longitudes continue above 180°. */
  bounds(place: number): Bounds;
  polygons(place: number): Ring[][];
  /** Longitude, from -180° to 180°, and latitude. */
  centre(place: number): [number, number];
}

/** Binary spatial weights. As Gi* requires, a place is its own neighbour. */
export interface Neighbours {
  /** A neighbour that would lie beyond the edge of the grid is given as -1. */
  of(place: number): number[];
  /** For every place, the sum over its neighbours. */
  sumAll(amounts: ArrayLike<number>, sums: Float64Array): Float64Array;
  /** The sum for one place. It adds in the same order as `sumAll`, so that the two round identically. */
  sumAround(place: number, amountAt: (place: number) => number): number;
}

/** Columns of a result, by name. */
export type Fields = Record<string, string | number>;

/** A space that Gi* can be computed on. */
export interface ScoredSpace extends Space {
  readonly noun: 'square' | 'hexagon' | 'zone';
  /** True if coordinates are plain x and y, so that distances are in their units. */
  readonly isPlanar?: boolean;
  /** For each place, 0 if it is excluded from every study area. */
  readonly usable?: Uint8Array;
  /** Each place's denominator, if amounts are to be rates. */
  readonly divisors?: Float64Array;
  touching(rule: 'queen' | 'rook'): Neighbours;
  /** Places that adjoin this one across the antimeridian, but are parted from it by a sliver or the grid's edge. */
  acrossAntimeridian?(place: number): number[];
  /** `key` gives the result columns that identify a place, and `extent` those that locate it, as new objects. */
  key(place: number): Fields;
  extent(place: number): Fields;
  /** The order of places with equal scores. */
  compare(a: number, b: number): number;
  /** The description of the space that is written into a result file. */
  settings(): object;
  describe(): string;
}
