// From a source and options to cells with their Gi*.

import { InputError, UsageError } from '../../base/errors.ts';
import { mention } from '../../base/options/mention.ts';
import type { Options } from '../../base/options/table.ts';
import type { ZoneSet } from '../../base/shapes/zone.ts';
import { CYCLES } from '../../base/time/cycles.ts';
import { periodOf } from '../../events/summary.ts';
import { placesAsked } from '../../grid/plan/request.ts';
import { zonePlaces } from '../../grid/plan/zone-places.ts';
import { presetFor, rulesFor } from '../../grid/presets.ts';
import { prepareSpace } from '../../grid/space/index.ts';
import type { ZonesSpec } from '../../grid/space/zones.ts';
import { requireTimes } from '../../grid/time/require-times.ts';
import { dated } from '../../grid/time/steps.ts';
import { needsZones, zonesFor } from '../../sources/in-zones.ts';
import { requirePoints, type Source } from '../../sources/source.ts';
import { HotCells } from '../../statistics/hot-cells.ts';
import { withLongerSteps } from './longer-steps.ts';

/**
 * Decides which kind of places to use. Returns the options with that filled in, and the zones if they are the places.
 */
export function settlePlaces<Given extends Options>(
  source: Source,
  given: Given,
  set: ZoneSet | null,
): { options: Given; zones?: ZonesSpec } {
  const places = placesAsked(given) ?? (source.hasCoordinates ? undefined : 'zones');
  const options = { ...given, places };
  if (places === 'zones' && set)
    return { options, zones: zonePlaces(set, zonesFor(source, set), source.hasZoneIds, options) };
  if (!source.hasCoordinates && source.hasZoneIds) {
    const fix = set
      ? `Use the zones as places${mention('places=zones')}`
      : `Add the zone file with those ids${mention('zones')}`;
    throw new InputError(
      source.name,
      `the rows have zone ids and no coordinates, so there are no hot cells without their zones. ${fix}.`,
    );
  }
  if (places === 'zones') throw needsZones();
  if (given.per !== undefined)
    throw new UsageError(
      `Only zones have something to divide by. Use them as places${mention('places=zones')}, or leave it out${mention('per')}.`,
    );
  return { options };
}

/** Gi* may be undefined for every cell, so callers should check the result's `whyUndefined`. */
export async function analyseCells(source: Source, given: Options, set: ZoneSet | null = null): Promise<HotCells> {
  const { options, zones } = settlePlaces(source, given, set);
  const rules = rulesFor(options, source.preset);
  const { space, steps } = await source.planGrid(options, zones);
  await prepareSpace(space);
  const tally = await source.tally({ space, steps, weight: source.weight });
  requirePoints(source);
  const { period } = source.summary();
  if (steps.kind === 'dayOfMonth' && !periodOf({ period })) {
    throw new InputError(
      source.name,
      `no point has a time, and the ${rules.preset} preset counts by day. Choose the time column${mention('time')}, or another preset${mention('preset=auto')}.`,
    );
  }
  if (steps.kind === 'cycle')
    requireTimes(source.name, source.summary(), CYCLES[steps.cycle].unit, `the step ${steps.cycle}`, mention('step'));
  const hot = new HotCells({ space, steps: dated(steps, period) }, tally, rules);
  const mayLengthen = source.events && options.step === undefined && presetFor(options, source.preset).fitsGridToTest;
  return mayLengthen ? withLongerSteps(source, options, hot) : hot;
}
