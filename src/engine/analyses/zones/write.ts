import type { ZoneFormat } from '../../base/options/formats.ts';
import { polygonsOf } from '../../base/shapes/zone.ts';
import { csvOf } from '../../output/csv.ts';
import { feature, featureCollection } from '../../output/geojson.ts';
import { writeZonesAnswer } from '../check/graded-lines.ts';
import type { HotZones, ZoneCount } from './hot-zones.ts';

export function zoneFields({ zone, count, areaKm2, perKm2 }: ZoneCount) {
  return { zone: zone.name, count, area_km2: areaKm2, per_km2: perKm2 };
}

export function writeZones({ counts, hasShapes, filters }: HotZones, format: ZoneFormat): Iterable<string> {
  if (format === 'answer') return writeZonesAnswer(counts);
  // The header is fixed, so a repeat is marked in its name.
  const row = (one: ZoneCount) => ({ ...zoneFields(one), zone: one.zone.name + (one.isRepeat ? ' (repeat)' : '') });
  if (format === 'csv') return csvOf(['zone', 'count', 'area_km2', 'per_km2'], counts, row);
  const zoneFeature = (one: ZoneCount) =>
    feature(
      { ...zoneFields(one), zone_id: one.zone.id, listed: one.listed, repeat: one.isRepeat },
      hasShapes ? polygonsOf(one.zone) : null,
    );
  return featureCollection(counts, zoneFeature, { boundary: 'inside', ...filters });
}
