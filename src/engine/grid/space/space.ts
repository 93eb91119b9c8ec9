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
  /** From, to, from, to, …: adding each bin to another in this order brings every event to its places. */
  readonly links?: Int32Array;
  /** How often each zone id that no place has was met. */
  readonly unknownIds?: Map<string, number>;
}

export interface Space {
  readonly size: number;
  locator(): Locator;
  name(place: number): string;
  /** As a map draws it: past the antimeridian it counts on from 180°. */
  bounds(place: number): Bounds;
  polygons(place: number): Ring[][];
  /** Longitude, from -180° to 180°, and latitude. */
  centre(place: number): [number, number];
}

/** Who is near whom. A place is its own neighbour. */
export interface Neighbours {
  /** -1 stands for one that would lie beyond the edge. */
  of(place: number): number[];
  /** For every place, the sum over its neighbours. */
  sumAll(amounts: ArrayLike<number>, sums: Float64Array): Float64Array;
  /** For one place. It adds in the order that `sumAll` does, so that fractions give the very same sum. */
  sumAround(place: number, amountAt: (place: number) => number): number;
}

/** Columns of a result, by name. */
export type Fields = Record<string, string | number>;

/** A space that Gi* can be computed on. */
export interface ScoredSpace extends Space {
  /** What its places are called. */
  readonly noun: 'square' | 'hexagon' | 'zone';
  /** Its coordinates are plain x and y, so distances are in their units. */
  readonly isPlanar?: boolean;
  /** By place: 0 for one that is in no study area. */
  readonly usable?: Uint8Array;
  /** By place, where amounts are to be rates. */
  readonly divisors?: Float64Array;
  touching(rule: 'queen' | 'rook'): Neighbours;
  /** Places across the antimeridian that are as near as neighbours, though a sliver or the grid's edge lies between. */
  acrossAntimeridian?(place: number): number[];
  /** The columns that say which place it is, and those that say where. Each is a new object. */
  key(place: number): Fields;
  extent(place: number): Fields;
  /** The order of places with equal scores. */
  compare(a: number, b: number): number;
  /** What a result's file says of the space. */
  settings(): object;
  describe(): string;
}
