import { InputError } from '../../base/errors.ts';
import type { ZoneFormat } from '../../base/options/formats.ts';
import { mention } from '../../base/options/mention.ts';
import type { Zone, ZoneSet } from '../../base/shapes/zone.ts';
import { NO_STEPS } from '../../grid/time/steps.ts';
import { sourceNotes } from '../../output/notes.ts';
import { needsZones, tallyZones, zonesFor } from '../../sources/in-zones.ts';
import { requireEvents, requirePoints, type Source } from '../../sources/source.ts';
import { type Inputs, lineAt } from '../analysis.ts';
import type { Behind } from '../regions/behind.ts';
import { placeRegions } from '../regions/in-places.ts';
import { lookForRepeats } from '../repeats.ts';
import { type HotZones, hotZones, rankedIds } from './hot-zones.ts';
import { writeZones, zoneFields } from './write.ts';

export { usualZoneFormat as formatFor } from '../../base/options/formats.ts';

const NO_ZONES: Zone[] = [];

/** Rows with zone ids can be ranked with no zone file. */
export async function analyseZones(source: Source, set: ZoneSet | null): Promise<HotZones> {
  if (!set && (source.hasCoordinates || !source.hasZoneIds)) throw needsZones();
  const zones = set ? zonesFor(source, set) : NO_ZONES;
  const tally = await tallyZones(source, zones);
  requirePoints(source);
  if (!set) return rankedIds(tally);
  const hot = hotZones({ ...set, zones }, tally);
  const warning = `No point lies in any zone of ${set.file}. Check that both cover the same place, with longitude before latitude.`;
  const isAmiss = tally.cells.length === 0 && !source.hasZoneIds;
  return { ...hot, notes: [...set.notes, ...hot.notes, ...(isAmiss ? [warning] : [])] };
}

export async function run(inputs: Inputs): Promise<HotZones> {
  const [source, { from, to }] = [inputs.source('zones'), inputs.options];
  if (!source.events && !inputs.isLenient && (from ?? to) !== undefined) {
    const fix = `Leave the period out${mention('from', 'to')}, or count from the events.`;
    throw new InputError(source.name, `these are counts, and no other period can be applied to their zones. ${fix}`);
  }
  const [hot] = await Promise.all([analyseZones(source, inputs.zones()), lookForRepeats(inputs, source)]);
  inputs.note(...sourceNotes(source), ...hot.notes);
  return hot;
}

export const write = (hot: HotZones, format: string) => writeZones(hot, format as ZoneFormat);

export const fields = (hot: HotZones) => ({
  zones: hot.counts.map((one) => ({ ...zoneFields(one), repeat: one.isRepeat })),
  answer: [...writeZones(hot, 'answer')].join(''),
});

/** The ranks are the zones' positions in the file. */
export function behind({ counts, hasShapes }: HotZones, rank: number, inputs: Inputs): Behind {
  const events = requireEvents(inputs.source('zones'));
  const space = { kind: 'zones' as const, zones: [lineAt(counts, rank, 'zone').zone], onlyIds: !hasShapes };
  return { events, regions: placeRegions({ space, steps: NO_STEPS, weight: null }, 1, [[0]]) };
}
