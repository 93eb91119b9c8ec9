import { BATCH_CAPACITY } from '../../base/limits.ts';
import type { Batch } from '../../events/batch.ts';
import { spaceOf } from '../../grid/space/index.ts';
import type { TallySpec } from '../../grid/tally/tally.ts';
import { stepsFinder } from '../../grid/time/step-finder.ts';
import type { Members } from './members.ts';

export interface PlaceRegions {
  kind: 'places';
  tally: TallySpec;
  /** Each place's region, or -1. */
  regionOfPlace: Int32Array;
  /** Only the events of this step, counted from 0, belong to them. */
  step?: number;
}

/** Each list of places is a region. `size` is the number of places in the space. */
export function placeRegions(tally: TallySpec, size: number, lists: readonly number[][]): PlaceRegions {
  const regionOfPlace = new Int32Array(size).fill(-1);
  for (const [region, places] of lists.entries()) for (const place of places) regionOfPlace[place] = region;
  return { kind: 'places', tally, regionOfPlace };
}

/** Lists the regions that each bin's events belong to. There can be several, since zones overlap. */
function regionsOfBins(bins: number, links: Int32Array, regionOfPlace: Int32Array): number[][] {
  const regions = Array.from({ length: bins }, (_, bin) => (regionOfPlace[bin] >= 0 ? [regionOfPlace[bin]] : []));
  for (let link = links.length - 2; link >= 0; link -= 2)
    regions[links[link]] = [...new Set([...regions[links[link]], ...regions[links[link + 1]]])];
  return regions;
}

/** Only events that the tally counts belong to a region: those in its period, with a readable weight. */
export function inPlaces({ tally, regionOfPlace, step }: PlaceRegions): (batch: Batch) => Members {
  const { space, steps, weight } = tally;
  const { bins, locate, links } = spaceOf(space).locator();
  const findSteps = stepsFinder(steps);
  const [binOf, stepOf, events, regions] = [0, 1, 2, 3].map(() => new Int32Array(BATCH_CAPACITY));
  const regionsOfBin = links && regionsOfBins(bins, links, regionOfPlace);

  function overlapping(length: number, more: readonly number[]): Members {
    const found = { length: 0, events: [] as number[], regions: [] as number[] };
    const moreBins = new Map<number, number[]>();
    for (let at = 0; at < more.length; at += 2)
      moreBins.set(more[at], [...(moreBins.get(more[at]) ?? []), more[at + 1]]);
    const regionsOf = (bin: number) => regionsOfBin?.[bin] ?? (regionOfPlace[bin] >= 0 ? [regionOfPlace[bin]] : []);
    for (let i = 0; i < length; i++) {
      if (stepOf[i] < 0) continue;
      const others = moreBins.get(i);
      for (const region of others ? new Set([binOf[i], ...others].flatMap(regionsOf)) : regionsOf(binOf[i])) {
        found.events.push(i);
        found.length = found.regions.push(region);
      }
    }
    return found;
  }

  function apart(length: number): number {
    let found = 0;
    for (let i = 0; i < length; i++) {
      if ((binOf[i] | stepOf[i]) < 0) continue;
      events[found] = i;
      regions[found] = regionOfPlace[binOf[i]];
      // This adds 1 unless the region is -1. An `if` would be slower, since the processor cannot predict it.
      found += ~regions[found] >>> 31;
    }
    return found;
  }

  return (batch) => {
    const { length } = batch;
    const more = locate(batch, binOf);
    findSteps(batch.time, length, stepOf);
    if (step !== undefined) for (let i = 0; i < length; i++) if (stepOf[i] !== step) stepOf[i] = -1;
    const weights = weight === null ? undefined : batch.columns.weight?.values;
    if (weights) for (let i = 0; i < length; i++) if (Number.isNaN(weights[i])) stepOf[i] = -1;
    if (regionsOfBin || more.length > 0) return overlapping(length, more);
    return { length: apart(length), events, regions };
  };
}
