import { emptyBounds } from '../../base/geometry.ts';
import { mention } from '../../base/options/mention.ts';
import { areaKm2, firstListings, type Zone, type ZoneSet } from '../../base/shapes/zone.ts';
import { denseCounts, type Tally } from '../../grid/tally/tally.ts';
import { byCount, unknownIdNotes } from '../../statistics/zone-cautions.ts';

export interface ZoneCount {
  zone: Zone;
  count: number;
  /** Null where only the zone's id is known. */
  areaKm2: number | null;
  perKm2: number | null;
  /** How often the file lists this zone, and whether an earlier line did. */
  listed: number;
  isRepeat: boolean;
}

export interface HotZones {
  /** The zones in file order, or sorted by count if there is no zone file. */
  counts: ZoneCount[];
  bare: boolean;
  hasShapes: boolean;
  filters?: Tally['filters'];
  notes: string[];
}

export function hotZones({ file, zones, bare }: ZoneSet, tally: Tally): HotZones {
  const counts = denseCounts(tally);
  const firsts = firstListings(zones);
  const listed = new Int32Array(zones.length);
  for (const first of firsts) listed[first]++;
  return {
    counts: zones.map((zone, index) => {
      const area = areaKm2(zone);
      const perKm2 = area > 0 && Number.isFinite(counts[index] / area) ? counts[index] / area : null;
      return {
        zone,
        count: counts[index],
        areaKm2: Number.isFinite(area) ? area : null,
        perKm2,
        listed: listed[firsts[index]],
        isRepeat: firsts[index] !== index,
      };
    }),
    bare,
    hasShapes: true,
    filters: tally.filters,
    notes: unknownIdNotes(file, zones, tally),
  };
}

/** With no zone file, ids can still be ranked. */
export function rankedIds({ unknownIds, filters }: Tally): HotZones {
  const counts = byCount(unknownIds).map(([id, count]): ZoneCount => {
    const zone = { name: id, id, text: null, bounds: emptyBounds(), polygons: null };
    return { zone, count, areaKm2: null, perKm2: null, listed: 1, isRepeat: false };
  });
  const note = `These rows have zone ids and no coordinates. For names, areas and a map, add the zone file with those ids${mention('zones')}; for New York's taxis it is the TLC's taxi_zones.zip.`;
  return { counts, bare: false, hasShapes: false, filters, notes: [note] };
}
