import { BATCH_CAPACITY } from '../../base/limits.ts';
import type { Batch } from '../../events/batch.ts';
import { spaceOf } from '../../grid/space/index.ts';
import type { TallySpec } from '../../grid/tally/tally.ts';
import { stepsFinder } from '../../grid/time/step-finder.ts';

/** Pairs of an event and a spot that holds it. */
export interface Members {
  length: number;
  events: ArrayLike<number>;
  spots: ArrayLike<number>;
}

/** Lists the spots that each bin's events belong to. There can be several, since zones overlap. */
function spotsOfBins(bins: number, links: Int32Array, spotOfPlace: Int32Array): number[][] {
  const spots = Array.from({ length: bins }, (_, bin) => (spotOfPlace[bin] >= 0 ? [spotOfPlace[bin]] : []));
  for (let link = links.length - 2; link >= 0; link -= 2)
    spots[links[link]] = [...new Set([...spots[links[link]], ...spots[links[link + 1]]])];
  return spots;
}

/**
 * Returns a function that pairs each counted event of a batch with each spot that holds it. Its result reuses buffers,
 * so it is valid only until the next call.
 */
export function memberFinder({ space, steps, weight }: TallySpec, spotOfPlace: Int32Array): (batch: Batch) => Members {
  const { bins, locate, links } = spaceOf(space).locator();
  const findSteps = stepsFinder(steps);
  const [binOf, stepOf, events, spots] = [0, 1, 2, 3].map(() => new Int32Array(BATCH_CAPACITY));
  const spotsOfBin = links && spotsOfBins(bins, links, spotOfPlace);

  function overlapping(length: number, more: readonly number[]): Members {
    const found = { length: 0, events: [] as number[], spots: [] as number[] };
    const moreBins = new Map<number, number[]>();
    for (let at = 0; at < more.length; at += 2)
      moreBins.set(more[at], [...(moreBins.get(more[at]) ?? []), more[at + 1]]);
    const spotsOf = (bin: number) => spotsOfBin?.[bin] ?? (spotOfPlace[bin] >= 0 ? [spotOfPlace[bin]] : []);
    for (let i = 0; i < length; i++) {
      if (stepOf[i] < 0) continue;
      const others = moreBins.get(i);
      for (const spot of others ? new Set([binOf[i], ...others].flatMap(spotsOf)) : spotsOf(binOf[i])) {
        found.events.push(i);
        found.length = found.spots.push(spot);
      }
    }
    return found;
  }

  function apart(length: number): number {
    let found = 0;
    for (let i = 0; i < length; i++) {
      if ((binOf[i] | stepOf[i]) < 0) continue;
      events[found] = i;
      spots[found] = spotOfPlace[binOf[i]];
      // This adds 1 unless the spot is -1. An `if` would be slower, since the processor cannot predict it.
      found += ~spots[found] >>> 31;
    }
    return found;
  }

  return (batch) => {
    const { length } = batch;
    const more = locate(batch, binOf);
    findSteps(batch.time, length, stepOf);
    const weights = weight === null ? undefined : batch.columns.weight?.values;
    if (weights) for (let i = 0; i < length; i++) if (Number.isNaN(weights[i])) stepOf[i] = -1;
    if (spotsOfBin || more.length > 0) return overlapping(length, more);
    return { length: apart(length), events, spots };
  };
}
