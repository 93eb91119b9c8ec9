// Turns the user's options into a request for the grid planner.

import { UsageError } from '../../base/errors.ts';
import type { Bounds } from '../../base/geometry.ts';
import { conditionsOf, openHoursOf } from '../../base/options/conditions.ts';
import { mention } from '../../base/options/mention.ts';
import type { Options } from '../../base/options/table.ts';
import { type CellSize, parseCellSize, parseMoment, parseStep } from '../../base/options/values.ts';
import type { StepLength } from '../../base/time/calendar.ts';
import type { Cycle } from '../../base/time/cycles.ts';
import type { OpenHours } from '../../base/time/week.ts';

/** The settings of the grid that the user gave. */
export interface GridRequest {
  size?: CellSize;
  step?: StepLength | Cycle | 'none';
  bounds?: Bounds;
  from?: number;
  to?: number;
  open?: OpenHours;
  /** Choose the missing settings for statistical power rather than for detail. */
  isForTest?: boolean;
  /** Align a given step of several months to calendar quarters and years, as an automatic step is. */
  isAligned?: boolean;
}

export function gridRequest({ cell, step, bounds, from, to, hours, weekdays, dayStart }: Options): GridRequest {
  const request: GridRequest = {
    size: cell === undefined ? undefined : parseCellSize(String(cell)),
    step: step === undefined ? undefined : parseStep(step),
    bounds,
    from: from === undefined ? undefined : parseMoment(from),
    to: to === undefined ? undefined : parseMoment(to, true),
    open: openHoursOf(conditionsOf({ hours, weekdays, dayStart })),
  };
  if ((request.from ?? -Infinity) > (request.to ?? Infinity))
    throw new UsageError(
      `The period ends (${to}) before it begins (${from}). Exchange the two${mention('from', 'to')}.`,
    );
  return request;
}

/** The kind of place that the options ask for or imply. Undefined if they leave it to the data. */
export function placesAsked({ places, hex, value, per }: Options): Options['places'] {
  return places ?? (hex !== undefined ? 'hexagons' : (value ?? per) !== undefined ? 'zones' : undefined);
}

/** Only scripts check this, because the page keeps a cell size while another kind of place is shown. */
export function refuseTwoKindsOfPlaces({ places, cell, hex }: Options): void {
  if (cell !== undefined && hex !== undefined)
    throw new UsageError(`Places are squares or hexagons, not both. Leave one out${mention('cell', 'hex')}.`);
  if (hex !== undefined && (places ?? 'hexagons') !== 'hexagons')
    throw new UsageError(`A resolution is for hexagons, not ${places}. Leave one out${mention('hex', 'places')}.`);
  if (cell !== undefined && places === 'zones')
    throw new UsageError(`Zones have no cell size. Leave it out${mention('cell')}.`);
}

export const leavesSquares = (options: Options) => (placesAsked(options) ?? 'squares') !== 'squares';

export function changesGrid(options: Options): boolean {
  return (
    leavesSquares(options) ||
    Object.values({ ...gridRequest(options), open: undefined }).some((given) => given !== undefined)
  );
}
