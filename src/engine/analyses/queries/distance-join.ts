import { type Distance, measureOf } from '../../base/distance.ts';
import { EARTH_RADIUS, RADIANS } from '../../base/geometry.ts';
import type { Points } from './collect-fold.ts';

/** Tile numbers are clamped to ± this, so that they stay exact integers. Clamping never separates neighbours. */
const FAR = 2 ** 30;
const WORK_BETWEEN_PAUSES = 5_000_000;

interface Sorted extends Points {
  /** Where each bucket's points begin. */
  starts: Uint32Array;
}

function typicalSize({ x, y }: Points): number {
  const stride = Math.ceil(x.length / 101);
  const sizes = Array.from({ length: Math.ceil(x.length / stride) || 0 }, (_, i) =>
    Math.max(Math.abs(x[i * stride]), Math.abs(y[i * stride])),
  );
  return sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 1;
}

/**
 * Finds the points near a point. Space is cut into tiles as wide as the distance (in three dimensions for great
 * circles, which spares poles and the antimeridian any special case), and tiles are hashed into buckets.
 * The hash is linear, so a bucket's neighbours lie at fixed offsets and a join reads memory in order.
 * A tree (flatbush) does not: see docs/performance.md.
 */
export class NeighbourIndex {
  private readonly mask: number;
  private readonly tileWidth: number;
  private readonly rowStride: number;
  private readonly layerStride: number;
  private readonly offsets: Int32Array;
  private readonly sorted: Sorted;

  constructor(
    private readonly points: Points,
    private readonly distance: Distance,
  ) {
    const buckets = 2 ** Math.ceil(Math.log2(Math.max(16, points.x.length)));
    const { limit, greatCircle } = distance;
    // A chord is never longer than its arc. The factor covers rounding, and the minimum handles a distance of 0.
    const reach = greatCircle ? limit / EARTH_RADIUS : limit;
    this.tileWidth = Math.max(reach * 1.000001, (greatCircle ? 1 : typicalSize(points)) / 2 ** 27, 1e-150);
    this.mask = buckets - 1;
    this.rowStride = Math.floor(buckets * 0.618034) | 1;
    this.layerStride = Math.floor(buckets * 0.414214) | 1;
    const near = [-1, 0, 1];
    const offsets = (greatCircle ? near : [0]).flatMap((layer) =>
      near.flatMap((row) =>
        near.map((column) => (column + row * this.rowStride + layer * this.layerStride) & this.mask),
      ),
    );
    // Two tiles may share a bucket; visiting it twice would count its points twice.
    this.offsets = Int32Array.from(new Set(offsets));
    this.sorted = this.sort(points);
  }

  /** Counts the (probe, point) pairs within the distance without storing them. Yields often, to allow cancelling. */
  *countPairs(probes: Points): Generator<{ pairs: number; probed: number }> {
    const from = probes === this.points ? this.sorted : this.sort(probes);
    const progress = { pairs: 0, probed: 0 };
    while (progress.probed < from.x.length) {
      this.countSome(from, progress);
      yield progress;
    }
  }

  /** Yields x1, y1, x2, y2 for each pair, in the order of the probes. */
  *pairs(probes: Points): Generator<[number, number, number, number]> {
    const { x, y, starts } = this.sorted;
    const measure = measureOf(this.distance);
    for (let i = 0; i < probes.x.length; i++) {
      const bucket = this.bucketOf(probes.x[i], probes.y[i]);
      for (const offset of this.offsets) {
        const other = (bucket + offset) & this.mask;
        for (let j = starts[other]; j < starts[other + 1]; j++) {
          if (measure(probes.x[i], probes.y[i], x[j], y[j]) <= this.distance.limit)
            yield [probes.x[i], probes.y[i], x[j], y[j]];
        }
      }
    }
  }

  private countSome(from: Points, progress: { pairs: number; probed: number }): void {
    const { offsets, mask } = this;
    const { x, y, starts } = this.sorted;
    const { limit } = this.distance;
    const measure = measureOf(this.distance);
    let pairs = 0;
    let i = progress.probed;
    for (let work = 0; i < from.x.length && work < WORK_BETWEEN_PAUSES; i++) {
      const bucket = this.bucketOf(from.x[i], from.y[i]);
      for (let k = 0; k < offsets.length; k++) {
        const other = (bucket + offsets[k]) & mask;
        const last = starts[other + 1];
        work += 1 + last - starts[other];
        for (let j = starts[other]; j < last; j++) if (measure(from.x[i], from.y[i], x[j], y[j]) <= limit) pairs++;
      }
    }
    progress.pairs += pairs;
    progress.probed = i;
  }

  private tile(value: number): number {
    return Math.max(-FAR, Math.min(FAR, Math.floor(value / this.tileWidth)));
  }

  private bucketOf(x: number, y: number): number {
    if (!this.distance.greatCircle) return (this.tile(x) + Math.imul(this.tile(y), this.rowStride)) & this.mask;
    const ring = Math.cos(y * RADIANS);
    const row = Math.imul(this.tile(ring * Math.sin(x * RADIANS)), this.rowStride);
    const layer = Math.imul(this.tile(Math.sin(y * RADIANS)), this.layerStride);
    return (this.tile(ring * Math.cos(x * RADIANS)) + row + layer) & this.mask;
  }

  /** A counting sort by bucket. */
  private sort({ x, y }: Points): Sorted {
    const buckets = new Uint32Array(x.length);
    const starts = new Uint32Array(this.mask + 2);
    for (let i = 0; i < x.length; i++) buckets[i] = this.bucketOf(x[i], y[i]);
    for (let i = 0; i < x.length; i++) starts[buckets[i]]++;
    for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
    const sorted = { x: new Float64Array(x.length), y: new Float64Array(x.length), starts };
    for (let i = x.length - 1; i >= 0; i--) {
      const at = --starts[buckets[i]];
      sorted.x[at] = x[i];
      sorted.y[at] = y[i];
    }
    return sorted;
  }
}
