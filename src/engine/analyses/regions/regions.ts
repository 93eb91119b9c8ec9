// A region is what one line of a result counts: some places, a circle, or the rows with one value in a column.
import { BATCH_CAPACITY } from '../../base/limits.ts';
import type { Batch } from '../../events/batch.ts';
import { chooser, type Selection } from '../../events/select/selection.ts';
import { prepareSpace } from '../../grid/space/index.ts';
import { type CircleRegions, inCircles } from './in-circles.ts';
import { inPlaces, type PlaceRegions } from './in-places.ts';
import type { Members } from './members.ts';
import { ValueGroups, type ValueRegions } from './value-groups.ts';

/** Regions of one kind as plain data, numbered from 0. Only the events that meet `among` belong to any. */
export type Regions = (PlaceRegions | CircleRegions | ValueRegions | { kind: 'all' }) & { among?: Selection };

export const prepareRegions = async (regions: Regions) =>
  regions.kind === 'places' ? prepareSpace(regions.tally.space) : undefined;

const EVERY_EVENT = Int32Array.from({ length: BATCH_CAPACITY }, (_, event) => event);
const FIRST_REGION = new Int32Array(BATCH_CAPACITY);

/** The function drops the pairs whose event does not meet a selection. Its result is valid until its next call. */
export function memberFilter(selection: Selection): (batch: Batch, members: Members) => Members {
  if (selection.length === 0) return (_, members) => members;
  const [choose, isChosen] = [chooser(selection), new Uint8Array(BATCH_CAPACITY)];
  let [events, regions] = [new Int32Array(BATCH_CAPACITY), new Int32Array(BATCH_CAPACITY)];
  return (batch, all) => {
    if (all.length === 0) return all;
    if (all.length > events.length) [events, regions] = [new Int32Array(all.length), new Int32Array(all.length)];
    const chosen = choose(batch);
    isChosen.fill(0);
    for (let at = 0; at < chosen.length; at++) isChosen[chosen[at]] = 1;
    let length = 0;
    for (let at = 0; at < all.length; at++) {
      events[length] = all.events[at];
      regions[length] = all.regions[at];
      length += isChosen[all.events[at]];
    }
    return { length, events, regions };
  };
}

/** `find` pairs each event of a batch with each region that holds it. `values` is set if the regions are values. */
export function memberFinder(spec: Regions): { find(batch: Batch): Members; values?: ValueGroups } {
  const keep = memberFilter(spec.among ?? []);
  const values = spec.kind === 'values' ? new ValueGroups(spec) : undefined;
  const inAny = (batch: Batch) => ({ length: batch.length, events: EVERY_EVENT, regions: FIRST_REGION });
  const find = spec.kind === 'places' ? inPlaces(spec) : spec.kind === 'circles' ? inCircles(spec) : inAny;
  return { find: (batch) => keep(batch, values?.members(batch) ?? find(batch)), values };
}
