import { countsIncidents } from '../../events/summary.ts';
import { requireEvents, type Source } from '../../sources/source.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import type { Behind } from '../regions/behind.ts';
import { placeRegions } from '../regions/in-places.ts';

/** The events that the cells count in some places: at one step, or at all. */
export function behindPlaces(
  { grid, space, tally }: HotCells,
  source: Source,
  places: number[],
  step?: number,
): Behind {
  // An incident is counted if any of its rows has a weight, and then all of them belong to it.
  const weight = countsIncidents(source.summary()) ? null : tally.weight;
  return {
    events: requireEvents(source),
    regions: { ...placeRegions({ ...grid, weight }, space.size, [places]), step },
  };
}
