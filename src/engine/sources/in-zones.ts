// Counting a source in the zones of a zone file.
import { UsageError } from '../base/errors.ts';
import { mention } from '../base/options/mention.ts';
import { mergeSharedIds, type Zone, type ZoneSet } from '../base/shapes/zone.ts';
import { NO_STEPS, type Steps } from '../grid/time/steps.ts';
import type { Source } from './source.ts';

const joinedById = new WeakMap<ZoneSet, Zone[]>();

/** The zones as this data sees them. The same array each time, since tallies are remembered by it. */
export function zonesFor(source: Source, set: ZoneSet): Zone[] {
  if (!source.hasZoneIds) return set.zones;
  const zones = joinedById.get(set) ?? mergeSharedIds(set.zones);
  joinedById.set(set, zones);
  return zones;
}

/** Zones count events, whatever their weight. */
export function tallyZones(source: Source, zones: Zone[], steps: Steps = NO_STEPS) {
  return source.tally({ space: { kind: 'zones', zones }, steps, weight: null });
}

export const needsZones = () =>
  new UsageError(`Counting points in zones needs a zone file. Add one${mention('zones')}.`);
