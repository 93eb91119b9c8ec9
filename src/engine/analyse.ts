import { HotCells } from './cells/hot-cells.ts';
import { timeWarnings } from './cells/plan.ts';
import { type CellSettings, checkSettings, rulesFor } from './cells/settings.ts';
import { InputError } from './errors.ts';
import { skippedRows } from './read/summary.ts';
import type { Source } from './source.ts';
import { formatCount } from './words.ts';
import { type HotZones, hotZones, rankedIds } from './zones/hot-zones.ts';
import { mergeSharedIds, type Zone, type ZoneSet } from './zones/zone.ts';

const joinedById = new WeakMap<ZoneSet, Zone[]>();

export function requirePoints(source: Pick<Source, 'name' | 'summary'>): void {
  const summary = source.summary();
  if (summary.points > 0) return;
  const reasons = skippedRows(summary).map(({ reason, count }) => `${reason}: ${formatCount(count)}`);
  throw new InputError(
    source.name,
    reasons.length === 0
      ? 'there are no rows. Check that the file was saved or downloaded in full.'
      : `no row is a point (${reasons.join(', ')}). Check the longitude and latitude columns (--lon, --lat).`,
  );
}

/** The result may be undefined throughout: ask its `whyUndefined`. */
export async function analyseCells(source: Source, settings: CellSettings): Promise<HotCells> {
  checkSettings(settings);
  if (!source.hasCoordinates) {
    throw new InputError(
      source.name,
      'the rows have zone ids and no coordinates, so there are no hot cells: a cell needs to know where each event was. Count them by zone instead.',
    );
  }
  const { grid, cube } = await source.countCells(settings);
  requirePoints(source);
  return new HotCells(grid, cube, rulesFor(settings, grid.course));
}

export function requireScores(hot: HotCells): HotCells {
  const problem = hot.whyUndefined();
  if (problem) throw new InputError(null, problem);
  return hot;
}

export function cellWarnings(hot: HotCells, source: Source): string[] {
  return timeWarnings(hot.grid.time, source.summary());
}

/** The zones as this data sees them. The same array each time, since counts are remembered by it. */
export function zonesFor(source: Source, set: ZoneSet): Zone[] {
  if (!source.hasZoneIds) return set.zones;
  const zones = joinedById.get(set) ?? mergeSharedIds(set.zones);
  joinedById.set(set, zones);
  return zones;
}

const NO_ZONES: Zone[] = [];

/** Rows with zone ids can be ranked with no zone file. */
export async function analyseZones(source: Source, set: ZoneSet | null): Promise<HotZones> {
  if (!set && (source.hasCoordinates || !source.hasZoneIds)) {
    throw new InputError(source.name, 'counting points in zones needs a zone file. Name one (--zones).');
  }
  const zones = set ? zonesFor(source, set) : NO_ZONES;
  const totals = await source.countZones(zones, null);
  requirePoints(source);
  if (!set) return rankedIds(totals);
  const hot = hotZones({ ...set, zones }, totals);
  const isAllEmpty = hot.counts.every(({ count }) => count === 0);
  const warning = `No point lies in any zone of ${set.file}. Check that both cover the same place, with longitude before latitude.`;
  return { ...hot, notes: [...set.notes, ...hot.notes, ...(isAllEmpty && !source.hasZoneIds ? [warning] : [])] };
}
